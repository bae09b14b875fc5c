//! Joins a repayment file to the decisions, by reference.

use std::collections::BTreeMap;

use ardoise_credit::scale::Decision;
use ardoise_dataset::outcome::{Outcome, level_code};
use ardoise_dataset::{Notice, Session};
use ardoise_table::{Column, Table, Values, cell};
use serde::Serialize;

use super::error::Error;
use super::ledger::{Entry, Ledger, Standing};
use super::names;
use super::repayments::Repayments;

/// When a loan defaulted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum When {
    /// In days since 1970.
    On(f64),
    /// In months since the decision.
    After(f64),
}

/// A decision that became a loan, whose outcome is known.
#[derive(Clone, Copy)]
pub struct Loan<'a> {
    pub entry: &'a Entry,
    pub defaulted: bool,
    pub when: Option<When>,
}

/// How a line and the decisions fail to meet one to one, from the gravest on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Gap {
    /// The application was refused, and the loan exists. It counts.
    RefusedButPaid,
    /// No decision has the line's reference.
    NoDecision,
    /// Several decisions could be the line's. It does not count.
    Ambiguous,
    /// Lines of one loan disagree. It does not count.
    Contradictory,
    /// The loan was granted, and no line has it. It does not count.
    NoRepayment,
    /// The line does not say default or sound. It does not count.
    NoOutcome,
    /// The line has no reference.
    NoReference,
    /// Lines of one loan agree. It counts once.
    Repeated,
    /// The line's reference has lost its leading zeros, and fits one decision only. It counts.
    ZerosLost,
}

/// One reference that did not simply match.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Mismatch {
    /// What happened.
    pub gap: Gap,
    /// As the decision has it, or else the line.
    pub reference: String,
    /// Its lines in the repayment file.
    pub lines: Vec<u32>,
    /// The decision's agent, if there is one decision.
    pub agent: Option<crate::Agent>,
}

/// The decisions and the repayments together.
pub struct Joined<'a> {
    /// With every guess made.
    pub choices: Repayments,
    pub loans: Vec<Loan<'a>>,
    /// The gravest first.
    pub mismatches: Vec<Mismatch>,
    /// What the reader noticed in the file.
    pub notes: Vec<Notice>,
}

/// A row of the repayment file.
struct Line {
    number: u32,
    reference: String,
    defaulted: Option<bool>,
    when: Option<When>,
}

impl<'a> Joined<'a> {
    pub fn new(ledger: &'a Ledger, repayments: &Repayments, session: &mut Session) -> Result<Self, Error> {
        let choices = repayments.clone().proposal(ledger, session)?.repayments;
        let table = session.table(&choices.data)?;
        let lines = lines(&choices, &table, session)?;
        let notes = table.notes.iter().map(Notice::from).collect();
        let mut joined = Self { choices, loans: Vec::new(), mismatches: Vec::new(), notes };
        let index = Index::new(ledger, &lines);
        let mut found: Vec<Vec<&Line>> = vec![Vec::new(); ledger.entries.len()];
        let mut in_doubt = vec![false; ledger.entries.len()];
        for line in &lines {
            match index.find(&line.reference) {
                _ if line.reference.is_empty() => joined.note_line(Gap::NoReference, line),
                [] => joined.note_line(Gap::NoDecision, line),
                &[place] => found[place].push(line),
                places => {
                    places.iter().for_each(|&place| in_doubt[place] = true);
                    joined.note_line(Gap::Ambiguous, line);
                }
            }
        }
        for (place, entry) in ledger.entries.iter().enumerate() {
            let is_granted = entry.record.final_decision() == Some(Decision::Accept);
            if !found[place].is_empty() {
                joined.admit(entry, &found[place]);
            } else if is_granted && entry.standing == Standing::Stands && !in_doubt[place] {
                joined.note(Gap::NoRepayment, entry, &[]);
            }
        }
        joined.mismatches.sort_by_key(|mismatch| mismatch.gap);
        Ok(joined)
    }

    fn admit(&mut self, entry: &'a Entry, lines: &[&Line]) {
        let first = lines[0];
        if entry.record.final_decision() == Some(Decision::Refuse) {
            self.note(Gap::RefusedButPaid, entry, lines);
        }
        if lines.iter().any(|line| names::key(&line.reference) != names::key(&entry.record.reference)) {
            self.note(Gap::ZerosLost, entry, lines);
        }
        if lines.iter().any(|line| line.defaulted != first.defaulted) {
            return self.note(Gap::Contradictory, entry, lines);
        }
        let Some(defaulted) = first.defaulted else { return self.note(Gap::NoOutcome, entry, lines) };
        if lines.len() > 1 {
            self.note(Gap::Repeated, entry, lines);
        }
        let when = first.when.filter(|_| defaulted && lines.iter().all(|line| line.when == first.when));
        self.loans.push(Loan { entry, defaulted, when });
    }

