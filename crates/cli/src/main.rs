//! The `ardoise` command: a thin front end over the engine that the page also uses.

mod args;
mod capital;
mod command;
mod describe;
mod export;
mod file;
mod fit;
mod idle;
mod lifetime;
mod loans;
mod merge;
mod output;
mod overwrite;
mod picture;
mod recipe;
mod study;
mod validate;

use std::process::ExitCode;

use ardoise_engine::batch::{Batch, Write};
use ardoise_engine::download::FileFormat;
use ardoise_engine::inspect::Inspect;
use ardoise_engine::scorecard::Bin;
use ardoise_engine::screen::Screen;
use ardoise_engine::{Notice, Session, Task};
use clap::{CommandFactory, FromArgMatches};

use crate::args::{Input, ScoreArgs};
use crate::command::{Cli, Command};
use crate::output::Output;
use crate::recipe::StudyArgs;

fn main() -> ExitCode {
    let mut grammar = Cli::command();
    let matches = grammar.get_matches_mut();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let (name, arguments) = matches.subcommand().expect("clap requires a command");
    let mut session = Session::default();
    let mut output = Output::new(cli.lang, cli.json, &mut session);
    output.idle = idle::warnings(&cli.command, arguments).into();
    let options = grammar.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
    output.options = options.filter_map(|option| Some(format!("--{}", option.get_long()?))).collect();
    match overwrite::check(arguments).and_then(|()| run(cli.command, &mut session, &output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(refusal) => {
            output.refuse(&refusal);
            ExitCode::from(1)
        }
    }
}

fn run(command: Command, session: &mut Session, output: &Output) -> Result<(), Notice> {
    match command {
        Command::Inspect(input) => inspect(&input, session, output),
        Command::Describe(args) => describe::run(&args, session, output),
        Command::Screen(args) => screen(&args, session, output),
        Command::Bin(args) => bin(&args, session, output),
        Command::Fit(args) => fit::run(&args, session, output),
        Command::Compare(args) => validate::compare(&args, session, output),
        Command::Validate(args) => validate::validate(&args, session, output),
        Command::Stability(args) => validate::stability(&args, session, output),
        Command::Capital(args) => capital::run(&args, session, output),
        Command::Survival(args) => lifetime::survival(&args, session, output),
        Command::Migrate(args) => lifetime::migrate(&args, session, output),
        Command::Ecl(args) => lifetime::ecl(&args, session, output),
        Command::Export(args) => export::run(&args, session, output),
        Command::Merge(args) => merge::run(&args, session, output),
        Command::Run(args) => study::run(&args, session, output),
        Command::Score(args) => score(&args, session, output),
    }
}

fn inspect(input: &Input, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let profile = Inspect { data: input.open_labelled(session, output)? }.run(session)?;
    output.report(&profile, &profile.warnings, |lang| {
        let rows = lang.rows(profile.rows);
        let reading = profile.reading.describe(lang).join(", ");
        vec![format!("{rows} ({reading})\n"), output::table(&profile.columns_grid(lang), lang)]
    })
}

fn screen(args: &StudyArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let screening =
        Screen { data: args.input.open_labelled(session, output)?, recipe: args.recipe(output.lang) }.run(session)?;
    output.report(&screening, &screening.warnings, |lang| vec![output::table(&screening.grid(lang), lang)])
}

fn bin(args: &StudyArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let binning =
        Bin { data: args.input.open_labelled(session, output)?, recipe: args.recipe(output.lang) }.run(session)?;
    let variables = binning
        .variables
        .iter()
        .map(|variable| serde_json::json!({ "name": variable.name, "iv": variable.iv, "bins": variable.bins }));
    output.report(&serde_json::json!({ "variables": variables.collect::<Vec<_>>() }), &binning.warnings, |lang| {
        binning
            .variables
            .iter()
            .map(|variable| {
                format!("{}  IV {}\n", output::table(&variable.grid(lang), lang), lang.fixed(variable.iv, 4))
            })
            .collect()
    })
}

fn score(args: &ScoreArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let model = file::model(&args.model)?;
    let lang = output.lang;
    let batch = Batch { model, data: args.input.open(session)?, mapping: args.map.clone(), neutral: args.neutral };
    let summary = batch.clone().run(session)?;
    if let Some(path) = &args.output {
        let format = file::format(path);
        file::write(path, &Write { batch: batch.clone(), format, lang }.file(args.explain, session)?.0)?;
    } else if !output.json {
        output.warn(&summary.warnings);
        return output.print(&Write { batch, format: FileFormat::Csv, lang }.file(args.explain, session)?.0);
    }
    let rows = match (output.json, args.explain) {
        (true, true) => serde_json::json!(batch.explained_rows(session, lang)?),
        (true, false) => serde_json::json!(batch.rows(session, lang)?),
        (false, _) => serde_json::Value::Null,
    };
    let report = serde_json::json!({ "fingerprint": batch.model.fingerprint(), "rows": rows });
    output.report(&report, &summary.warnings, |lang| vec![output::table(&summary.grid(&batch.model, lang), lang)])
}
