//! How the user judges a study's model: what is validated, where it is cut, and what it is set against.

use serde::{Deserialize, Serialize};

/// The choices of validation, of thresholds and of challengers. Files keep it, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Judging {
    /// Whether the model is set against the other kinds.
    pub challengers: bool,
}
