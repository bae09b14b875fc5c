//! Sums over the whole book and over its parts.

use ardoise_text::{Lang, Text};
use serde::Serialize;

use super::{Assessed, Loan, Terms};
use crate::Field;
use crate::grouped;
use crate::ranked;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Totals {
    pub loans: usize,
    pub drawn: f64,
    pub ead: f64,
    /// The plain mean over the loans not in default, or 1 if all are.
    pub pd: f64,
    pub expected_loss: f64,
    /// As a share of the drawn amount.
    pub expected_loss_share: f64,
    pub standard_rwa: f64,
    /// Absent unless every loan has a weight of its own.
    pub own_rwa: Option<f64>,
    pub irb_rwa: f64,
    pub standard_capital: f64,
    pub own_capital: Option<f64>,
    pub irb_capital: f64,
    pub provision: f64,
    /// Absent unless every loan has a rate or a margin.
    pub margin: Option<f64>,
    pub raroc: Option<f64>,
    /// The interest rate that covers costs and expected loss.
    pub break_even_rate: f64,
    /// The one that also pays the target return on IRB capital.
    pub target_rate: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Group {
    pub name: Text,
    #[serde(flatten)]
    pub totals: Totals,
}

impl Totals {
    pub(super) fn of(loans: &[&Loan], terms: &Terms) -> Self {
        let sum = |part: fn(&Loan) -> f64| loans.iter().fold(0.0, |sum, loan| sum + part(loan));
        let all = |part: fn(&Loan) -> Option<f64>| loans.iter().map(|loan| part(loan)).sum::<Option<f64>>();
        let (drawn, expected_loss) = (sum(|loan| loan.exposure.drawn), sum(|loan| loan.weighed.expected_loss));
        let standard_rwa = sum(|loan| loan.weighed.standard_weight * loan.weighed.standard_ead);
        let own_rwa = all(|loan| Some(loan.own_weight? * loan.weighed.ead));
        let irb_rwa = sum(|loan| loan.weighed.irb_weight * loan.weighed.ead);
        let (irb_capital, margin) = (terms.minimum * irb_rwa, all(|loan| loan.margin));
        let sound = sum(|loan| f64::from(loan.exposure.pd < 1.0));
        let break_even_rate = terms.funding_cost + terms.operating_cost + expected_loss / drawn;
        Self {
            loans: loans.len(),
            drawn,
            ead: sum(|loan| loan.weighed.ead),
            pd: if sound > 0.0 { sum(|loan| loan.exposure.pd.fract()) / sound } else { 1.0 },
            expected_loss,
            expected_loss_share: expected_loss / drawn,
            standard_rwa,
            own_rwa,
            irb_rwa,
            standard_capital: terms.minimum * standard_rwa,
            own_capital: own_rwa.map(|rwa| terms.minimum * rwa),
            irb_capital,
            provision: sum(|loan| loan.exposure.provision * loan.exposure.drawn),
            margin,
            raroc: margin.map(|margin| (margin - expected_loss) / irb_capital).filter(|raroc| raroc.is_finite()),
            break_even_rate,
            target_rate: break_even_rate + terms.target_return * irb_capital / drawn,
        }
    }
}

impl<'a> Assessed<'a> {
    pub(super) fn total(&self) -> Totals {
        Totals::of(&self.loans.iter().collect::<Vec<_>>(), self.terms)
    }

    /// A loan's grade or, in a book without grades, its agency rating.
    fn label(&self, loan: &Loan<'a>, field: Field) -> Option<&'a str> {
        match field {
            Field::Grade if self.sheet.has(field) || self.terms.scale.is_some() => loan.grade,
            Field::Grade => loan.exposure.rating.map(|rating| rating.symbol()),
            Field::Class => Some(loan.exposure.class.name(Lang::En)),
            _ => self.sheet.text(loan.row, field),
        }
    }

    /// The places of some loans by grade, segment or class. Empty if no loan has one.
    pub(super) fn parts(&self, loans: &[&Loan<'a>], field: Field) -> Vec<(String, Vec<usize>)> {
        let labels = || loans.iter().map(|loan| self.label(loan, field));
        if labels().all(|label| label.is_none()) { Vec::new() } else { grouped(labels()) }
    }

    /// Grades come from the safest, and other parts from the largest.
    pub(super) fn groups(&self, loans: &[&Loan<'a>], field: Field) -> Vec<Group> {
        let group = |(name, places): (String, Vec<usize>)| {
            let own: Vec<&Loan> = places.iter().map(|&place| loans[place]).collect();
            let class = own[0].exposure.class;
            let name =
                if field == Field::Class { Text::both(|lang| class.name(lang).into()) } else { Text::same(&name) };
            Group { name, totals: Totals::of(&own, self.terms) }
        };
        let groups: Vec<Group> = self.parts(loans, field).into_iter().map(group).collect();
        let key = |group: &Group| if field == Field::Grade { group.totals.pd } else { -group.totals.ead };
        ranked(&groups.iter().map(key).collect::<Vec<_>>()).into_iter().map(|place| groups[place].clone()).collect()
    }
}
