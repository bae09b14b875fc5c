//! Columns that a model leaves out unless asked.

use ardoise_table::{Column, Kind};
use serde::{Deserialize, Serialize};

/// Why a model leaves a column out unless asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unusable {
    /// It differs in every row.
    Identifier,
    /// A date has no lasting effect to fit.
    Date,
    /// It has too many labels.
    Text,
    /// It has fewer than two values.
    Constant,
    /// A step put its logarithm in its place.
    Replaced,
    /// A step defined default from it.
    DefinesOutcome,
}

impl Unusable {
    /// By its kind and values alone.
    pub fn of(column: &Column) -> Option<Self> {
        match column.kind {
            Kind::Identifier => Some(Self::Identifier),
            Kind::Date => Some(Self::Date),
            Kind::Text => Some(Self::Text),
            Kind::Number | Kind::Category => column.is_constant().then_some(Self::Constant),
        }
    }
}
