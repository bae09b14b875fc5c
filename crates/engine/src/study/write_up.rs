//! How the user wants a study written up.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::portfolio::Topic;

/// The choices that shape the report. Files keep it, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WriteUp {
    /// The report takes the study's name if this is empty.
    pub title: String,
    /// Who signs it, if anyone.
    pub author: String,
    /// The sections that the user put in or left out. Any other is in if the user did what it reports.
    pub sections: BTreeMap<Section, bool>,
}

/// A section of the report that may be left out. The warnings are not one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Section {
    /// The file, its preparation and the rows left out.
    Data,
    /// Each variable on its own.
    Screening,
    /// The model's form and estimates.
    Model,
    /// Its tests and goodness of fit.
    Tests,
    /// The kept models beside it.
    SideBySide,
    /// How it does on new loans.
    Validation,
    /// The model against other kinds.
    Challengers,
    /// The rating scale and its back-test.
    Scale,
    /// Expected loss and capital.
    Capital,
    /// Kaplan-Meier curves.
    Survival,
    /// The proportional-hazards model.
    Cox,
    /// The discrete-time hazard.
    Hazard,
    /// Moves between grades.
    Migration,
    /// Stages and provisions under IFRS 9.
    Ecl,
    /// The version, the seed and the fingerprints.
    Provenance,
}

impl From<Topic> for Section {
    fn from(topic: Topic) -> Self {
        match topic {
            Topic::Capital => Self::Capital,
            Topic::Survival => Self::Survival,
            Topic::Cox => Self::Cox,
            Topic::Hazard => Self::Hazard,
            Topic::Migration => Self::Migration,
            Topic::Ecl => Self::Ecl,
        }
    }
}

impl WriteUp {
    /// Puts a section in or leaves it out. A choice that agrees with `by_default` is forgotten, so that the section
    /// follows the study again.
    pub fn choose(&mut self, section: Section, included: bool, by_default: bool) {
        if included == by_default {
            self.sections.remove(&section);
        } else {
            self.sections.insert(section, included);
        }
    }
}
