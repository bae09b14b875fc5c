//! Every choice of the Portfolio screens. Drafts and studies keep these, so fields may be added but not renamed.

mod present;
mod questions;
mod resolve;
mod tie;

use serde::{Deserialize, Serialize};

pub use self::present::Named;
pub use self::tie::{Modelled, Tie, TiedPds};
use crate::book::Loans;
use crate::capital::{Capital, Part, Terms};
use crate::ecl::{self, Ecl};
use crate::history::{History, Method, Migration};
use crate::subject::Subject;

/// Every choice of the Portfolio screens.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Plan {
    /// The file that `loans` was chosen for.
    pub loans_file: Named,
    /// The book, which capital and ECL share.
    pub loans: Loans,
    /// The terms of capital, pricing, losses and stress.
    pub capital: Terms,
    /// The file that `history` was chosen for.
    pub history_file: Named,
    /// The past loans from which lifetime PDs are learnt.
    pub history: History,
    /// How moves between grades are counted or read.
    pub migration: Migration,
    /// The terms of expected credit loss.
    pub ecl: ecl::Terms,
    /// The results that the user has had on screen for these files. The report covers these and no others.
    pub topics: Vec<Topic>,
    /// The parts of [`Topic::Capital`] that the user has had on screen. Without the list, the report covers them all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parts: Option<Vec<Part>>,
    /// What is taken from the study. [`Plan::resolve`] puts it in place.
    #[serde(skip_serializing_if = "Tie::is_none")]
    pub tie: Tie,
}

/// One chapter of results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    /// Expected loss, capital, pricing, losses and stress.
    Capital,
    /// Kaplan-Meier curves.
    Survival,
    /// A proportional-hazards model.
    Cox,
    /// A discrete-time hazard, which may depend on the economy.
    Hazard,
    /// Moves between grades.
    Migration,
    /// Stages and provisions under IFRS 9.
    Ecl,
}

impl Topic {
    /// In the order of the report.
    pub const ALL: [Self; 6] = [Self::Capital, Self::Survival, Self::Cox, Self::Hazard, Self::Migration, Self::Ecl];

    /// The topic that a question belongs to.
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

    /// Whether the report has the answer to a question.
    pub fn covers(&self, subject: &Subject) -> bool {
        let covers_part = if let Subject::Capital(_, part) = subject { self.covers_part(*part) } else { true };
        self.topics.contains(&Topic::of(subject)) && covers_part
    }

    /// The other parts rest on the first, so it is always there.
    fn covers_part(&self, part: Part) -> bool {
        part == Part::Loans || self.parts.as_ref().is_none_or(|parts| parts.contains(&part))
    }

    /// Adds the answer to a question to the report.
    pub fn cover(&mut self, subject: &Subject) {
        let topic = Topic::of(subject);
        if !self.topics.contains(&topic) {
            self.topics.push(topic);
            if topic == Topic::Capital {
                self.parts = Some(Vec::new());
            }
        }
        if let Subject::Capital(_, part) = subject
            && !self.covers_part(*part)
        {
            self.parts.get_or_insert_default().push(*part);
        }
    }

    /// Whether a topic needs a file of loans of its own.
    pub fn reads_loans(&self, topic: Topic) -> bool {
        topic.is_about_loans() && self.loans.typed.is_none() && self.tie.loans.is_none()
    }

    /// Whether a topic needs the file of the history.
    pub fn reads_history(&self, topic: Topic) -> bool {
        match (topic, self.ecl.source) {
            (Topic::Capital, _) | (Topic::Ecl, ecl::Source::Flat) => false,
            (Topic::Migration, _) | (Topic::Ecl, ecl::Source::Migration) => self.migration.pasted.is_none(),
            _ => true,
        }
    }

    /// The request for capital that these choices make.
    pub fn capital(&self) -> Box<Capital> {
        Capital { loans: self.loans.clone(), terms: self.capital.clone() }.into()
    }

    /// The request for ECL that these choices make.
    pub fn ecl(&self) -> Box<Ecl> {
        let Self { loans, ecl: terms, history, migration, .. } = self.clone();
        Ecl { loans, terms, history, migration }.into()
    }
}
