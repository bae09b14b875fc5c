//! `ardoise fit`.

mod analysis;
mod challenger;
mod common;

use ardoise_engine::fit::{Analyse, Diagnose, Fit, Fitted, Influential, Judgement, classification_grid};
use ardoise_engine::validate::{Subject, Validate};
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::{Grid, Lang, Text, tr};

use self::common::{cross_validate, save};
use crate::output::{self, Output};
use crate::recipe::FitArgs;

pub fn run(args: &FitArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let input = &args.study.input;
    let request = Fit { data: input.open_labelled(session, output)?, recipe: args.recipe(output.lang) };
    if request.recipe.challenger.is_some() {
        return challenger::run(args, request, session, output);
    }
    let mut fitted = request.clone().run(session)?;
    // A question that is refused must not leave a model saved.
    let questions = args.analysis.questions();
    let further = (!questions.is_empty()).then(|| Analyse { fit: request.clone(), questions }.run(session));
    let further = further.transpose()?.unwrap_or_default();
    fitted.report.warnings.extend(further.warnings.clone());
    save(args, &fitted.model)?;
    if let Some(path) = &args.save_study {
        crate::study::save(&request, &input.file, path, args.with_data, session)?;
    }
    if let Some(language) = &args.code {
        let message = Text::new(
            "Scripts are only written for a plain regression on an unprepared text file or workbook.",
            "Un script n’est écrit que pour une régression simple, sur un fichier texte ou un classeur non préparé.",
        );
        let script = fitted.script.ok_or(Notice::new("no_script", message))?;
        let name = input.file.to_string_lossy();
        output.warn(&fitted.report.warnings);
        return output.print(if language == "r" { script.r(&name) } else { script.python(&name) }.as_bytes());
    }
    fitted.report.cross_validated_auc = cross_validate(args, &request, session, &mut fitted.report.warnings);
    let influential = args.influence.then(|| Diagnose(request.clone()).run(session)).transpose()?;
    let mut report = serde_json::json!(fitted.report);
    influential.iter().for_each(|rows| report["influential"] = serde_json::json!(rows));
    analysis::add_to(&mut report, &further);
    output.report(&report, &fitted.report.warnings, |lang| {
        let usual = readable(&fitted, &judge(args, &fitted, request, session), influential.as_deref(), lang);
        [usual, analysis::paragraphs(&further, &fitted.report, lang)].concat()
    })
}

/// The verdict that the page gives. If new loans cannot be scored, the fit's warnings have said why.
fn judge(args: &FitArgs, fitted: &Fitted, Fit { data, recipe }: Fit, session: &mut Session) -> Judgement {
    let validate = Validate { data, recipe: recipe.clone(), subject: Subject::Recipe, segment: None };
    let wanted = !args.no_cv || fitted.report.test.is_some();
    let new_loans = wanted.then(|| validate.run(session).ok()).flatten();
    Judgement::new(&fitted.report, &recipe, new_loans.as_ref(), None)
}

fn readable(fitted: &Fitted, judgement: &Judgement, influential: Option<&[Influential]>, lang: Lang) -> Vec<String> {
    let report = &fitted.report;
    let matrix = fitted.curves.youden.map(|cut| {
        let mut grid = classification_grid(&fitted.curves, &cut, lang);
        let threshold = lang.percent(cut.threshold, 2);
        grid.title += &tr!(lang, " at Youden’s threshold, {threshold}", " au seuil de Youden, {threshold}");
        grid
    });
    let estimates = [
        (!report.selection.is_empty()).then(|| report.selection_grid(lang)),
        report.scorecard.then(|| fitted.model.terms_grid(lang)),
        Some(report.coefficients_grid(lang)),
    ];
    let tests = [
        Some(report.effects_grid(lang)),
        Some(report.tests_grid(lang)),
        Some(report.criteria_grid(lang)),
        Some(report.groups_grid(lang)),
        matrix,
        influential.map(|rows| Influential::grid(rows, lang)),
    ];
    let choices = analysis::bullets(&report.choices_made(lang));
    let verdict = report.verdict(judgement, lang);
    let opening = format!("{}\n{verdict}\n{}\n{choices}", report.title(lang), judgement.figures(lang));
    let tables = |grids: &[Option<Grid>]| grids.iter().flatten().map(|grid| output::table(grid, lang)).collect();
    [vec![opening], tables(&estimates), vec![analysis::bullets(&report.sentences(lang))], tables(&tests)].concat()
}
