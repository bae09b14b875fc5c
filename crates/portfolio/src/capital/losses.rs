//! How bad a year can be, and how much of that comes from a few loans.

use ardoise_credit::capital::conditional_pd;
use ardoise_credit::capital::losses::{Distribution, Risk, suitable_unit};
use ardoise_dataset::field::Field;
use ardoise_stats::distribution::normal_quantile;
use serde::Serialize;

use super::assessed::Assessed;
use super::loan::Loan;
use crate::error::Error;
use crate::grouping::ranked;

const LARGEST: usize = 10;

/// How bad a year can be.
#[derive(Clone, Debug)]
pub struct Tail {
    /// The default rate's standard deviation over its mean. At 0, loans default independently.
    pub volatility: f64,
    /// The year's loss by CreditRisk+.
    pub credit_risk_plus: Losses,
    /// The loss at the same confidence in a book of countless small loans, with Basel's correlations.
    pub vasicek_value_at_risk: f64,
    /// How much rests on a few loans.
    pub concentration: Concentration,
}

/// The year's loss by CreditRisk+.
#[derive(Clone, Debug, Serialize)]
pub struct Losses {
    /// Each loan's loss is rounded to a multiple of this.
    pub loss_unit: f64,
    /// The level of the value at risk.
    pub confidence: f64,
    /// The mean of the distribution.
    pub mean: f64,
    /// The loss that is not exceeded, at that level.
    pub value_at_risk: f64,
    /// The mean loss in the years beyond that level.
    pub expected_shortfall: f64,
    /// The chance of each multiple of the unit.
    #[serde(skip)]
    pub distribution: Distribution,
}

/// How much of a book rests on a few loans.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Concentration {
    /// The sum of the squared shares of EAD.
    pub herfindahl: f64,
    /// The share of EAD that the ten largest loans hold.
    pub largest_ten_share: f64,
    /// Those loans, from the largest.
    #[serde(skip)]
    pub largest: Vec<LargeLoan>,
}

/// One of the largest loans.
#[derive(Clone, Debug, PartialEq)]
pub struct LargeLoan {
    /// Its line in the file, from 1.
    pub line: u32,
    /// What the lender calls it.
    pub reference: Option<String>,
    /// From the model, the file or the scale.
    pub grade: Option<String>,
    /// Its exposure at default.
    pub ead: f64,
    /// That over the book's.
    pub ead_share: f64,
    /// That over own funds, if the terms give them.
    pub own_funds_share: Option<f64>,
    /// 1 if it is in default.
    pub pd: f64,
    /// Over one year.
    pub expected_loss: f64,
}

fn risk(loan: &Loan) -> Risk {
    let weighed = &loan.weighed;
    let loss = if loan.is_in_default() { weighed.expected_loss } else { weighed.lgd * weighed.ead };
    Risk { pd: loan.exposure.pd, loss }
}

impl Assessed<'_> {
    pub(super) fn tail(&self) -> Result<Tail, Error> {
        Ok(Tail {
            volatility: self.terms.volatility,
            credit_risk_plus: self.credit_risk_plus()?,
            vasicek_value_at_risk: self.vasicek(),
            concentration: self.concentration(),
        })
    }

    fn credit_risk_plus(&self) -> Result<Losses, Error> {
        let risks: Vec<Risk> = self.rows.loans.iter().map(risk).collect();
        let confidence = self.terms.confidence;
        let suitable = suitable_unit(&risks, self.terms.volatility);
        let loss_unit = self.terms.loss_unit.unwrap_or(suitable);
        let Some(distribution) = Distribution::new(&risks, loss_unit, self.terms.volatility) else {
            return Err(Error::LossUnitTooSmall { unit: loss_unit, advised: suitable.max(10.0 * loss_unit) });
        };
        Ok(Losses {
            loss_unit,
            confidence,
            mean: distribution.mean(),
            value_at_risk: distribution.loss(distribution.quantile(confidence)),
            expected_shortfall: distribution.shortfall(confidence),
            distribution,
        })
    }

    fn vasicek(&self) -> f64 {
        let factor = normal_quantile(1.0 - self.terms.confidence);
        let loss = |loan: &Loan| {
            let pd = loan.exposure.pd;
            risk(loan).loss * conditional_pd(pd, loan.exposure.correlation(pd), factor)
        };
        self.rows.loans.iter().map(loss).sum()
    }

    fn concentration(&self) -> Concentration {
        let loans = &self.rows.loans;
        let negated_shares: Vec<f64> = loans.iter().map(|loan| -loan.weighed.ead / self.total.ead).collect();
        let largest: Vec<LargeLoan> =
            ranked(&negated_shares).into_iter().take(LARGEST).map(|place| self.large_loan(&loans[place])).collect();
        Concentration {
            herfindahl: negated_shares.iter().map(|share| share * share).sum(),
            largest_ten_share: largest.iter().map(|loan| loan.ead_share).sum(),
            largest,
        }
    }

    fn large_loan(&self, loan: &Loan) -> LargeLoan {
        let ead = loan.weighed.ead;
        LargeLoan {
            line: self.sheet.line(loan.row),
            reference: self.sheet.text(loan.row, Field::Id).map(String::from),
            grade: loan.grade.map(String::from),
            ead,
            ead_share: ead / self.total.ead,
            own_funds_share: self.terms.own_funds.map(|funds| ead / funds),
            pd: loan.exposure.pd,
            expected_loss: loan.weighed.expected_loss,
        }
    }
}
