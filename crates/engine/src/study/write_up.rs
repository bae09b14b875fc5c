//! How the user wants a study written up.

use serde::{Deserialize, Serialize};

/// The choices that shape the report. Files keep it, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WriteUp {
    /// The report takes the study's name if this is empty.
    pub title: String,
    /// Who signs it, if anyone.
    pub author: String,
}
