//! How a model's inputs are put to an agent. Nothing here changes a score.

use std::collections::BTreeMap;

use ardoise_table::cell;
use ardoise_text::{Lang, Text};
use serde::{Deserialize, Serialize};

use crate::invalid::Invalid;
use crate::is_default;

/// What head office has added to the plain list of inputs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Form {
    /// Asked and recorded, but not scored.
    #[serde(default, skip_serializing_if = "is_default")]
    pub questions: Vec<OpenQuestion>,
    /// The order of the fields. Those in no section come last: the open questions, then the inputs.
    #[serde(default, skip_serializing_if = "is_default")]
    pub sections: Vec<Section>,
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
    /// Shown under its field.
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: Text,
    /// A form gives no score until it is answered. A file of applicants need not have it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub required: bool,
    /// Its answer is printed on the client's sheet, as a name should be and an agent's remark should not.
    #[serde(default, skip_serializing_if = "is_default")]
    pub for_client: bool,
}

/// Fields that are asked together.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Section {
    /// Its heading. With none, it only sets an order.
    #[serde(default, skip_serializing_if = "is_default")]
    pub title: Text,
    /// Inputs and open questions, by name.
    pub fields: Vec<String>,
}

/// One whole value of a number that is really a code, such as 2 for a tenant.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    /// What is scored, and what a file holds.
    pub value: i32,
    /// What a form calls it. If empty, the value is shown.
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: Text,
}

impl OpenQuestion {
    /// Its label, or else its name.
    pub fn label(&self, lang: Lang) -> &str {
        Some(self.label.get(lang)).filter(|label| !label.is_empty()).unwrap_or(&self.name)
    }
}

impl Choice {
    /// Its label, or else its value.
    pub fn label(&self, lang: Lang) -> String {
        match self.label.get(lang) {
            "" => self.value.to_string(),
            label => label.into(),
        }
    }
}

impl Form {
    /// The required questions that these answers, by name, leave blank.
    pub fn unanswered(&self, answers: &BTreeMap<String, String>) -> Vec<&OpenQuestion> {
        let is_blank = |name: &str| answers.get(name).is_none_or(|answer| answer.trim().is_empty());
        self.questions.iter().filter(|question| question.required && is_blank(&question.name)).collect()
    }

    /// Refuses a question named like one of the model's `variables`, and a section that lists anything but a field.
    /// The first `inputs` variables are the inputs.
    pub(crate) fn check(&self, variables: &[&str], inputs: usize) -> Result<(), Invalid> {
        let mut taken: Vec<String> = variables.iter().map(|name| cell::fold(name)).collect();
        let mut unplaced = variables[..inputs].to_vec();
        for OpenQuestion { name, .. } in &self.questions {
            let key = cell::fold(name);
            if key.is_empty() || taken.contains(&key) {
                return Err(Invalid::Name(name.clone()));
            }
            taken.push(key);
            unplaced.push(name);
        }
        for name in self.sections.iter().flat_map(|section| &section.fields) {
            let place = unplaced.iter().position(|field| field == name);
            unplaced.swap_remove(place.ok_or_else(|| Invalid::SectionField(name.clone()))?);
        }
        Ok(())
    }
}
