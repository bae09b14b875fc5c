//! Lifetime PDs, learnt from the past of some loans.
//!
//! A [`History`] says which column of a file holds what. Checked, it becomes a *panel*: the intervals of age over which
//! each loan was at risk, from which each [`Method`] estimates when loans default. A [`Migration`] gives a matrix
//! instead, *counted* in a history or *written* elsewhere. For provisions, any of these becomes a term *structure*:
//! a hazard for each coming month of a loan.

mod by_period;
mod choices;
mod coefficients;
mod cohorts;
mod counted;
mod cox;
mod curves;
mod drivers;
mod error;
mod fault;
mod guess;
mod hazard;
mod intensity;
mod matrix;
mod migration;
mod note;
mod panel;
mod periods;
mod places;
mod predictors;
mod present;
mod states;
pub(super) mod structure;
mod survival;
mod timeline;
mod warning;
mod written;

use ardoise_credit::model::Link;
use ardoise_dataset::Data;
use ardoise_dataset::outcome::Outcome;
use serde::{Deserialize, Serialize};

pub use self::choices::Migration;
pub use self::error::{Error, Setting};
pub use self::fault::{Fault, RowSum};
pub use self::migration::Moves;
pub use self::places::{Place, Places};
pub use self::survival::Report;
pub use self::written::{MatrixText, ReadMatrix};

/// A file of past loans, and what to learn from it. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct History {
    /// The file, and how to read and prepare it.
    pub data: Data,
    /// Which rows end in default.
    pub outcome: Outcome,
    /// The loan of each row. Without it, rows are not checked against each other.
    pub id: Option<String>,
    /// A row's age at its end. Without it, ages are derived from the periods.
    pub stop: Option<String>,
    /// A row's age at its start, which is 0 unless given. It serves only with `stop`.
    pub start: Option<String>,
    /// A row's period: a number, a date, `202403` or `2024Q1`.
    pub period: Option<String>,
    /// The period in which the loan was granted. Without it, that is the loan's first in the file.
    pub origination: Option<String>,
    /// How long one unit of age lasts, where dates do not tell.
    pub period_months: Option<f64>,
    /// Gives one Kaplan-Meier curve a level.
    pub group: Option<String>,
    /// Every usable column if none is given.
    pub predictors: Option<Vec<String>>,
    /// Those predictors that describe the economy, and that scenarios set.
    pub economy: Vec<String>,
    /// A loan's values, where they are not the typical ones. Numbers have a decimal point.
    pub profile: Vec<(String, String)>,
    /// Two ages between which to give that loan's PD.
    pub between: [Option<f64>; 2],
    /// Of the discrete-time hazard.
    pub link: Link,
    /// Whether that hazard also depends on the age and its logarithm.
    pub seasoning: bool,
}

/// A way to estimate when the loans of a history default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// The share of loans that survive each age, without a model.
    KaplanMeier,
    /// One baseline by age, which each loan's variables multiply.
    Cox,
    /// A logit or probit regression of each period's defaults.
    Hazard,
}
