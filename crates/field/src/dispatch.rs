//! The file that an agent sends to head office: decisions and the models that made them, and no draft.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::kit::Kit;
use crate::record::Agent;

/// What the file gives as its `format`.
pub const FORMAT: &str = "ardoise-decisions";
/// The newest `version` that this program reads.
pub const VERSION: u64 = 1;

/// Its `models` and `decisions` are laid out as in a backup, so that head office reads both alike.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dispatch {
    /// Always [`FORMAT`].
    pub format: String,
    /// At most [`VERSION`].
    pub version: u64,
    /// When it was written: ISO 8601, in UTC.
    pub time: String,
    /// Who sent it. They stand in for the agent of a record that names none.
    pub agent: Option<Agent>,
    /// The kit that wrote it.
    pub kit: Option<Kit>,
    /// Model files, by fingerprint.
    pub models: BTreeMap<String, Value>,
    /// Each a [`crate::Record`], by its `id`. They are read one by one, so that a damaged one costs only itself.
    pub decisions: BTreeMap<String, Value>,
}
