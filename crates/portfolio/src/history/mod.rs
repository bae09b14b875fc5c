//! Lifetime PDs, learnt from the past of some loans.

mod cautions;
mod choices;
mod cohorts;
mod counted;
mod cox;
mod curves;
mod drivers;
mod guess;
mod hazard;
mod matrix;
mod migration;
mod panel;
mod periods;
mod states;
pub(super) mod structure;
mod written;

use ardoise_credit::model::Link;
use serde::{Deserialize, Serialize};

pub use self::choices::Migration;
pub use self::cox::Report;
pub use self::migration::Moves;
pub use self::written::{MatrixText, ReadMatrix};
use ardoise_dataset::Data;
use ardoise_dataset::outcome::Outcome;

/// A file of past loans, and what to learn from it. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct History {
    pub data: Data,
    pub outcome: Outcome,
    /// The loan of each row. Without it, rows are not checked against each other.
    pub id: Option<String>,
    /// A row's age at its end. Without it, ages are derived from the periods.
    pub stop: Option<String>,
    pub start: Option<String>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    KaplanMeier,
    Cox,
    Hazard,
}

/// Why a history cannot be used.
pub type Error = ardoise_dataset::Notice;
