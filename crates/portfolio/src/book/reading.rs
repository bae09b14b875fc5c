//! Reads a whole book. A row that cannot be read is left out and reported, and so is what stands in for a blank.

use ardoise_dataset::field::Field;
use ardoise_table::{Note, cell};

use super::past::Fate;
use super::sheet::Sheet;
use crate::basis::{Assumption, Basis, PastLoans, StandIn};
use crate::error::Error;
use crate::flaw::{Column, Flaw, LeftOut};
use crate::warning::Warning;

/// A warning names this many of the rows left out.
const NAMED: usize = 5;

/// Every row of a book, in the file's order.
pub struct Rows<T> {
    /// Those that could be read. There is at least one.
    pub loans: Vec<T>,
    /// The others, each with its place.
    pub left_out: Vec<(usize, Flaw)>,
    pub warnings: Vec<Warning>,
}

impl<T> Rows<T> {
    pub fn basis(&self, assumptions: Vec<Assumption>) -> Basis {
        Basis { loans: self.loans.len(), left_out: self.left_out.len(), assumptions }
    }
}

impl Sheet<'_> {
    /// Refuses a book that lacks a field. Each entry lists fields that can stand in for each other.
    pub fn need(&self, needed: &[&'static [Field]]) -> Result<(), Error> {
        let lacking: Vec<_> =
            needed.iter().copied().filter(|fields| !fields.iter().any(|&field| self.has(field))).collect();
        match self.file {
            _ if lacking.is_empty() => Ok(()),
            Some(_) => Err(Error::MissingColumns(lacking)),
            None => Err(Error::MissingValues(lacking)),
        }
    }

    /// Reads every row, and warns of those left out. A book with no row left is refused.
    pub fn read<T>(&self, fields: &[Field], loan: impl Fn(usize) -> Result<T, Flaw>) -> Result<Rows<T>, Error> {
        let mut rows = Rows { loans: Vec::new(), left_out: Vec::new(), warnings: Vec::new() };
        for row in 0..self.rows() {
            match self.check_shape(row).and_then(|()| loan(row)) {
                Ok(loan) => rows.loans.push(loan),
                Err(flaw) if self.file.is_none() => return Err(Error::FlawedLoan(flaw)),
                Err(flaw) => rows.left_out.push((row, flaw)),
            }
        }
        let left_out = self.summarise(&rows.left_out, fields);
        if rows.loans.is_empty() {
            return Err(left_out.map_or(ardoise_dataset::Error::NoRowsLeft.into(), Error::AllLeftOut));
        }
        rows.warnings.extend(left_out.map(Warning::LeftOut));
        if let Some(file) = &self.file {
            let weight = self.loans.past.as_ref().and_then(|past| past.weight.clone());
            rows.warnings.extend(weight.map(|column| Warning::WeightsIgnored { column }));
            let notes = file.notes.iter().filter(|note| !matches!(note, Note::SpellingsMerged { .. }));
            rows.warnings.extend(notes.cloned().map(Warning::Reading));
        }
        Ok(rows)
    }

    /// The rows that the user chose to leave out are no cause for a warning.
    fn summarise(&self, left_out: &[(usize, Flaw)], fields: &[Field]) -> Option<LeftOut> {
        let left_out: Vec<_> =
            left_out.iter().filter(|(_, flaw)| !matches!(flaw, Flaw::Excluded | Flaw::Defaulted)).collect();
        (!left_out.is_empty()).then(|| LeftOut {
            rows: left_out.len(),
            all_rows: self.rows(),
            first: left_out.iter().take(NAMED).map(|(row, flaw)| (self.line(*row), flaw.clone())).collect(),
            doubtful: fields.iter().copied().filter(|&field| self.doubt(field).is_some()).collect(),
        })
    }

    /// Says what stands in for a field in those of `rows` that leave it blank.
    pub fn assumed(&self, field: Field, rows: impl Iterator<Item = usize>, stand_in: StandIn) -> Option<Assumption> {
        let loans = rows.filter(|&row| self.raw(row, field).is_none()).count();
        (loans > 0).then_some(Assumption::Blank { field, stand_in, loans })
    }

    /// What the reading of some fields took for granted.
    pub fn premises<T>(&self, fields: &[Field], rows: &Rows<T>) -> Vec<Assumption> {
        let premises = [
            self.past_loans(rows).map(Assumption::PastLoans),
            self.is_scored().then_some(Assumption::PdPeriod(self.loans.pd_months)),
            (!self.guesses.is_empty()).then(|| Assumption::Guessed(self.guesses.clone())),
            self.renamed(fields),
        ];
        premises.into_iter().flatten().collect()
    }

    fn past_loans<T>(&self, rows: &Rows<T>) -> Option<PastLoans> {
        let past = self.loans.past.as_ref().filter(|_| self.file.is_some())?;
        let flawed = |wanted: Flaw| rows.left_out.iter().filter(|(_, flaw)| *flaw == wanted).count();
        let all_defaults = self.fates.iter().filter(|&&fate| fate == Fate::Defaulted).count();
        let is_faulty_default =
            |(row, flaw): &&(usize, Flaw)| self.fates[*row] == Fate::Defaulted && *flaw != Flaw::Defaulted;
        Some(PastLoans {
            loans: rows.loans.len() + flawed(Flaw::Defaulted),
            defaults: all_defaults - rows.left_out.iter().filter(is_faulty_default).count(),
            defaulted: past.defaulted,
            excluded: flawed(Flaw::Excluded),
        })
    }

    /// Names the columns that were taken for a field of another name, guesses aside.
    fn renamed(&self, fields: &[Field]) -> Option<Assumption> {
        let is_told = |field: &&Field| **field != Field::Id && self.guesses.iter().all(|guess| guess.field != **field);
        let columns = fields.iter().filter(is_told).map(|&field| self.column(field));
        let renamed: Vec<Column> = columns.filter(is_renamed).collect();
        (!renamed.is_empty()).then_some(Assumption::Columns(renamed))
    }
}

/// Whether a heading is neither its field's key nor one of its two labels.
fn is_renamed(column: &Column) -> bool {
    let Some(heading) = &column.heading else { return false };
    let heading = cell::fold(&heading.replace(char::is_control, " "));
    column.field.headings().take(3).all(|usual| cell::fold(usual) != heading)
}
