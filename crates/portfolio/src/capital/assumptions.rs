//! What a book's capital takes for granted, and which of its loans call for a caution.

use ardoise_credit::capital::{Class, Exposure, Rules};
use ardoise_dataset::field::Field;

use super::assessed::Assessed;
use super::loan::{FIELDS, Loan};
use crate::basis::{Basis, StandIn};
use crate::warning::{Caution, Warning};

/// Beyond this turnover, in € million, Basel III imposes its LGD on a firm: CRE30.34.
const LARGE_FIRM: f64 = 500.0;

impl Assessed<'_> {
    /// Those of the reading, then the cautions.
    pub(super) fn warnings(&self) -> Vec<Warning> {
        let given_pd = |loan: &Loan| self.sheet.number(loan.row, Field::Pd).ok().flatten();
        let uses_own_weights =
            self.terms.scale.is_some() || self.rows.loans.iter().any(|loan| loan.own_weight.is_some());
        let cautions = [
            self.caution(Caution::OverdueAsDefault, &|loan| loan.is_in_default() && given_pd(loan) != Some(1.0)),
            self.caution(Caution::Floored, &|loan| loan.weighed.floored),
            self.caution(Caution::LgdNotAllowed, &|loan| self.overrides_imposed_lgd(&loan.exposure)),
            self.caution(Caution::NoOwnWeight, &|loan| uses_own_weights && loan.own_weight.is_none()),
        ];
        self.rows.warnings.iter().cloned().chain(cautions.into_iter().flatten()).collect()
    }

    fn caution(&self, caution: Caution, concerns: &dyn Fn(&Loan) -> bool) -> Option<Warning> {
        let loans = self.loans_where(concerns);
        Some(Warning::Loans { caution, loans: loans.len(), line: self.sheet.line(loans.first()?.row) })
    }

    fn overrides_imposed_lgd(&self, exposure: &Exposure) -> bool {
        let rules = self.terms.rules;
        let is_large_firm =
            exposure.class == Class::Corporate && exposure.turnover.is_some_and(|turnover| turnover > LARGE_FIRM);
        let is_imposed = rules == Rules::Basel3 && (exposure.class == Class::Bank || is_large_firm);
        is_imposed && exposure.lgd.is_some_and(|lgd| lgd != rules.set().lgd(exposure.class))
    }

    pub(super) fn basis(&self) -> Basis {
        let terms = self.terms;
        let set = terms.rules.set();
        let assumed = |field, concerns: fn(&Exposure) -> bool, stand_in| {
            let rows = self.rows.loans.iter().filter(|loan| concerns(&loan.exposure)).map(|loan| loan.row);
            self.sheet.assumed(field, rows, stand_in)
        };
        let [firms, others, ..] = set.lgd.value;
        let lgd = terms.lgd.map_or(StandIn::RulesLgd { firms, others }, StandIn::Lgd);
        let ccf = terms.ccf.unwrap_or(set.irb_ccf(terms.commitment));
        let maturity = terms.maturity.unwrap_or(set.maturity().assumed);
        let mut found = vec![
            assumed(Field::Class, |_| true, StandIn::Class(terms.class)),
            assumed(Field::Lgd, |_| true, lgd),
            assumed(Field::Ccf, |loan| loan.undrawn > 0.0, StandIn::Ccf(ccf)),
            assumed(Field::Commitment, |loan| loan.undrawn > 0.0, StandIn::Commitment(terms.commitment)),
            assumed(Field::Maturity, |loan| !loan.class.is_retail(), StandIn::Duration(maturity)),
        ];
        if terms.rules == Rules::Basel3 {
            let without_ltv = StandIn::StandardWeight(set.mortgage().without_ltv);
            let unrated = StandIn::StandardWeight(set.bank(None));
            found.push(assumed(Field::Ltv, |loan| loan.class == Class::Mortgage, without_ltv));
            found.push(assumed(Field::Rating, |loan| loan.class == Class::Bank, unrated));
        }
        let mut assumptions = self.sheet.premises(FIELDS, &self.rows);
        assumptions.extend(found.into_iter().flatten());
        self.rows.basis(assumptions)
    }
}
