//! Why a file cannot be used as it was asked.

use ardoise_credit::Invalid;
use ardoise_table::Problem;

use crate::step::Step;

/// The most coefficients that a model may have, and so the most levels in a variable.
pub const MOST_TERMS: usize = 500;

/// Why a file cannot be used as it was asked.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Error {
    /// The file, or one of its columns, cannot be read.
    Table(Problem),
    /// A model, a formula or a name is not sound.
    Model(Invalid),
    /// A preparation step failed. Steps are numbered from 1.
    Step { number: usize, step: Box<Step>, cause: Box<Error> },
    /// A value that no row of the column has.
    UnknownValue { column: String, value: String, known: Vec<String> },
    /// A value given as both default and sound.
    BothOutcomes { value: String },
    /// Values beyond the default one and the commonest other, with the line of the first.
    ExtraOutcomes { column: String, sound: String, extra: Vec<String>, line: u32 },
    /// Every row is a default, or none is.
    OneOutcome { column: String, value: String, defaults: bool },
    /// A column that already has another part to play.
    OutcomeAsPredictor { column: String },
    /// The outcome was also given as the weight.
    OutcomeAsWeight { column: String },
    /// Dates cannot enter a model.
    DateAsPredictor { column: String },
    /// Levels were asked of numbers.
    NotACategory { column: String },
    /// Numbers were asked of levels.
    NotNumbers { column: String },
    /// A filter compares a category.
    ConditionOnLevels { column: String },
    /// A step leaves out every row.
    NoRowsLeft,
    /// A share that is not above zero and below `most`.
    Share {
        /// What the share is, in English and in French.
        what: [&'static str; 2],
        most: f64,
    },
    /// A blank or negative weight.
    Weight { column: String, line: u32 },
    /// More levels than [`MOST_TERMS`].
    TooManyLevels { column: String },
    /// Every row has a blank.
    NoCompleteRows { emptiest: String },
    /// Inputs of a model that no column of a file holds.
    MissingColumns(Vec<String>),
    /// A mapping names an input that the model lacks.
    UnknownInput { name: String, known: Vec<String> },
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
