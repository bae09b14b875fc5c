//! What can be wrong with a decision.

use ardoise_credit::Row;
use serde::Serialize;

/// A reason to look into a decision, from the gravest on.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "code", rename_all = "snake_case")]
pub enum Flag {
    /// Its inputs do not give its result.
    Differs {
        /// The parts of the result that differ.
        figures: Vec<Figure>,
        /// What they give.
        rescored: Box<Row>,
    },
    /// Its model gives no score for its inputs.
    Unscorable,
    /// The model that came with it is not the one that its fingerprint names.
    AlteredModel,
    /// Its model is sound, but head office does not have it.
    UnknownModel,
    /// Another record has its identifier and says something else.
    Conflict,
    /// No file holds its model, so it cannot be checked.
    MissingModel,
    /// It was recorded after its kit's last day.
    Expired {
        /// That day.
        expiry: String,
    },
    /// Its override grants the loan at a rate far from those of the scale.
    OddRate {
        /// That rate.
        rate: f64,
    },
    /// Another decision that stands has its reference.
    SharedReference,
}

/// One part of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Figure {
    /// The score.
    Score,
    /// The probability of default.
    Pd,
    /// The final grade.
    Grade,
    /// The model's decision.
    Decision,
    /// The rule that set it.
    Rule,
    /// The interest rate.
    Rate,
}

impl Flag {
    /// Its place among the kinds of flag, the gravest being 0.
    pub fn rank(&self) -> usize {
        match self {
            Self::Differs { .. } => 0,
            Self::Unscorable => 1,
            Self::AlteredModel => 2,
            Self::UnknownModel => 3,
            Self::Conflict => 4,
            Self::MissingModel => 5,
            Self::Expired { .. } => 6,
            Self::OddRate { .. } => 7,
            Self::SharedReference => 8,
        }
    }
}
