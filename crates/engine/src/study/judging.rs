//! How the user judges a study's model: what is validated, where it is cut, and what it is set against.

use ardoise_credit::Model;
use serde::{Deserialize, Serialize};

use crate::challenge::{ModelKind, Standings};
use crate::validate::Subject;

/// The choices of validation, of thresholds and of challengers. Files keep it, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Judging {
    /// The PD from which the classification matrix counts a default. Youden's if there is none.
    pub threshold: Option<f64>,
    /// The score that is validated, if not the study's own model.
    pub validated: Option<OtherScore>,
    /// A column to break that validation down by.
    pub segment: Option<String>,
    /// A column between whose groups acceptance and errors are compared.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub groups: Option<String>,
    /// What a missed default costs, in refused sound clients, once the user has said.
    pub cost_ratio: Option<f64>,
    /// The share of applicants to accept, once the user has said.
    pub share_accepted: Option<f64>,
    /// The PD that last set the scale's decisions. See [`Self::cut_off_of`].
    pub cut_off: Option<f64>,
    /// Whether the model is set against the other kinds.
    pub challengers: bool,
    /// The one of them that the user chose to look at.
    pub looked_at: Option<ModelKind>,
    /// Whether every model's classification matrix is shown with them.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub matrices: bool,
    /// Whether the forest is tried with several numbers of variables a split.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub forest_tuning: bool,
}

/// A score that the study did not fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum OtherScore {
    /// One of the library's models. The study holds it whole, so that it can be replayed anywhere.
    Model(Box<Model>),
    /// Scores that the file holds.
    Column(ScoreColumn),
}

/// A column of scores, and how to judge it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ScoreColumn {
    /// Its name.
    pub score: String,
    /// Which way it runs.
    pub higher_is_safer: bool,
    /// Another column of scores, for DeLong's test.
    pub against: Option<String>,
    /// A column of grades to back-test.
    pub grade: Option<String>,
}

impl OtherScore {
    pub(super) fn name(&self) -> &str {
        match self {
            Self::Model(model) => &model.name.en,
            Self::Column(column) => &column.score,
        }
    }
}

impl From<OtherScore> for Subject {
    fn from(other: OtherScore) -> Self {
        match other {
            OtherScore::Model(model) => Self::Model(model),
            OtherScore::Column(ScoreColumn { score, higher_is_safer, against, grade }) => {
                Self::Column { score, higher_is_safer, against, grade }
            }
        }
    }
}

impl Judging {
    /// The cost of a default until the user gives one.
    pub const USUAL_COST_RATIO: f64 = 5.0;
    /// The share to accept until the user gives one.
    pub const USUAL_SHARE_ACCEPTED: f64 = 0.8;

    /// The chosen cut-off, as long as the model's scale still decides by it. The scale has the last word.
    pub fn cut_off_of(&self, model: &Model) -> Option<f64> {
        self.cut_off.filter(|&cut_off| model.scale.is_cut_at(cut_off, &model.score))
    }

    /// The kind that the user chose to look at, if it is one of this contest's challengers.
    pub fn challenger_in(&self, standings: &Standings) -> Option<ModelKind> {
        self.looked_at.filter(|&kind| standings.models.iter().skip(1).any(|standing| standing.kind == kind))
    }

    /// The name of a field whose value makes no sense, as only a file edited by hand can have.
    pub(super) fn faulty_field(&self) -> Option<&'static str> {
        let shares =
            [("threshold", self.threshold), ("share_accepted", self.share_accepted), ("cut_off", self.cut_off)];
        let share = shares.into_iter().find(|(_, share)| share.is_some_and(|share| !(0.0..=1.0).contains(&share)));
        share.map(|(name, _)| name).or(self.cost_ratio.filter(|&ratio| ratio <= 0.0).map(|_| "cost_ratio"))
    }
}
