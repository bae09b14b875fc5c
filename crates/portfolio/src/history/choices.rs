//! What the user says about a migration matrix.

use ardoise_dataset::Fix;
use serde::{Deserialize, Serialize};

/// Where a migration matrix comes from, and what its states mean.
/// Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Migration {
    /// The history's column of grades or arrears.
    pub state: String,
    /// The state that means default. Without one, the history's outcome says which rows are in default.
    pub bad: Option<String>,
    /// A matrix as text, in place of the history.
    pub pasted: Option<String>,
    /// How long its period lasts; a year unless given.
    pub pasted_months: Option<f64>,
    /// Whether rows far from 1 are rescaled, rather than refused.
    pub rescale: bool,
    /// In periods; five years unless given, or ten periods of unknown length.
    pub horizon: Option<f64>,
    /// For a history of rating actions: the months between the calendar dates at which ratings are read.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cohorts: Option<f64>,
    /// The states that mean that a rating was withdrawn.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub withdrawn: Vec<String>,
    /// Other states that mean default, and are counted with `bad`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub also_bad: Vec<String>,
}

impl Migration {
    /// Makes the change, if it is one to these choices.
    pub fn mend(&mut self, fix: Fix) {
        match fix {
            Fix::Cohorts(months) => self.cohorts = Some(months.into()),
            Fix::MigrateByCohorts => {
                if self.pasted.is_some() {
                    self.switch_to(None);
                }
                self.cohorts = Some(12.0);
            }
            Fix::Withdrawn(states) => self.withdrawn.extend(states),
            Fix::AlsoDefault(states) => self.also_bad.extend(states),
            Fix::Rescale => self.rescale = true,
            _ => {}
        }
    }

    /// Takes another matrix, or else the history. What was said of the old states no longer holds.
    pub fn switch_to(&mut self, pasted: Option<String>) {
        self.pasted = pasted;
        self.rescale = false;
        self.forget_states();
    }

    /// Forgets which states mean default or a withdrawal.
    pub fn forget_states(&mut self) {
        self.bad = None;
        self.also_bad.clear();
        self.withdrawn.clear();
    }

    /// The states that were said to mean default.
    pub(super) fn defaults(&self) -> impl Iterator<Item = &String> {
        self.bad.iter().flat_map(|bad| [bad].into_iter().chain(&self.also_bad))
    }
}
