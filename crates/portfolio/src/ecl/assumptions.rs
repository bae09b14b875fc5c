//! What a book's ECL takes for granted, and what its reader should be warned of.

use ardoise_dataset::field::Field;

use super::loan::FIELDS;
use super::outlook;
use super::provided::Provided;
use crate::basis::{Assumption, Basis, StandIn};
use crate::history::structure::Source;
use crate::warning::Warning;

impl Provided<'_> {
    pub(super) fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.rows.warnings.clone();
        warnings.extend(outlook::alike(&self.outlooks, &self.structure));
        warnings.extend(self.incomplete_staging());
        let of_history = |cause| Warning::TermStructure { source: self.terms.source, cause };
        warnings.extend(self.structure.warnings.iter().cloned().map(of_history));
        warnings
    }

    /// Warns of the staging tests that the book gives no means to make.
    fn incomplete_staging(&self) -> Option<Warning> {
        let lacking: Vec<Field> =
            [Field::PdOrigination, Field::DaysPastDue].into_iter().filter(|&field| !self.sheet.has(field)).collect();
        (!lacking.is_empty() && !self.sheet.has(Field::Stage)).then_some(Warning::StagingIncomplete(lacking))
    }

    pub(super) fn basis(&self) -> Basis {
        let Self { sheet, terms, .. } = self;
        let loans = &self.rows.loans;
        let of_all = |field, stand_in| sheet.assumed(field, loans.iter().map(|loan| loan.row), stand_in);
        let of_unimpaired = |field, stand_in| {
            sheet.assumed(field, loans.iter().filter(|loan| loan.reason.stage() < 3).map(|loan| loan.row), stand_in)
        };
        let is_learnt = terms.source != Source::Flat;
        let depends_on_age = is_learnt && terms.source != Source::Migration;
        let found = [
            of_all(Field::Lgd, StandIn::Lgd(terms.lgd)),
            of_all(Field::Ccf, StandIn::Ccf(terms.ccf)).filter(|_| sheet.has(Field::Undrawn)),
            of_unimpaired(Field::Rate, terms.rate.map_or(StandIn::GradeRate, StandIn::Rate)),
            of_unimpaired(Field::Months, StandIn::Duration(terms.months.unwrap_or_default())),
            of_unimpaired(Field::Repayment, StandIn::Repayment(terms.repayment)),
            of_unimpaired(Field::DaysPastDue, StandIn::Zero).filter(|_| sheet.has(Field::DaysPastDue)),
            of_unimpaired(Field::PdOrigination, StandIn::NoRise).filter(|_| sheet.has(Field::PdOrigination)),
            of_unimpaired(Field::MonthsOnBook, StandIn::Zero).filter(|_| depends_on_age),
            (is_learnt && sheet.has(Field::Pd)).then_some(Assumption::PdsOnlyStage),
        ];
        let mut assumptions = sheet.premises(FIELDS, &self.rows);
        assumptions.extend(found.into_iter().flatten());
        assumptions.extend(self.structure.notes.iter().cloned().map(Assumption::History));
        assumptions.extend(outlook::unset_drivers(terms, &self.structure));
        self.rows.basis(assumptions)
    }
}