    fn note(&mut self, gap: Gap, entry: &Entry, lines: &[&Line]) {
        let lines = lines.iter().map(|line| line.number).collect();
        let reference = entry.record.reference.clone();
        self.mismatches.push(Mismatch { gap, reference, lines, agent: Some(entry.agent.clone()) });
    }

    fn note_line(&mut self, gap: Gap, line: &Line) {
        self.mismatches.push(Mismatch {
            gap,
            reference: line.reference.clone(),
            lines: vec![line.number],
            agent: None,
        });
    }
}

fn lines(choices: &Repayments, table: &Table, session: &mut Session) -> Result<Vec<Line>, Error> {
    let outcomes = outcomes(&choices.outcome, table)?;
    let timing = choices.timing.as_deref().filter(|name| !name.is_empty());
    let times = timing.map(|name| times(table.column(name)?)).transpose()?;
    // References come from the cells as written, since a typed column would make 7 of `007`.
    let file = session.verbatim(&choices.data)?;
    let column = file.headings.iter().position(|heading| heading.name == choices.reference);
    let column = column.ok_or_else(|| ardoise_dataset::Error::MissingColumns(vec![choices.reference.clone()]))?;
    let written: BTreeMap<u32, &str> = (0..file.rows()).map(|row| (file.line(row), file.cell(row, column))).collect();
    let line = |(row, &number): (usize, &u32)| Line {
        number,
        reference: written.get(&number).map_or("", |text| cell::trim(cell::shown(text))).into(),
        defaulted: outcomes[row],
        when: times.as_ref().and_then(|times| times[row]),
    };
    Ok(table.lines.iter().enumerate().map(line).collect())
}

/// Unlike a training file, a young book may have no default at all.
fn outcomes(outcome: &Outcome, table: &Table) -> Result<Vec<Option<bool>>, Error> {
    if outcome.column.is_empty() {
        return Err(Error::NoOutcome);
    }
    let column = table.column(&outcome.column)?;
    column.check()?;
    let labels = column.labels();
    let mut meanings = vec![None; labels.levels.len()];
    for (values, defaulted) in [(&outcome.bad, true), (&outcome.good, false)] {
        for value in values {
            if meanings[level_code(column, &labels, value)?].replace(defaulted) == Some(!defaulted) {
                return Err(ardoise_dataset::Error::BothOutcomes { value: value.clone() }.into());
            }
        }
    }
    if outcome.good.is_empty() && meanings.contains(&None) {
        let unexplained = labels.levels.iter().zip(&meanings).filter(|(_, meaning)| meaning.is_none());
        return Err(Error::NoSoundValue(unexplained.map(|(value, _)| value.into()).collect()));
    }
    Ok(labels.codes.iter().map(|&code| *meanings.get(code as usize)?).collect())
}

fn times(column: &Column) -> Result<Vec<Option<When>>, Error> {
    column.check()?;
    let (values, when): (&[f64], fn(f64) -> When) = match &column.values {
        Values::Dates(days) => (days, When::On),
        Values::Numbers(months) => (months, When::After),
        Values::Labels(labels) if labels.levels.is_empty() => return Ok(vec![None; labels.codes.len()]),
        Values::Labels(_) => return Err(Error::NotATime(column.name.clone())),
    };
    Ok(values.iter().map(|&value| value.is_finite().then(|| when(value))).collect())
}

/// The places of the decisions that a reference could mean.
struct Index {
    exact: BTreeMap<String, Vec<usize>>,
    /// Those whose reference is all digits, by what a spreadsheet leaves of it.
    stripped: BTreeMap<String, Vec<usize>>,
    /// Whether some reference of the file starts with a zero, so that `7` is not `007` there.
    keeps_zeros: bool,
}

impl Index {
    fn new(ledger: &Ledger, lines: &[Line]) -> Self {
        let is_digits = |key: &str| key.bytes().all(|byte| byte.is_ascii_digit());
        let is_padded = |key: &str| key.len() > 1 && key.starts_with('0') && is_digits(key);
        let keeps_zeros = lines.iter().any(|line| is_padded(&line.reference));
        let mut index = Self { exact: BTreeMap::new(), stripped: BTreeMap::new(), keeps_zeros };
        for (place, entry) in ledger.entries.iter().enumerate() {
            // A disputed decision is there twice, so that no line takes one version of it for the only one.
            let places = match entry.standing {
                Standing::Stands => vec![place],
                Standing::Disputed => vec![place; 2],
                Standing::Superseded => continue,
            };
            let key = names::key(&entry.record.reference);
            if is_digits(&key) {
                index.stripped.entry(key.trim_start_matches('0').into()).or_default().extend(&places);
            }
            index.exact.entry(key).or_default().extend(places);
        }
        index
    }

    fn find(&self, reference: &str) -> &[usize] {
        let key = names::key(reference);
        let exact = self.exact.get(&key);
        let stripped = self.stripped.get(&key);
        let places = if self.keeps_zeros { exact.or(stripped) } else { stripped.or(exact) };
        places.map_or(&[], Vec::as_slice)
    }
}
