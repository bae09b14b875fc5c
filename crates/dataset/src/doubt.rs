//! Reasons to distrust a column, and those last found.

use std::cell::RefCell;

use ardoise_table::Decimal;
use serde::{Deserialize, Serialize};

use crate::Data;
use crate::outcome::Outcome;

/// A reason to distrust one column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    /// The column, as the table spells it.
    pub column: String,
    /// What was found in it.
    pub cause: Cause,
}

/// What makes a column doubtful.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Cause {
    /// Alone, it ranks the loans almost without error.
    Leak { auc: f64 },
    /// Some of its values go with nothing but defaults: `defaults` of them, out of `all`.
    Telltale { defaults: usize, all: usize },
    /// It seems to hold what another model predicted for these loans.
    Prediction,
    /// These values, in `rows` rows, seem to stand for blanks.
    MissingCodes { codes: Vec<f64>, rows: usize, decimal: Decimal },
    /// Its numbers seem to name categories, which are `few` enough to be fitted as such, or not.
    Codes { few: bool },
}

/// The file, its outcome and its column of weights.
pub(crate) type Question = (Data, Outcome, Option<String>);

/// The last doubts found, kept until the file, its preparation or the outcome changes.
#[derive(Default)]
pub struct Checks {
    pub(crate) of_columns: RefCell<Option<(Data, Vec<Doubt>)>>,
    pub(crate) against_outcome: RefCell<Option<(Question, Vec<Doubt>)>>,
}
