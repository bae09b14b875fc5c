//! Why head office's work cannot be done.

use crate::seal;

/// A refusal.
#[derive(Debug)]
pub enum Error {
    /// A table cannot be read, or lacks what was asked of it.
    Data(ardoise_dataset::Error),
    /// A file of decisions cannot be opened.
    Unopened(Unopened),
    /// A sealed file does not open with this key.
    Seal(seal::Error),
    /// No column of the repayment file was chosen as the outcome, and none looks like one.
    NoOutcome,
    /// None of these values of the outcome was said to mean a sound loan.
    NoSoundValue(Vec<String>),
    /// This column should say when loans defaulted, and holds neither dates nor numbers.
    NotATime(String),
    /// This text was given as the date of the repayment file.
    NotADate(String),
    /// No decision has a known outcome.
    NoLoans,
}

/// Why a whole file gives no decision.
#[derive(Clone, Debug, PartialEq)]
pub enum Unopened {
    /// It is neither a file of decisions nor a backup.
    Foreign,
    /// It is cut short or garbled, as the parser says.
    Damaged(String),
    /// A later release wrote it.
    Newer,
    /// It is sealed, and no key was given.
    Sealed,
}

impl From<ardoise_dataset::Error> for Error {
    fn from(error: ardoise_dataset::Error) -> Self {
        Self::Data(error)
    }
}

impl From<ardoise_table::Problem> for Error {
    fn from(problem: ardoise_table::Problem) -> Self {
        Self::Data(problem.into())
    }
}

impl From<Unopened> for Error {
    fn from(cause: Unopened) -> Self {
        Self::Unopened(cause)
    }
}
