//! Why a file cannot be used as it was asked.

use ardoise_credit::Invalid;
use ardoise_table::Problem;

use crate::prepare::Step;

/// The most coefficients that a model may have, and so the most levels in a variable.
pub const MOST_TERMS: usize = 500;

/// Why a file cannot be used as it was asked.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The file, or one of its columns, cannot be read.
    Table(Problem),
    /// A model, a formula or a name is not sound.
    Model(Invalid),
    /// A preparation step failed. Steps are numbered from 1.
    Step {
        number: usize,
        step: Box<Step>,
        cause: Box<Error>,
    },
    UnknownValue {
        column: String,
        value: String,
        known: Vec<String>,
    },
    BothOutcomes {
        value: String,
    },
    /// Values beyond the default one and the commonest other, with the line of the first.
    ExtraOutcomes {
        column: String,
        sound: String,
        extra: Vec<String>,
        line: u32,
    },
    OneOutcome {
        column: String,
        value: String,
        defaults: bool,
    },
    OutcomeAsPredictor {
        column: String,
    },
    OutcomeAsWeight {
        column: String,
    },
    DateAsPredictor {
        column: String,
    },
    NotACategory {
        column: String,
    },
    NotNumbers {
        column: String,
    },
    ConditionOnLevels {
        column: String,
    },
    NoRowsLeft,
    Share {
        /// What the share is, in English and in French.
        what: [&'static str; 2],
        most: f64,
    },
    Weight {
        column: String,
        line: u32,
    },
    TooManyLevels {
        column: String,
    },
    NoCompleteRows {
        emptiest: String,
    },
    /// Inputs of a model that no column of a file holds.
    MissingColumns(Vec<String>),
    UnknownInput {
        name: String,
        known: Vec<String>,
    },
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self::Table(problem)
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::Model(invalid)
    }
}
