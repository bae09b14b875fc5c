//! Provisions by days in arrears, and what each grade earns and should be charged.

use ardoise_dataset::field::Field;

use super::assessed::{Assessed, Group};
use super::loan::Loan;
use super::totals::Totals;

/// What the sound loans should earn, and what the late ones call for.
#[derive(Clone, Debug, PartialEq)]
pub struct Pricing {
    /// Absent if every loan is in default.
    pub prices: Option<Prices>,
    /// Absent if the book has no days past due.
    pub arrears: Option<Arrears>,
}

/// The return and the price of the loans not in default.
#[derive(Clone, Debug, PartialEq)]
pub struct Prices {
    /// What IRB capital should earn in a year.
    pub target_return: f64,
    /// Whether the terms give a funding cost. Without one, returns are too high and rates too low.
    pub is_funded: bool,
    /// From the safest.
    pub grades: Vec<Group>,
    /// All of those loans.
    pub total: Totals,
}

/// A book by days past due.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrears {
    /// The first starts at 0 days, and is not provisioned.
    pub bands: Vec<ArrearsBand>,
    /// The loans whose days are blank, if there are any.
    pub unknown: Option<Totals>,
}

/// The loans that are late by at least some days, and by fewer than the next band's.
#[derive(Clone, Debug, PartialEq)]
pub struct ArrearsBand {
    /// Its first day.
    pub from_days: f64,
    /// The share provisioned.
    pub rate: f64,
    /// The sums of its loans.
    pub totals: Totals,
}

impl Assessed<'_> {
    pub(super) fn pricing(&self) -> Pricing {
        Pricing { prices: self.prices(), arrears: self.sheet.has(Field::DaysPastDue).then(|| self.arrears()) }
    }

    fn prices(&self) -> Option<Prices> {
        let sound = self.loans_where(|loan| loan.is_sound());
        (!sound.is_empty()).then(|| Prices {
            target_return: self.terms.target_return,
            is_funded: self.terms.funding_cost != 0.0,
            grades: self.groups(&sound, Field::Grade),
            total: Totals::of(sound, self.terms),
        })
    }

    fn arrears(&self) -> Arrears {
        let terms = self.terms;
        let band_of = |loan: &Loan| loan.days_past_due.map(|days| terms.arrears_band(days));
        let band = |(place, &[from_days, rate]): (usize, &[f64; 2])| {
            let loans = self.loans_where(|loan| band_of(loan) == Some(place));
            ArrearsBand { from_days, rate, totals: Totals::of(loans, terms) }
        };
        let unknown = self.loans_where(|loan| loan.days_past_due.is_none());
        Arrears {
            bands: [[0.0, 0.0]].iter().chain(&terms.arrears).enumerate().map(band).collect(),
            unknown: (!unknown.is_empty()).then(|| Totals::of(unknown, terms)),
        }
    }
}
