//! The options and parsers that several commands share. Their names are fixed: scripts rely on them.

use std::path::PathBuf;

use ardoise_engine::inspect::Glance;
use ardoise_engine::labelling::Import;
use ardoise_engine::{Data, Notice, Session, Task};
use ardoise_table::{DateOrder, Decimal, Kind, ReadOptions, Separator, read_lines};
use clap::Args;
use serde::de::DeserializeOwned;

use crate::file;
use crate::output::Output;

#[derive(Args)]
pub struct Input {
    /// A text table or a workbook; - for standard input
    pub file: PathBuf,
    /// A JSON file of preparation steps
    #[arg(long, value_name = "STEPS")]
    pub prepare: Option<PathBuf>,
    /// A codebook of labels for variables and levels, as text or a workbook
    #[arg(long, value_name = "FILE")]
    pub labels: Option<PathBuf>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
#[command(next_help_heading = "Reading (guessed unless given)")]
pub struct Reading {
    /// The sheet of a workbook, or the file of an archive
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Such as utf-8 or windows-1252
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// comma, semicolon, tab, pipe, colon, space or aligned
    #[arg(long, value_name = "NAME", value_parser = named::<Separator>)]
    separator: Option<Separator>,
    /// point or comma; COL=MARK for one column
    #[arg(long, value_name = "MARK", value_parser = decimal)]
    decimal: Vec<(Option<String>, Decimal)>,
    /// day-first or month-first
    #[arg(long, value_name = "ORDER", value_parser = named::<DateOrder>)]
    date_order: Option<DateOrder>,
    /// Lines above the table
    #[arg(long, value_name = "N")]
    skip: Option<u32>,
    /// Whether the first row names the columns: yes or no
    #[arg(long, value_name = "YES|NO", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Take a totals row at the bottom as data
    #[arg(long)]
    keep_footer: bool,
    /// Leave out, and count, rows with too many or too few cells
    #[arg(long)]
    skip_ragged: bool,
    /// A code that means missing, in every column; may be repeated
    #[arg(long, value_name = "CODE", allow_hyphen_values = true)]
    na: Vec<String>,
    /// A code that means missing in one column; may be repeated
    #[arg(long, value_name = "COL=CODE", value_parser = pair)]
    na_in: Vec<(String, String)>,
    /// A usual word for missing, such as NA, that is a label in this file; may be repeated
    #[arg(long, value_name = "CODE", value_parser = missing_word)]
    not_na: Vec<String>,
    /// Columns to read as categories
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    categorical: Vec<String>,
    /// number, category, date, identifier or text; may be repeated
    #[arg(long, value_name = "COL=KIND", value_parser = named_pair::<Kind>)]
    kind: Vec<(String, Kind)>,
}

// A model carries its own preparation.
#[derive(Args)]
#[command(mut_arg("prepare", |arg| arg.hide(true).conflicts_with("model")))]
pub struct ScoreArgs {
    /// A model file, or a preset: course, microcredit, sme or altman
    pub model: PathBuf,
    /// The column that holds an input, where their names differ; may be repeated
    #[arg(long, value_name = "INPUT=COL", value_parser = pair)]
    pub map: Vec<(String, String)>,
    /// Count a blank or an unknown level as average, instead of leaving the row unscored
    #[arg(long)]
    pub neutral: bool,
    /// Add each row's reasons, and the changes that would improve its decision
    #[arg(long)]
    pub explain: bool,
    /// Write the scored file here: a workbook if its name ends in .xlsx
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub input: Input,
}

/// A choice by the name that it has in JSON.
pub fn named<T: DeserializeOwned>(text: &str) -> Result<T, String> {
    let name = text.to_lowercase().replace('-', "_");
    serde_json::from_value(name.into()).map_err(|error| error.to_string().replace("variant", "value"))
}

pub fn pair(text: &str) -> Result<(String, String), String> {
    let (column, value) = text.split_once('=').ok_or("expected a column, then =, then a value")?;
    Ok((column.into(), value.into()))
}

pub fn named_pair<T: DeserializeOwned>(text: &str) -> Result<(String, T), String> {
    let (column, value) = pair(text)?;
    Ok((column, named(&value)?))
}

fn missing_word(text: &str) -> Result<String, String> {
    if text.trim().is_empty() { Err("an empty cell is always missing".into()) } else { Ok(text.into()) }
}

fn decimal(text: &str) -> Result<(Option<String>, Decimal), String> {
    if text.contains('=') {
        named_pair(text).map(|(column, mark)| (Some(column), mark))
    } else {
        Ok((None, named(text)?))
    }
}

impl Input {
    pub fn open(&self, session: &mut Session) -> Result<Data, Notice> {
        session.add_file(1, file::open(&self.file)?);
        let steps = self.prepare.as_deref().map(file::json).transpose()?.unwrap_or_default();
        Ok(Data { file: 1, options: self.reading.options(), steps })
    }

    /// The same with the labels of its codebook, for a command that shows them.
    pub fn open_labelled(&self, session: &mut Session, output: &Output) -> Result<Data, Notice> {
        let mut data = self.open(session)?;
        if let Some(path) = &self.labels {
            let name = path.display().to_string();
            let text = read_lines(&*file::open(path)?).map_err(|problem| Notice::from(problem).about(&name))?;
            let import = Import::of(&text, &Glance(data.clone()).run(session)?);
            output.idle.borrow_mut().extend(import.notice().map(|notice| notice.about(&name)));
            data.options.labels = import.codebook;
        }
        Ok(data)
    }
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions {
            sheet: self.sheet.clone(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            date_order: self.date_order,
            skip: self.skip,
            header: self.header,
            keep_footer: self.keep_footer,
            skip_ragged: self.skip_ragged,
            missing: self.na.clone(),
            not_missing: self.not_na.clone(),
            ..ReadOptions::default()
        };
        for (column, mark) in &self.decimal {
            match column {
                Some(column) => options.column(column).decimal = Some(*mark),
                None => options.decimal = Some(*mark),
            }
        }
        self.na_in.iter().for_each(|(column, code)| options.column(column).missing.push(code.clone()));
        self.categorical.iter().for_each(|column| options.column(column).kind = Some(Kind::Category));
        self.kind.iter().for_each(|(column, kind)| options.column(column).kind = Some(*kind));
        options
    }
}
