//! The `ardoise` command: a thin front end over the engine that the page also uses.

mod args;
mod file;
mod output;

use std::process::ExitCode;

use ardoise_credit::Scorer;
use ardoise_engine::batch::{Batch, Write};
use ardoise_engine::download::FileFormat;
use ardoise_engine::fit::{Fit, classification_grid};
use ardoise_engine::inspect::Inspect;
use ardoise_engine::{Notice, Session, Task};
use ardoise_text::{Text, tr};
use clap::Parser;

use crate::args::{Cli, Command, FitArgs, Input, ScoreArgs};
use crate::output::Output;

fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut session = Session::default();
    let output = Output::new(cli.lang, cli.json, &mut session);
    let result = match cli.command {
        Command::Inspect(input) => inspect(&input, &mut session, &output),
        Command::Fit(args) => fit(&args, &mut session, &output),
        Command::Score(args) => score(&args, &mut session, &output),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(refusal) => {
            output.refuse(&refusal);
            ExitCode::from(1)
        }
    }
}

fn inspect(input: &Input, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let profile = Inspect { data: input.open(session)? }.run(session)?;
    output.report(&profile, &profile.warnings, |lang| {
        let (rows, reading) = (lang.rows(profile.rows), profile.reading.describe(lang).join(", "));
        vec![format!("{rows} ({reading})\n"), output::table(&profile.columns_grid(lang), lang)]
    })
}

fn fit(args: &FitArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let mut fitted = Fit { data: args.input.open(session)?, recipe: args.recipe() }.run(session)?;
    if let Some(path) = &args.save {
        fitted.model.name = Text::same(&path.file_stem().unwrap_or_default().to_string_lossy());
        Scorer::new(&fitted.model)?;
        file::write(path, fitted.model.to_json().as_bytes(), &args.input.file)?;
    }
    let report = &fitted.report;
    output.report(report, &report.warnings, |lang| {
        let mut grids = vec![
            report.coefficients_grid(lang),
            report.effects_grid(lang),
            report.tests_grid(lang),
            report.criteria_grid(lang),
            report.groups_grid(lang),
        ];
        if let Some(cut) = &fitted.curves.youden {
            let mut grid = classification_grid(&fitted.curves, cut, lang);
            let threshold = lang.percent(cut.threshold, 2);
            grid.title += &tr!(lang, " at Youden’s threshold, {threshold}", " au seuil de Youden, {threshold}");
            grids.push(grid);
        }
        let opening = format!("{}\n{}\n", report.title(lang), report.summary(lang));
        [opening].into_iter().chain(grids.iter().map(|grid| output::table(grid, lang))).collect()
    })
}

fn score(args: &ScoreArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let (model, lang) = (file::model(&args.model)?, output.lang);
    let batch = Batch { model, data: args.input.open(session)?, mapping: args.map.clone(), neutral: args.neutral };
    let summary = batch.clone().run(session)?;
    if let Some(path) = &args.output {
        let workbook = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"));
        let format = if workbook { FileFormat::Xlsx } else { FileFormat::Csv };
        file::write(path, &Write { batch: batch.clone(), format, lang }.run(session)?.0, &args.input.file)?;
    } else if !output.json {
        output.warn(&summary.warnings);
        return output.print(&Write { batch, format: FileFormat::Csv, lang }.run(session)?.0);
    }
    let rows = if output.json { batch.rows(session, lang)? } else { Vec::new() };
    let report = serde_json::json!({ "fingerprint": batch.model.fingerprint(), "rows": rows });
    output.report(&report, &summary.warnings, |lang| vec![output::table(&summary.grid(&batch.model, lang), lang)])
}
