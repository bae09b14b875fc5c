//! Every choice of the Portfolio screens. Drafts and studies keep these, so fields may be added but not renamed.

use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

use super::capital::{Capital, Part, Terms};
use super::ecl::{self, Ecl};
use super::history::{History, Method, Migration};
use super::{Loans, Subject};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Plan {
    pub loans_file: Named,
    pub loans: Loans,
    pub capital: Terms,
    pub history_file: Named,
    pub history: History,
    pub migration: Migration,
    pub ecl: ecl::Terms,
    /// The results that the user has had on screen for these files. The report covers these and no others.
    pub topics: Vec<Topic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    Capital,
    Survival,
    Cox,
    Hazard,
    Migration,
    Ecl,
}

impl Topic {
    pub const ALL: [Self; 6] = [Self::Capital, Self::Survival, Self::Cox, Self::Hazard, Self::Migration, Self::Ecl];

    pub fn of(subject: &Subject) -> Self {
        match subject {
            Subject::Capital(..) => Self::Capital,
            Subject::Survival(_, Method::KaplanMeier) => Self::Survival,
            Subject::Survival(_, Method::Cox) => Self::Cox,
            Subject::Survival(_, Method::Hazard) => Self::Hazard,
            Subject::Migration(..) => Self::Migration,
            Subject::Ecl(..) => Self::Ecl,
        }
    }

    /// Whether it is about current loans, rather than a history.
    pub fn is_about_loans(self) -> bool {
        matches!(self, Self::Capital | Self::Ecl)
    }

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

/// The file that some choices were made for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Named {
    pub name: String,
    /// Present for the simulated sample, with the language of its headings.
    pub sample: Option<Lang>,
}

impl Plan {
    /// A topic's totals, without a list of loans.
    pub fn subject(&self, topic: Topic) -> Subject {
        let history = self.history.clone().into();
        match topic {
            Topic::Capital => Subject::Capital(self.capital(), Part::All),
            Topic::Survival => Subject::Survival(history, Method::KaplanMeier),
            Topic::Cox => Subject::Survival(history, Method::Cox),
            Topic::Hazard => Subject::Survival(history, Method::Hazard),
            Topic::Migration => Subject::Migration(history, self.migration.clone()),
            Topic::Ecl => Subject::Ecl(self.ecl(), false),
        }
    }

    pub fn reads_loans(&self, topic: Topic) -> bool {
        topic.is_about_loans() && self.loans.typed.is_none()
    }

    pub fn reads_history(&self, topic: Topic) -> bool {
        match (topic, self.ecl.source) {
            (Topic::Capital, _) | (Topic::Ecl, ecl::Source::Flat) => false,
            (Topic::Migration, _) | (Topic::Ecl, ecl::Source::Migration) => self.migration.pasted.is_none(),
            _ => true,
        }
    }

    pub fn capital(&self) -> Box<Capital> {
        Capital { loans: self.loans.clone(), terms: self.capital.clone() }.into()
    }

    pub fn ecl(&self) -> Box<Ecl> {
        let Self { loans, ecl: terms, history, migration, .. } = self.clone();
        Ecl { loans, terms, history, migration }.into()
    }
}
