//! What variables and their levels are called in words. Labels are for showing: codes stay the identity of levels.

use serde::{Deserialize, Serialize};

use crate::cell;

/// Labels for some variables and their levels. One for a column or a level that a file lacks does nothing.
///
/// ```
/// use ardoise_table::Codebook;
///
/// let mut codebook = Codebook::default();
/// codebook.set_variable("history", "Credit history");
/// codebook.set_level("history", "A34", "critical account");
/// assert_eq!([codebook.variable("history"), codebook.variable("age")], ["Credit history", "age"]);
/// assert_eq!(["A34", "A30"].map(|code| codebook.level("history", code)), ["critical account", "A30"]);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Codebook(pub Vec<VariableLabels>);

/// The labels of one variable.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct VariableLabels {
    /// The column's name.
    pub name: String,
    /// What it is, in words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// Each labelled level's code, then its label.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub levels: Vec<(String, String)>,
}

impl VariableLabels {
    /// The label of the level with exactly this code.
    pub fn level_label(&self, code: &str) -> Option<&str> {
        label_among(&self.levels, code)
    }
}

pub(crate) fn label_among<'a>(levels: &'a [(String, String)], code: &str) -> Option<&'a str> {
    levels.iter().find(|(known, _)| known == code).map(|(_, label)| label.as_str())
}

impl Codebook {
    /// Whether nothing is labelled.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The labels of the column with this name, whatever its case.
    pub fn get(&self, column: &str) -> Option<&VariableLabels> {
        let exact = self.0.iter().find(|entry| entry.name == column);
        exact.or_else(|| self.0.iter().find(|entry| cell::fold(&entry.name) == cell::fold(column)))
    }

    /// What to show for a column: its label, or else its name.
    pub fn variable<'a>(&'a self, column: &'a str) -> &'a str {
        self.get(column).and_then(|entry| entry.label.as_deref()).unwrap_or(column)
    }

    /// What to show for a level: its label, or else its code.
    pub fn level<'a>(&'a self, column: &str, code: &'a str) -> &'a str {
        self.get(column).and_then(|entry| entry.level_label(code)).unwrap_or(code)
    }

    /// Labels a column. An empty label removes the one that it had.
    pub fn set_variable(&mut self, column: &str, label: &str) {
        self.change(column, |entry| entry.label = tidy(label));
    }

    /// Labels a level. An empty label removes the one that it had.
    pub fn set_level(&mut self, column: &str, code: &str, label: &str) {
        self.change(column, |entry| {
            let place = entry.levels.iter().position(|(known, _)| known == code);
            match (place, tidy(label)) {
                (Some(place), Some(label)) => entry.levels[place].1 = label,
                (Some(place), None) => _ = entry.levels.remove(place),
                (None, Some(label)) => entry.levels.push((code.into(), label)),
                (None, None) => {}
            }
        });
    }

    /// Takes another's labels, in place of its own where both have one.
    pub fn merge(&mut self, other: &Self) {
        for entry in &other.0 {
            if let Some(label) = &entry.label {
                self.set_variable(&entry.name, label);
            }
            entry.levels.iter().for_each(|(code, label)| self.set_level(&entry.name, code, label));
        }
    }

    fn change(&mut self, column: &str, change: impl FnOnce(&mut VariableLabels)) {
        let place = self.0.iter().position(|entry| entry.name == column).unwrap_or_else(|| {
            self.0.push(VariableLabels { name: column.into(), ..VariableLabels::default() });
            self.0.len() - 1
        });
        change(&mut self.0[place]);
        self.0.retain(|entry| entry.label.is_some() || !entry.levels.is_empty());
    }
}

/// A label on one line, unless it is empty.
fn tidy(label: &str) -> Option<String> {
    let words: Vec<&str> = cell::trim(label).split_ascii_whitespace().collect();
    (!words.is_empty()).then(|| words.join(" "))
}
