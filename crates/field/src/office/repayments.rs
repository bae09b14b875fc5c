//! The file that says what became of the loans, and which of its columns say so.

use std::collections::BTreeSet;

use ardoise_dataset::inspect::{ColumnProfile, Glance};
use ardoise_dataset::outcome::Outcome;
use ardoise_dataset::{Data, Session};
use ardoise_table::{Kind, Reading, Verbatim, cell};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use super::error::Error;
use super::ledger::{Ledger, Sources};
use super::names;

/// A repayment file, with one row a loan. What is left empty is guessed. Drafts keep this, so add but do not rename.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Repayments {
    /// The file, and how it is read.
    pub data: Data,
    /// The column of references.
    pub reference: String,
    /// A value that is neither a default nor sound leaves its loan without an outcome.
    pub outcome: Outcome,
    /// The column of the dates of default, or of the months that each took. An empty name says that there is none.
    pub timing: Option<String>,
    /// The day up to which the file knows of defaults. If empty, that of its last loan or default.
    pub as_of: String,
}

/// Asks how a repayment file would be joined, for the user to confirm.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Propose(pub Sources, pub Repayments);

/// The choices with their blanks filled, and the others that could be made.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Proposal {
    /// The outcome is still empty if no column looks like one.
    pub repayments: Repayments,
    /// How the file was read.
    pub reading: Reading,
    /// Every column, any of which may hold the references.
    pub columns: Vec<String>,
    /// Those with few enough values to be the outcome.
    pub outcomes: Vec<String>,
    /// Those of dates or numbers.
    pub timings: Vec<String>,
    /// The values of the outcome, each with its count of rows.
    pub values: Vec<(String, usize)>,
    /// The fingerprint and name of each model that has decisions, the most used first.
    pub models: Vec<(String, Text)>,
}

impl Propose {
    /// Reads the file, and guesses whatever was not chosen.
    pub fn compute(self, session: &mut Session) -> Result<Proposal, Error> {
        let ledger = self.0.ledger(session);
        self.1.proposal(&ledger, session)
    }
}

impl Repayments {
    pub(super) fn proposal(mut self, ledger: &Ledger, session: &mut Session) -> Result<Proposal, Error> {
        let profile = Glance(self.data.clone()).compute(session)?;
        let table = session.table(&self.data)?;
        self.reference = match self.reference.as_str() {
            "" => likely_reference(&*session.verbatim(&self.data)?, ledger),
            name => table.column(name)?.name.clone(),
        };
        let mut others = profile.columns.clone();
        others.retain(|column| column.name != self.reference);
        let timing = self.timing.get_or_insert_with(|| likely_timing(&others, &self.outcome.column)).clone();
        let candidates: Vec<ColumnProfile> = others.iter().filter(|column| column.name != timing).cloned().collect();
        if self.outcome.column.is_empty() {
            self.outcome.column = Outcome::guess(&candidates).unwrap_or_default().column;
        } else {
            self.outcome.column = table.column(&self.outcome.column)?.name.clone();
        }
        let column = profile.columns.iter().find(|column| column.name == self.outcome.column);
        if let Some(column) = column {
            complete(&mut self.outcome, column, table.column(&column.name)?);
        }
        let levels = column.into_iter().flat_map(|column| &column.levels);
        let named = |keep: fn(&ColumnProfile) -> bool| {
            others.iter().filter(|column| keep(column)).map(|column| column.name.clone()).collect()
        };
        Ok(Proposal {
            columns: profile.columns.iter().map(|column| column.name.clone()).collect(),
            outcomes: named(|column| (1..=20).contains(&column.levels.len())),
            timings: named(|column| matches!(column.kind, Kind::Date | Kind::Number)),
            values: levels.map(|level| (level.name.clone(), level.rows)).collect(),
            reading: profile.reading.clone(),
            models: ledger.models_used(),
            repayments: self,
        })
    }
}

/// Guesses the default if nothing was said, and takes for sound the only value that is left.
fn complete(outcome: &mut Outcome, profile: &ColumnProfile, column: &ardoise_table::Column) {
    if outcome.bad.is_empty() && outcome.good.is_empty() && profile.levels.len() > 1 {
        *outcome = Outcome::in_column(profile);
    }
    let bad: Vec<Option<u32>> = outcome.bad.iter().map(|value| column.find_level(value)).collect();
    let others: Vec<_> = profile.levels.iter().filter(|level| !bad.contains(&column.find_level(&level.name))).collect();
    if let [only] = others[..]
        && outcome.good.is_empty()
        && !outcome.bad.is_empty()
    {
        outcome.good.push(only.name.clone());
    }
}

/// The first of the columns that hold the most of the ledger's references.
fn likely_reference(file: &Verbatim, ledger: &Ledger) -> String {
    let loose = |text: &str| names::key(text).trim_start_matches('0').to_string();
    let mut references: BTreeSet<String> = ledger.standing().map(|entry| loose(&entry.record.reference)).collect();
    references.remove("");
    let found = |column: usize| {
        let cells = (0..file.rows()).map(|row| loose(file.cell(row, column)));
        cells.filter(|cell| references.contains(cell)).collect::<BTreeSet<_>>().len()
    };
    let best = file.headings.iter().enumerate().rev().max_by_key(|(column, _)| found(*column));
    best.map(|(_, heading)| heading.name.clone()).unwrap_or_default()
}

/// A column whose name speaks of default, and that holds dates or says that it counts months.
fn likely_timing(columns: &[ColumnProfile], outcome: &str) -> String {
    let is_timing = |column: &&ColumnProfile| {
        let name = cell::fold(&column.name);
        let says = |hints: &[&str]| hints.iter().any(|hint| name.contains(&cell::fold(hint)));
        // `default_within_12_months` is an outcome.
        let is_flag = column.missing == 0 && column.levels.len() == 2;
        let counts_months = column.kind == Kind::Number && says(&["month", "mois"]) && !is_flag;
        column.name != outcome
            && says(&["default", "défaut", "defaut", "impay"])
            && (column.kind == Kind::Date || counts_months)
    };
    columns.iter().find(is_timing).map(|column| column.name.clone()).unwrap_or_default()
}
