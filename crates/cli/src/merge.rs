//! `ardoise merge`: agents' files as one list of decisions, checked, and joined to repayments.

use std::path::{Path, PathBuf};

use ardoise_engine::field::office::{
    self, Entry, Error, Merge, Part, Received, Repayments, Results, Sources, Unopened, Unpack, Unpacked,
    WriteDecisions, WriteTraining,
};
use ardoise_engine::findings::{Block, Findings};
use ardoise_engine::outcome::Outcome;
use ardoise_engine::{Data, Notice, Session, Task};
use ardoise_text::{Text, tr};
use clap::Args;
use serde_json::{Value, json};

use crate::args::Reading;
use crate::file;
use crate::output::Output;

const REPAYMENTS: u32 = 0;
const TRAINING: u32 = 1;
/// The number of the first file of decisions.
const DECISIONS: u32 = 2;

#[derive(Args)]
pub struct MergeArgs {
    /// Agents' files of decisions, sealed or not, and backups
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Head office's age identity file, which opens sealed files
    #[arg(long, value_name = "FILE")]
    key: Option<PathBuf>,
    /// One of head office's model files, or a preset; may be repeated. Decisions by any other are flagged
    #[arg(long, value_name = "MODEL")]
    model: Vec<PathBuf>,
    /// The loans that the model was fitted on, to measure drift against
    #[arg(long, value_name = "FILE")]
    training: Option<PathBuf>,
    /// Write every decision here: a workbook if its name ends in .xlsx
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    joining: Joining,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Repayments (columns and values are guessed unless given)")]
struct Joining {
    /// A table with one row a loan. The options of reading are about this file
    #[arg(long, value_name = "FILE")]
    repayments: Option<PathBuf>,
    /// Its column of references
    #[arg(long, value_name = "COL", requires = "repayments")]
    id: Option<String>,
    /// Its outcome column
    #[arg(long, value_name = "COL", requires = "repayments")]
    target: Option<String>,
    /// A value that means default; may be repeated
    #[arg(long, value_name = "VALUE", requires = "repayments", allow_hyphen_values = true)]
    bad: Vec<String>,
    /// A value that means sound; may be repeated. Any other leaves its loan without an outcome
    #[arg(long, value_name = "VALUE", requires = "repayments", allow_hyphen_values = true)]
    good: Vec<String>,
    /// The column of the dates of default, or of the months from decision to default
    #[arg(long, value_name = "COL", requires = "repayments")]
    default_time: Option<String>,
    /// The day up to which it knows of defaults [default: that of its last loan or default]
    #[arg(long, value_name = "DATE", requires = "repayments")]
    as_of: Option<String>,
    /// Write the loans that have an outcome here, as the next training file
    #[arg(long, value_name = "FILE", requires = "repayments")]
    next_training: Option<PathBuf>,
}

pub fn run(args: &MergeArgs, session: &mut Session, output: &Output) -> Result<(), Notice> {
    let lang = output.lang;
    let (files, mut warnings) = unpack(args, session)?;
    let models = args.model.iter().map(|path| file::model(path)).collect::<Result<Vec<_>, _>>()?;
    let sources = Sources { files, known: (!models.is_empty()).then(|| office::fingerprints(&models)) };
    let training = args.training.as_deref().map(|path| open(path, TRAINING, session)).transpose()?;
    let merge = Merge { sources, repayments: repayments(args, session)?, training };
    let results = merge.compute(session)?;
    warnings.splice(..0, results.ledger.warnings());
    warnings.extend(results.performance.iter().flat_map(office::Performance::warnings));
    warnings.extend(models.is_empty().then(models_unchecked));
    if let Some((path, repayments)) = args.joining.next_training.as_ref().zip(merge.repayments.clone()) {
        let sources = merge.sources.clone();
        let next = WriteTraining { sources, repayments, model: None, format: file::format(path), lang }.run(session)?;
        file::write(path, &next.bytes.0)?;
        warnings.push(next.caveat());
    }
    if let Some(path) = &args.output {
        file::write(path, &WriteDecisions { merge, format: file::format(path), lang }.run(session)?.0)?;
    }
    if output.json {
        return output.json(&report(&results), &warnings);
    }
    let mut blocks = Vec::new();
    for part in [Part::Verdict, Part::Flagged, Part::Activity, Part::Drift] {
        blocks.extend(results.findings(&part, lang).blocks);
    }
    blocks.extend(results.performance.iter().map(|joined| Block::Note(joined.choices.describe(lang))));
    for part in [Part::Defaults, Part::Mismatches, Part::Vintages, Part::BackTest] {
        blocks.extend(results.findings(&part, lang).blocks);
    }
    output.findings(&Findings { blocks, warnings })
}

fn open(path: &Path, number: u32, session: &mut Session) -> Result<Data, Notice> {
    session.add_file(number, file::open(path)?);
    Ok(Data::of(number))
}

/// The files that open, and why each of the others does not. If none opens, the first reason refuses the command.
fn unpack(args: &MergeArgs, session: &mut Session) -> Result<(Vec<Received>, Vec<Notice>), Notice> {
    let key = args.key.as_deref().map(file::text).transpose()?;
    let mut files = Vec::new();
    let mut refusals = Vec::new();
    for (file, path) in (DECISIONS..).zip(&args.files) {
        let name = path.display().to_string();
        open(path, file, session)?;
        match (Unpack { file, key: key.clone() }).run(session) {
            Ok(Unpacked::Plain(bytes)) => {
                session.add_file(file, Box::new(bytes.0));
                files.push(Received { name, file });
            }
            Ok(Unpacked::NeedsKey) => refusals.push(Notice::from(Error::from(Unopened::Sealed)).about(&name)),
            Ok(Unpacked::OtherKey(refusal)) | Err(refusal) => refusals.push(refusal.about(&name)),
        }
    }
    if files.is_empty() { Err(refusals.remove(0)) } else { Ok((files, refusals)) }
}

fn repayments(args: &MergeArgs, session: &mut Session) -> Result<Option<Repayments>, Notice> {
    let Joining { repayments: Some(path), id, target, bad, good, default_time, as_of, .. } = &args.joining else {
        return Ok(None);
    };
    Ok(Some(Repayments {
        data: Data { options: args.reading.options(), ..open(path, REPAYMENTS, session)? },
        reference: id.clone().unwrap_or_default(),
        outcome: Outcome { column: target.clone().unwrap_or_default(), bad: bad.clone(), good: good.clone() },
        timing: default_time.clone(),
        as_of: as_of.clone().unwrap_or_default(),
    }))
}

fn models_unchecked() -> Notice {
    let message = Text::both(|lang| {
        tr!(
            lang,
            "Decisions were checked against the models in the agents’ own files. Give head office’s with --model, or \
             a changed kit goes unnoticed.",
            "Les décisions ont été contrôlées avec les modèles des fichiers des agents. Donnez ceux du siège avec \
             --model, sans quoi un kit modifié passe inaperçu."
        )
    });
    Notice::new("models_unchecked", message)
}

fn report(results: &Results) -> Value {
    let ledger = &results.ledger;
    let flagged = |entry: &Entry| {
        json!({
            "id": entry.record.id,
            "reference": entry.record.reference,
            "agent": entry.agent,
            "file": ledger.receipts[entry.file].name,
            "flags": entry.flags,
        })
    };
    let activity = &results.activity;
    json!({
        "files": ledger.receipts,
        "total": activity.total,
        "duplicates": ledger.duplicates(),
        "superseded": ledger.superseded(),
        "flagged": ledger.flagged().into_iter().map(flagged).collect::<Vec<_>>(),
        "agents": activity.agents,
        "branches": activity.branches,
        "months": activity.months,
        "models": activity.models,
        "drift": results.drift,
        "repayments": results.performance,
    })
}
