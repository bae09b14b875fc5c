//! One decision, as the history keeps it. This is a released format: see `docs/storage.md`.

use std::collections::BTreeMap;

use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Row, Value};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::kit::Edition;

/// A decision and all that led to it. It is never changed: a correction is a new record.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    /// Random, so that devices need not agree on it.
    pub id: String,
    /// ISO 8601, in UTC.
    pub time: String,
    /// The lender's name for the application, by which repayments are joined to it.
    pub reference: String,
    /// The model's name.
    pub model: Text,
    /// The model's fingerprint.
    pub fingerprint: String,
    /// Each input's name, with a number, a level or null.
    pub inputs: Vec<(String, serde_json::Value)>,
    /// What the model and its policy gave.
    pub result: Row,
    /// The agent's decision, if it replaces that one.
    #[serde(rename = "override")]
    pub overridden: Option<Override>,
    /// The agent's own calendar day, as `YYYY-MM-DD`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub day: Option<String>,
    /// Who recorded it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub agent: Option<Agent>,
    /// The kit that recorded it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kit: Option<Edition>,
    /// The answers that do not enter the score, by the question's name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub answers: BTreeMap<String, String>,
    /// The inputs whose doubtful entries the agent confirmed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub confirmed: Vec<String>,
    /// The `id` of the record that this one corrects.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub supersedes: Option<String>,
}

/// An agent's decision in place of the model's.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Override {
    /// The final decision.
    pub decision: Decision,
    /// In the agent's words.
    pub reason: String,
    /// The rate, if it grants a loan.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
}

/// Who uses a device, as they typed it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Agent {
    /// Their name or number.
    pub name: String,
    /// Where they work.
    pub branch: String,
}

impl Record {
    /// The agent's decision, or else the model's.
    pub fn final_decision(&self) -> Option<Decision> {
        self.overridden.as_ref().map(|overridden| overridden.decision).or(self.result.decision)
    }

    /// The rate of the loan, if one is granted. A referral grants none.
    pub fn final_rate(&self) -> Option<f64> {
        let own = self.overridden.as_ref().and_then(|overridden| overridden.rate);
        own.or(self.result.rate).filter(|_| self.final_decision() == Some(Decision::Accept))
    }

    /// What it holds for each input of a model, by name. An input that it lacks is blank.
    pub fn values(&self, model: &Model) -> Vec<Value<'_>> {
        let value = |slot: usize| match self.input(&model.inputs[slot].name) {
            Some(serde_json::Value::String(level)) => Value::Level(level),
            other => other.and_then(serde_json::Value::as_f64).map_or(Value::Missing(slot), Value::Number),
        };
        (0..model.inputs.len()).map(value).collect()
    }

    /// What it holds for the input of this name.
    pub fn input(&self, name: &str) -> Option<&serde_json::Value> {
        self.inputs.iter().find(|(input, _)| input == name).map(|(_, value)| value)
    }
}
