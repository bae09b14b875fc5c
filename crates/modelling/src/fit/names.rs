//! What it takes to speak of a model's variables as the user does.

use ardoise_table::Codebook;
use serde::{Deserialize, Serialize};

use crate::sample::Sample;

/// The user's labels, and the numbers that the file wrote as percentages.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Names {
    /// Of variables and of levels.
    pub codebook: Codebook,
    /// The columns that hold 0.079 where the file said 7.9 %.
    pub percentages: Vec<String>,
}

impl Names {
    pub(super) fn of(sample: &Sample) -> Self {
        let percentages = sample.view.columns.iter().filter(|column| column.percent);
        Self { codebook: sample.view.codebook(), percentages: percentages.map(|column| column.name.clone()).collect() }
    }

    /// Whether there is nothing to know.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether a variable's values are to be shown as percentages.
    pub fn is_percentage(&self, variable: &str) -> bool {
        self.percentages.iter().any(|name| name == variable)
    }
}
