//! The request for a book's capital, and its results.

use ardoise_credit::capital::Rules;
use ardoise_dataset::Session;
use serde::{Deserialize, Serialize};

use super::assessed::{Assessed, LoanCapital};
use super::loan::FIELDS;
use super::losses::Tail;
use super::pricing::Pricing;
use super::requirement::Requirement;
use super::stress::StressTest;
use super::terms::Terms;
use super::totals::Totals;
use crate::basis::Basis;
use crate::book::{LISTED, Listing, Loans, Sheet};
use crate::error::Error;
use crate::warning::Warning;

/// Asks what a book is expected to lose, and what capital it requires.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Capital {
    /// The book.
    pub loans: Loans,
    /// The rules, and what the book does not say.
    pub terms: Terms,
}

/// Which results are wanted. The others are not computed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Part {
    /// The capital required, with the first loans.
    Loans,
    /// Prices by grade, and provisions by arrears.
    Pricing,
    /// The loss in a bad year, and concentration.
    Losses,
    /// The totals after the shock in the terms.
    Stress,
    /// Every part, but no list of loans.
    All,
}

/// A book's capital, in no language. What was not asked for is absent.
#[derive(Clone, Debug)]
pub struct Results {
    /// What was asked for.
    pub part: Part,
    /// The accord that was applied.
    pub rules: Rules,
    /// What every figure rests on.
    pub basis: Basis,
    /// The whole book's sums.
    pub total: Totals,
    /// For [`Part::Loans`].
    pub requirement: Option<Requirement>,
    /// For [`Part::Pricing`].
    pub pricing: Option<Pricing>,
    /// For [`Part::Losses`].
    pub tail: Option<Tail>,
    /// For [`Part::Stress`], if the terms have a shock.
    pub stress_test: Option<StressTest>,
    /// For [`Part::Loans`], and not for [`Part::All`].
    pub listing: Option<Listing<LoanCapital>>,
    /// What to know before trusting the figures.
    pub warnings: Vec<Warning>,
}

impl Capital {
    /// Reads and weighs the book, and computes one part of its results.
    pub fn compute(&self, part: Part, session: &mut Session) -> Result<Results, Error> {
        self.compute_only(part, |candidate| part == candidate || part == Part::All, session)
    }

    /// The same, with only the results that `wants` accepts.
    pub(crate) fn compute_only(
        &self,
        part: Part,
        wants: impl Fn(Part) -> bool,
        session: &mut Session,
    ) -> Result<Results, Error> {
        let sheet = Sheet::open(&self.loans, FIELDS, &self.terms.given(), session)?;
        let book = Assessed::new(&sheet, &self.terms)?;
        Ok(Results {
            part,
            rules: self.terms.rules,
            basis: book.basis(),
            requirement: wants(Part::Loans).then(|| book.requirement()),
            pricing: wants(Part::Pricing).then(|| book.pricing()),
            tail: wants(Part::Losses).then(|| book.tail()).transpose()?,
            stress_test: if wants(Part::Stress) { book.stress_test() } else { None },
            listing: (part == Part::Loans).then(|| book.listing(LISTED)),
            warnings: book.warnings(),
            total: book.total,
        })
    }
}
