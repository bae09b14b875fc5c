//! The lender's policy around a score: limits on the answers, a questionnaire that moves the grade, and rules.

mod describe;

use std::collections::BTreeMap;

use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::scale::Decision;

/// A condition that sets the decision, whatever the grade.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rule {
    /// What an agent is told when it holds.
    pub name: Text,
    /// A formula on the answers as given, before any step fills, caps or merges them. It holds unless it gives 0.
    pub condition: String,
    /// The decision when it holds.
    pub decision: Decision,
}

/// A qualitative questionnaire, whose points move the model's grade.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Judgement {
    /// The questions, whose points are added up.
    pub points: Vec<Question>,
    /// By rising total.
    pub notches: Vec<Notch>,
}

/// The points of each answer to one question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    /// An input that is a category.
    pub variable: String,
    /// By the level's name. Sorted, so that a program that reorders a JSON object changes no fingerprint.
    pub levels: BTreeMap<String, f64>,
}

/// What a total of points does to the grade, up to the next notch's total.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Notch {
    /// The least total that it applies to.
    pub from: f64,
    /// How many grades to move. Above zero is worse.
    #[serde(rename = "move")]
    pub grades: i32,
}

impl Judgement {
    /// The notch of a total, unless that is under the first.
    pub fn notch(&self, total: f64) -> Option<&Notch> {
        self.notches.iter().rfind(|notch| notch.from <= total)
    }
}
