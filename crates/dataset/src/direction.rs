//! Which way a number is expected to move the risk.

use serde::{Deserialize, Serialize};

/// What a higher value does to the risk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    /// More of it, more defaults.
    Riskier,
    /// More of it, fewer defaults.
    Safer,
}

impl Direction {
    /// The direction of a slope on the risk.
    pub fn of(coefficient: f64) -> Self {
        if coefficient > 0.0 { Self::Riskier } else { Self::Safer }
    }
}
