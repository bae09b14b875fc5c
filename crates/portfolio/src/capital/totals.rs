//! Sums over some loans.

use serde::Serialize;

use super::loan::Loan;
use super::terms::Terms;

/// The sums and ratios of some loans.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Totals {
    /// How many they are.
    pub loans: usize,
    /// What they owe today.
    pub drawn: f64,
    /// Their exposure at default, with the converted part of what is undrawn.
    pub ead: f64,
    /// The plain mean over the loans not in default, or 1 if all are.
    pub pd: f64,
    /// Over one year.
    pub expected_loss: f64,
    /// As a share of the drawn amount.
    pub expected_loss_share: f64,
    /// Risk-weighted assets by the standardised approach.
    pub standard_rwa: f64,
    /// By the lender's weights. Absent unless every loan has one.
    pub own_rwa: Option<f64>,
    /// By the IRB formulas.
    pub irb_rwa: f64,
    /// The minimum ratio times `standard_rwa`.
    pub standard_capital: f64,
    /// The minimum ratio times `own_rwa`.
    pub own_capital: Option<f64>,
    /// The minimum ratio times `irb_rwa`.
    pub irb_capital: f64,
    /// What their arrears call for.
    pub provision: f64,
    /// A year's interest less costs. Absent unless every loan has a rate or a margin.
    pub margin: Option<f64>,
    /// The margin less expected loss, over IRB capital.
    pub raroc: Option<f64>,
    /// The interest rate that covers costs and expected loss.
    pub break_even_rate: f64,
    /// The one that also pays the target return on IRB capital.
    pub target_rate: f64,
}

impl Totals {
    pub(super) fn of<'a>(loans: impl IntoIterator<Item = &'a Loan<'a>>, terms: &Terms) -> Self {
        let loans: Vec<&Loan> = loans.into_iter().collect();
        let sum = |part: fn(&Loan) -> f64| loans.iter().fold(0.0, |sum, loan| sum + part(loan));
        let sum_if_all = |part: fn(&Loan) -> Option<f64>| loans.iter().map(|loan| part(loan)).sum::<Option<f64>>();
        let drawn = sum(|loan| loan.exposure.drawn);
        let expected_loss = sum(|loan| loan.weighed.expected_loss);
        let standard_rwa = sum(|loan| loan.weighed.standard_weight * loan.weighed.standard_ead);
        let own_rwa = sum_if_all(|loan| Some(loan.own_weight? * loan.weighed.ead));
        let irb_rwa = sum(|loan| loan.weighed.irb_weight * loan.weighed.ead);
        let irb_capital = terms.minimum * irb_rwa;
        let margin = sum_if_all(|loan| loan.margin);
        let sound = sum(|loan| f64::from(loan.is_sound()));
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
