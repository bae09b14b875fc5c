//! Steps that change a table before a model sees it. Drafts and `--prepare` files keep them as they are named here.

use ardoise_credit::formula::Formula;
use ardoise_credit::model::Filler;
use serde::{Deserialize, Serialize};

use crate::Direction;

/// One change to a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Step {
    /// Keeps the rows where a condition holds.
    Filter { condition: String },
    /// Leaves out the rows with one of these levels.
    Exclude { column: String, levels: Vec<String> },
    /// Makes several levels one.
    Merge { column: String, levels: Vec<String>, into: String },
    /// Fills a column's blanks.
    Impute { column: String, with: Imputation },
    /// Holds a number between its quantiles at `share` and `1 − share`.
    Winsorise { column: String, share: f64 },
    /// Adds a column's natural logarithm, which takes its place among the usual predictors.
    Log { column: String },
    /// Adds a column computed from others.
    Formula {
        name: String,
        formula: String,
        #[serde(default)]
        expected: Option<Direction>,
    },
    /// Adds an outcome: 1 beyond so many days past due, for the loan or for any loan of its borrower.
    Default {
        name: String,
        days: String,
        beyond: u32,
        #[serde(default)]
        borrower: Option<String>,
    },
}

/// What fills a blank.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Imputation {
    /// The median of a number, the mode of a category.
    Typical,
    /// A seeded draw from the column. Applicants get the typical value, so that a score can be repeated.
    Draw,
    /// The user's own number or level.
    Value(String),
}

impl Step {
    /// Whether the step takes values from the rows, which must then be training rows.
    pub fn learns(&self) -> bool {
        matches!(self, Self::Winsorise { .. } | Self::Impute { with: Imputation::Typical | Imputation::Draw, .. })
    }

    /// Adds the column that flags another's blanks.
    pub fn blank_flag(column: &str) -> Self {
        Self::Formula {
            name: format!("blank({column})"),
            formula: format!("blank({})", Formula::quote(column)),
            expected: None,
        }
    }

    /// The column whose blanks a column of this name flags, if it is such a flag.
    pub fn flagged(name: &str) -> Option<&str> {
        name.strip_prefix("blank(")?.strip_suffix(')')
    }

    /// The name and the formula of a column's logarithm.
    pub fn logarithm(column: &str) -> (String, String) {
        (format!("ln({column})"), format!("ln({})", Formula::quote(column)))
    }
}

/// What a step did to the rows in use.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Effect {
    /// It left out some rows.
    LeftOut { rows: usize, of: usize },
    /// It changed some rows, in a way that the step itself says.
    Changed { rows: usize },
    /// It held some rows within bounds that it learnt.
    Capped { rows: usize, low: f64, high: f64 },
    /// It filled some blanks with a value that it learnt.
    Filled { rows: usize, with: Filler },
    /// It added a column, which has a value in so many rows.
    Derived { rows: usize },
    /// It added an outcome.
    Defined { defaults: usize },
}
