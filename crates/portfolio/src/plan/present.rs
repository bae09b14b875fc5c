//! How topics and files are named to the user.

use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use super::Topic;

/// The file that some choices were made for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Named {
    /// As it is shown to the user.
    pub name: String,
    /// Present for the simulated sample, with the language of its headings.
    pub sample: Option<Lang>,
}

impl Topic {
    /// Its title in the report.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Capital => lang.pick("Expected loss and capital", "Perte attendue et fonds propres"),
            Self::Survival => lang.pick("Time to default", "Délai avant le défaut"),
            Self::Cox => lang.pick("Cox model", "Modèle de Cox"),
            Self::Hazard => lang.pick("Default and the economy", "Défaut et conjoncture"),
            Self::Migration => lang.pick("Migrations between grades", "Migrations entre notes"),
            Self::Ecl => lang.pick("Expected credit loss (IFRS 9)", "Pertes de crédit attendues (IFRS 9)"),
        }
    }
}
