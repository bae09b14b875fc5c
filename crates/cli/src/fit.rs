//! `ardoise fit`.

use ardoise_credit::Scorer;
use ardoise_engine::fit::{Diagnose, Fit, Fitted, Influential, classification_grid};
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::{Lang, Text, tr};

use crate::file;
use crate::output::{self, Output};
use crate::recipe::FitArgs;

pub fn run(args: &FitArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let input = &args.study.input;
    let request = Fit { data: input.open(session)?, recipe: args.recipe() };
    let mut fitted = request.clone().run(session)?;
    if let Some(path) = &args.save {
        fitted.model.name = Text::same(&path.file_stem().unwrap_or_default().to_string_lossy());
        Scorer::new(&fitted.model)?;
        file::write(path, fitted.model.to_json().as_bytes(), &input.file)?;
    }
    if let Some(language) = &args.code {
        let message = Text::new(
            "Scripts are only written for a plain regression on an unprepared file.",
            "Un script n’est écrit que pour une régression simple, sur un fichier non préparé.",
        );
        let (script, name) = (fitted.script.ok_or(Notice::new("no_script", message))?, input.file.to_string_lossy());
        return output.print(if language == "r" { script.r(&name) } else { script.python(&name) }.as_bytes());
    }
    let influential = args.influence.then(|| Diagnose(request).run(session)).transpose()?;
    let mut report = serde_json::json!(fitted.report);
    influential.iter().for_each(|rows| report["influential"] = serde_json::json!(rows));
    output.report(&report, &fitted.report.warnings, |lang| readable(&fitted, influential.as_deref(), lang))
}

fn readable(fitted: &Fitted, influential: Option<&[Influential]>, lang: Lang) -> Vec<String> {
    let report = &fitted.report;
    let matrix = fitted.curves.youden.map(|cut| {
        let (mut grid, threshold) = (classification_grid(&fitted.curves, &cut, lang), lang.percent(cut.threshold, 2));
        grid.title += &tr!(lang, " at Youden’s threshold, {threshold}", " au seuil de Youden, {threshold}");
        grid
    });
    let grids = [
        (!report.selection.is_empty()).then(|| report.selection_grid(lang)),
        report.scorecard.then(|| fitted.model.terms_grid(lang)),
        Some(report.coefficients_grid(lang)),
        Some(report.effects_grid(lang)),
        Some(report.tests_grid(lang)),
        Some(report.criteria_grid(lang)),
        Some(report.groups_grid(lang)),
        matrix,
        influential.map(|rows| Influential::grid(rows, lang)),
    ];
    let choices: String = report.choices_made(lang).iter().map(|choice| format!("- {choice}\n")).collect();
    let opening = format!("{}\n{}\n{choices}", report.title(lang), report.summary(lang));
    [opening].into_iter().chain(grids.iter().flatten().map(|grid| output::table(grid, lang))).collect()
}
