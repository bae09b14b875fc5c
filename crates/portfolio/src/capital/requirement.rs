//! The capital that a book requires, and what its expected loss does to the lender's year.

use ardoise_dataset::field::Field;
use serde::Serialize;

use super::assessed::{Assessed, Group};
use super::totals::Totals;

/// The capital that a book requires, by approach and by group.
#[derive(Clone, Debug, PartialEq)]
pub struct Requirement {
    /// Capital as a share of risk-weighted assets.
    pub minimum: f64,
    /// Those that the book and the rule set allow.
    pub approaches: Vec<Approach>,
    /// The loans already in default, if there are any.
    pub defaulted: Option<Totals>,
    /// Absent unless the terms give the year's result.
    pub result: Option<YearResult>,
    /// Absent unless the terms give own funds.
    pub own_funds: Option<OwnFunds>,
    /// From the safest. Empty if no loan has a grade or a rating.
    pub grades: Vec<Group>,
    /// From the largest. Empty if no loan has a segment.
    pub segments: Vec<Group>,
    /// From the largest.
    pub classes: Vec<Group>,
}

/// The lender's result for the year.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct YearResult {
    /// Before credit losses.
    pub before: f64,
    /// After the expected loss.
    pub after: f64,
}

/// What the expected loss does to the lender's own funds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OwnFunds {
    /// The loss over today's funds.
    pub loss_share: f64,
    /// The funds after the year's result and the loss.
    pub at_year_end: f64,
}

/// A way to weigh assets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ApproachKind {
    /// The rule set's table of weights.
    Standard,
    /// The weights of the lender's file or scale.
    OwnWeights,
    /// The formulas on PD, LGD and maturity.
    Irb,
    /// IRB, but at least the output floor's share of the standardised assets.
    IrbFloored,
}

/// The whole book, weighed in one way.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Approach {
    /// The name of `kind` for programs.
    pub name: &'static str,
    /// How it is weighed.
    #[serde(skip)]
    pub kind: ApproachKind,
    /// The risk-weighted assets of credit.
    pub rwa: f64,
    /// The minimum ratio times those.
    pub capital: f64,
    /// Absent unless the terms give own funds.
    pub solvency_ratio: Option<f64>,
}

impl ApproachKind {
    const ALL: [Self; 4] = [Self::Standard, Self::OwnWeights, Self::Irb, Self::IrbFloored];

    fn key(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::OwnWeights => "own",
            Self::Irb => "irb",
            Self::IrbFloored => "irb_floored",
        }
    }
}

impl Assessed<'_> {
    pub(super) fn requirement(&self) -> Requirement {
        let terms = self.terms;
        let loss = self.total.expected_loss;
        let all = self.all_loans();
        let defaulted = self.loans_where(|loan| loan.is_in_default());
        Requirement {
            minimum: terms.minimum,
            approaches: ApproachKind::ALL.into_iter().filter_map(|kind| self.approach(kind)).collect(),
            defaulted: (!defaulted.is_empty()).then(|| Totals::of(defaulted, terms)),
            result: terms.result.map(|before| YearResult { before, after: before - loss }),
            own_funds: terms.own_funds.map(|funds| OwnFunds {
                loss_share: loss / funds,
                at_year_end: funds + terms.result.unwrap_or(0.0) - loss,
            }),
            grades: self.groups(&all, Field::Grade),
            segments: self.groups(&all, Field::Segment),
            classes: self.groups(&all, Field::Class),
        }
    }

    fn approach(&self, kind: ApproachKind) -> Option<Approach> {
        let total = &self.total;
        let rwa = match kind {
            ApproachKind::Standard => total.standard_rwa,
            ApproachKind::OwnWeights => total.own_rwa?,
            ApproachKind::Irb => total.irb_rwa,
            ApproachKind::IrbFloored => {
                let floor = self.terms.rules.set().output_floor();
                (floor > 0.0).then(|| total.irb_rwa.max(floor * total.standard_rwa))?
            }
        };
        let capital = self.terms.minimum * rwa;
        Some(Approach { name: kind.key(), kind, rwa, capital, solvency_ratio: self.terms.solvency(rwa) })
    }
}
