//! `ardoise run`, and the study that `ardoise fit` saves for it.

use std::path::{Path, PathBuf};

use ardoise_engine::download::WriteBook;
use ardoise_engine::fit::Fit;
use ardoise_engine::study::{Attached, Fingerprint, Replay, Results, Role, Study};
use ardoise_engine::{Notice, Session, Task};
use ardoise_report::Document;
use ardoise_text::{Cell, Grid, Text, tr};
use clap::Args;
use serde_json::{Value, json};

use crate::output::{self, Output};
use crate::{file, picture};

#[derive(Args)]
pub struct RunArgs {
    /// A study file, from the page or from `fit --save-study`
    study: PathBuf,
    /// Its first file, unless it holds its data
    file: Option<PathBuf>,
    /// The newer file to test on
    #[arg(long, value_name = "FILE")]
    second: Option<PathBuf>,
    /// The current loans, for capital and provisions
    #[arg(long, value_name = "FILE")]
    loans: Option<PathBuf>,
    /// The history, for lifetime PDs
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,
    /// Write the report here: for Word if the name ends in .docx, else as HTML
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Write its tables here, as a workbook
    #[arg(long, value_name = "FILE")]
    tables: Option<PathBuf>,
    /// Write the model file here
    #[arg(long, value_name = "MODEL")]
    save: Option<PathBuf>,
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

pub fn save(fit: &Fit, input: &Path, path: &Path, with_data: bool, session: &mut Session) -> Result<(), Notice> {
    let fingerprint = Fingerprint(fit.data.file).run(session)?;
    let mut attached = Attached { fingerprint, ..Attached::new(Role::Portfolio, &name(input), false) };
    if with_data {
        let source = session.source(fit.data.file)?;
        attached.check_size(source.size())?;
        attached.enclose(&file::whole(&*source)?);
    }
    file::write(path, Study { files: vec![attached], fit: Some(fit.clone()), ..Study::default() }.to_json().as_bytes())
}

impl RunArgs {
    /// The option that gives a role's file, with its value.
    fn option(&self, role: Role) -> (&str, Option<&PathBuf>) {
        match role {
            Role::Portfolio => ("FILE", None),
            Role::Second => ("--second", self.second.as_ref()),
            Role::Loans => ("--loans", self.loans.as_ref()),
            Role::History => ("--history", self.history.as_ref()),
        }
    }

    /// Gives the session each of the study's files, and warns of those that differ from the ones it was saved with.
    fn supply(&self, study: &mut Study, session: &mut Session) -> Result<Vec<Notice>, Notice> {
        if self.loans.is_some() {
            study.untie_loans();
        }
        if let Some(role) =
            Role::ALL.into_iter().find(|&role| self.option(role).1.is_some() && study.file(role).is_none())
        {
            let option = self.option(role).0;
            let message = Text::both(|lang| {
                tr!(lang, "This study has no use for {option}.", "Cette étude n’a que faire de {option}.")
            });
            return Err(Notice::new("unused_file", message));
        }
        let mut warnings = Vec::new();
        let mut numbers = Vec::new();
        for place in 0..study.files.len() {
            let twin = study.files.iter().position(|other| other.fingerprint == study.files[place].fingerprint);
            let attached = &mut study.files[place];
            let number = place as u32;
            let (option, given) = self.option(attached.role);
            let given = given.or(self.file.as_ref().filter(|_| place == 0));
            match (given, attached.extract()?, twin.filter(|&twin| twin < place)) {
                (Some(path), ..) => session.add_file(number, file::open(path)?),
                (None, Some(bytes), _) => session.add_file(number, Box::new(bytes)),
                (None, None, Some(twin)) => {
                    numbers.push((attached.role, numbers.get(twin).map_or(0, |&(_, number)| number)));
                    continue;
                }
                (None, None, None) => return Err(missing(attached, option)),
            }
            let name = given.map_or(attached.name.clone(), |path| name(path));
            if let Some(warning) = attached.mismatch(&name, &Fingerprint(number).run(session)?) {
                warnings.push(warning);
                attached.name = name;
                attached.simulated = false;
            }
            numbers.push((attached.role, number));
        }
        for (role, number) in numbers {
            study.number(role).into_iter().for_each(|slot| *slot = number);
        }
        Ok(warnings)
    }
}

fn missing(file: &Attached, option: &str) -> Notice {
    let message = Text::both(|lang| {
        let name = lang.quote(&file.name);
        tr!(
            lang,
            "This study was saved without its data. Give {name} as {option}.",
            "Cette étude a été enregistrée sans ses données. Donnez {name} en {option}."
        )
    });
    Notice::new("file_needed", message)
}

pub fn run(args: &RunArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let lang = output.lang;
    let bytes = file::whole(&*file::open(&args.study)?)?;
    let mut study = Study::from_json(&bytes).map_err(|refusal| refusal.about(&name(&args.study)))?;
    let differences = args.supply(&mut study, session)?;
    let mut results = Replay(study.clone(), lang).run(session).inspect_err(|_| output.warn(&differences))?;
    results.warnings.splice(..0, differences);
    let document = Document::new(&study, &results, lang);
    if let Some(path) = &args.save {
        let none = || Notice::new("no_model", Text::new("This study has no model.", "Cette étude n’a pas de modèle."));
        file::write(path, results.modelling.as_ref().ok_or_else(none)?.model.to_json().as_bytes())?;
    }
    if let Some(path) = &args.report {
        let for_word = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("docx"));
        let bytes = match for_word {
            true => document.word(picture::paint(&document.charts())?).run(session)?.0,
            false => document.html().into_bytes(),
        };
        file::write(path, &bytes)?;
    }
    if let Some(path) = &args.tables {
        file::write(path, &WriteBook(document.sheets()).run(session)?.0)?;
    }
    // A program gets every table, whatever the sections.
    let json = as_json(&results, &Document::complete(&study, &results, lang));
    output.report(&json, &results.warnings, |lang| {
        let summary = document.summary.iter().map(|text| output::printable(text) + "\n");
        summary.chain(document.tables().map(|grid| output::table(grid, lang))).collect()
    })
}

/// The fields of `ardoise fit`, then the rest.
fn as_json(results: &Results, document: &Document) -> Value {
    let mut report = results.modelling.as_ref().map_or(json!({}), |modelling| {
        let mut report = json!(modelling.fitted.report);
        report["fingerprint"] = modelling.model.fingerprint().into();
        report["scale"] = json!(modelling.model.scale);
        report
    });
    let cell = |cell: &Cell| match cell {
        Cell::Empty => Value::Null,
        Cell::Number(number, _) => json!(number),
        Cell::Text(text) | Cell::Verdict(_, text) => json!(text),
    };
    let table = |Grid { title, head, rows }: &Grid| {
        let rows: Vec<Value> = rows.iter().map(|row| row.iter().map(cell).collect()).collect();
        json!({ "title": title, "head": head, "rows": rows })
    };
    report["tables"] = document.tables().map(table).collect();
    report
}
