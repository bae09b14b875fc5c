//! One decision, as the history keeps it. This is a released format: see `docs/storage.md`.

use ardoise_credit::Row;
use ardoise_credit::scale::Decision;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub id: String,
    /// ISO 8601, in UTC.
    pub time: String,
    pub reference: String,
    pub model: Text,
    pub fingerprint: String,
    /// Each input's name, with a number, a level or null.
    pub inputs: Vec<(String, serde_json::Value)>,
    pub result: Row,
    #[serde(rename = "override")]
    pub overridden: Option<Override>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Override {
    pub decision: Decision,
    pub reason: String,
}
