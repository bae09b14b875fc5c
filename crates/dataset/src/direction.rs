//! Which way a number is expected to move the risk.

use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

/// What a higher value does to the risk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Riskier,
    Safer,
}

impl Direction {
    pub fn of(coefficient: f64) -> Self {
        if coefficient > 0.0 { Self::Riskier } else { Self::Safer }
    }

    pub fn name(self, lang: Lang) -> &'static str {
        if self == Self::Riskier {
            lang.pick("More is riskier", "Accroît le risque")
        } else {
            lang.pick("More is safer", "Réduit le risque")
        }
    }
}
