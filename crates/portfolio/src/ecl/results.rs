//! A book's expected credit loss, in no language.

use ardoise_dataset::Session;
use ardoise_dataset::field::Field;

use super::breakdown::Breakdown;
use super::groups::{Group, LoanLoss, ScenarioLoss};
use super::loan::FIELDS;
use super::provided::Provided;
use super::terms::Ecl;
use crate::basis::Basis;
use crate::book::{LISTED, Listing, Sheet};
use crate::error::Error;
use crate::history::structure::Source;
use crate::warning::Warning;

/// A book's expected credit loss, in no language.
#[derive(Clone, Debug, PartialEq)]
pub struct Results {
    /// Where the term structure of PDs came from.
    pub source: Source,
    /// What every figure rests on.
    pub basis: Basis,
    /// The whole book.
    pub total: Group,
    /// All three, even those without a loan.
    pub stages: Vec<Group>,
    /// From the safest. Empty if the book has no grades.
    pub grades: Vec<Group>,
    /// The same by segment.
    pub segments: Vec<Group>,
    /// At least the central one.
    pub scenarios: Vec<ScenarioLoss>,
    /// That of the loan typed in, or else of the one that the terms name.
    pub breakdown: Option<Breakdown>,
    /// The first loans, if they were asked for.
    pub listing: Option<Listing<LoanLoss>>,
    /// What to know before trusting the figures.
    pub warnings: Vec<Warning>,
}

impl Ecl {
    /// Learns the term structure, then stages and provides for each loan. With `listed`, the first loans are kept.
    pub fn compute(&self, listed: bool, session: &mut Session) -> Result<Results, Error> {
        let sheet = Sheet::open(&self.loans, FIELDS, &self.terms.given(), session)?;
        let book = Provided::new(&sheet, self, session)?;
        let total = book.total();
        let mut warnings = book.warnings();
        let breakdown = book.breakdown().unwrap_or_else(|warning| {
            warnings.push(warning);
            None
        });
        Ok(Results {
            source: self.terms.source,
            basis: book.basis(),
            stages: book.stages(),
            grades: book.groups(Field::Grade),
            segments: book.groups(Field::Segment),
            scenarios: book.scenarios(&total),
            total,
            breakdown,
            listing: listed.then(|| book.listing(LISTED)),
            warnings,
        })
    }
}
