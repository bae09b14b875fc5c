//! Why a book cannot be assessed as it was asked.

use ardoise_dataset::field::{Field, Unit};
use ardoise_table::Problem;

use crate::flaw::{Column, Flaw, LeftOut};
use crate::history::{self, structure::Source};
use crate::range::OutOfRange;

/// Why a book cannot be assessed as it was asked.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Error {
    /// The file cannot be read, matched to the model, or written.
    Dataset(ardoise_dataset::Error),
    /// The history cannot be used.
    History(history::Error),
    /// The history cannot give the term structure that the ECL asks for.
    TermStructure { source: Source, cause: Box<history::Error> },
    /// One of the terms is not plausible.
    OutOfRange(OutOfRange),
    /// The model gives a score but no PD.
    NoPd,
    /// So many rows of a column look to be in `unit`. The line and the text are those of the first.
    UnitInDoubt { column: Column, unit: Unit, rows: usize, line: u32, text: String },
    /// The file lacks fields. Each entry lists those that can stand in for each other.
    MissingColumns(Vec<&'static [Field]>),
    /// The same, for a loan typed in.
    MissingValues(Vec<&'static [Field]>),
    /// The history's PDs depend on a column that the loans lack.
    MissingDriver { name: String },
    /// No row of the file can be read.
    AllLeftOut(LeftOut),
    /// The loan typed in cannot be read.
    FlawedLoan(Flaw),
    /// The loss distribution would need too many points.
    LossUnitTooSmall { unit: f64, advised: f64 },
    /// The scenarios' weights do not sum to 1.
    WeightsNotOne { total: f64 },
    /// The plan is tied to a study that has no past loans with an outcome, or no model of them.
    NoStudyModel,
}

impl From<ardoise_dataset::Error> for Error {
    fn from(cause: ardoise_dataset::Error) -> Self {
        Self::Dataset(cause)
    }
}

impl From<Problem> for Error {
    fn from(cause: Problem) -> Self {
        Self::Dataset(cause.into())
    }
}

impl From<history::Error> for Error {
    fn from(cause: history::Error) -> Self {
        Self::History(cause)
    }
}

impl From<OutOfRange> for Error {
    fn from(cause: OutOfRange) -> Self {
        Self::OutOfRange(cause)
    }
}
