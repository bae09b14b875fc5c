//! How a model's inputs are put to an agent. Nothing here changes a score.

use ardoise_text::{Lang, Text};
use serde::{Deserialize, Serialize};

use crate::is_default;

/// What head office has added to the plain list of inputs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Form {
    /// Asked and recorded, but not scored.
    #[serde(default, skip_serializing_if = "is_default")]
    pub questions: Vec<OpenQuestion>,
}

/// A question that is answered in free text, such as a name or a village.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OpenQuestion {
    /// The column that holds it in a file.
    pub name: String,
    /// What a form calls it. If empty, the name is shown.
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: Text,
}

impl OpenQuestion {
    /// Its label, or else its name.
    pub fn label(&self, lang: Lang) -> &str {
        Some(self.label.get(lang)).filter(|label| !label.is_empty()).unwrap_or(&self.name)
    }
}
