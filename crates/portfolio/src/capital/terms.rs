//! The user's choices about capital, and their ranges.

use ardoise_credit::capital::{Class, Commitment, Exposure, Rules, Weighed};
use ardoise_credit::scale::Scale;
use ardoise_dataset::field::Field;
use serde::{Deserialize, Serialize};

use crate::range::{OutOfRange, POSITIVE, SHARE, Setting, at_least};

/// Turns a capital charge into risk-weighted assets: the inverse of 8 %.
const ASSETS_PER_CHARGE: f64 = 12.5;

/// Every choice about capital. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Terms {
    /// The accord whose weights and floors apply.
    pub rules: Rules,
    /// Whether Basel II's factor of 1.06 applies.
    pub scaling: bool,
    /// Stands in for a blank class.
    pub class: Class,
    /// Stands in for a blank kind of commitment.
    pub commitment: Commitment,
    /// Stands in for a blank LGD. Without it, the rule set's does.
    pub lgd: Option<f64>,
    /// The same for the CCF.
    pub ccf: Option<f64>,
    /// The same for the maturity, in years.
    pub maturity: Option<f64>,
    /// Gives grades, weights and rates to loans that no model scores.
    pub scale: Option<Scale>,
    /// Capital as a share of risk-weighted assets.
    pub minimum: f64,
    /// The capital that the lender holds. Solvency ratios need it.
    pub own_funds: Option<f64>,
    /// The year's result before credit losses.
    pub result: Option<f64>,
    /// The capital required for market risk, which weighs on solvency ratios.
    pub market_charge: f64,
    /// The same for operational risk.
    pub operational_charge: f64,
    /// From each number of days past due, the share provisioned.
    pub arrears: Vec<[f64; 2]>,
    /// The interest rate of a loan that has none in the file or the scale.
    pub rate: Option<f64>,
    /// What the money costs in a year, as a share of the drawn amount.
    pub funding_cost: f64,
    /// What running a loan costs, likewise.
    pub operating_cost: f64,
    /// What IRB capital should earn in a year.
    pub target_return: f64,
    /// The level of the value at risk.
    pub confidence: f64,
    /// CreditRisk+ rounds losses to this amount. Without it, one is chosen to suit the book.
    pub loss_unit: Option<f64>,
    /// The default rate's standard deviation over its mean.
    pub volatility: f64,
    /// The worse year to compare with today.
    pub stress: Stress,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            rules: Rules::Basel2,
            scaling: false,
            class: Class::Corporate,
            commitment: Commitment::Long,
            lgd: None,
            ccf: None,
            maturity: None,
            scale: None,
            minimum: 0.08,
            own_funds: None,
            result: None,
            market_charge: 0.0,
            operational_charge: 0.0,
            // Banque d'Algérie, rule 14-03.
            arrears: vec![[90.0, 0.2], [180.0, 0.5], [360.0, 1.0]],
            rate: None,
            funding_cost: 0.0,
            operating_cost: 0.0,
            target_return: 0.1,
            confidence: 0.999,
            loss_unit: None,
            volatility: 0.0,
            stress: Stress::default(),
        }
    }
}

/// A shock to every loan. The default is none.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Stress {
    /// Multiplies every PD.
    pub pd: f64,
    /// Multiplies every LGD.
    pub lgd: f64,
    /// Lowers every grade and agency rating.
    pub notches: u8,
}

impl Default for Stress {
    fn default() -> Self {
        Self { pd: 1.0, lgd: 1.0, notches: 0 }
    }
}

impl Terms {
    /// The fields that have one value for all loans here, and whose columns are therefore not guessed.
    pub fn given(&self) -> Vec<Field> {
        self.rate.map(|_| Field::Rate).into_iter().collect()
    }

    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        Setting::Lgd.share_within(self.lgd, SHARE)?;
        Setting::Ccf.share_within(self.ccf, SHARE)?;
        Setting::Maturity.within(self.maturity, POSITIVE)?;
        Setting::Minimum.share_within(self.minimum, 0.001..=1.0)?;
        Setting::MarketCharge.within(self.market_charge, POSITIVE)?;
        Setting::OperationalCharge.within(self.operational_charge, POSITIVE)?;
        Setting::Rate.share_within(self.rate, 0.0..=2.0)?;
        Setting::FundingCost.share_within(self.funding_cost, -0.1..=1.0)?;
        Setting::OperatingCost.share_within(self.operating_cost, SHARE)?;
        Setting::TargetReturn.share_within(self.target_return, SHARE)?;
        Setting::Confidence.share_within(self.confidence, 0.5..=0.999_999)?;
        Setting::LossUnit.within(self.loss_unit, at_least(1e-9))?;
        Setting::Volatility.share_within(self.volatility, 0.0..=3.0)?;
        Setting::StressPd.within(self.stress.pd, POSITIVE)?;
        Setting::StressLgd.within(self.stress.lgd, POSITIVE)?;
        let mut earliest = 0.0;
        for &[days, rate] in &self.arrears {
            Setting::ArrearsDays.within(days, at_least(earliest))?;
            Setting::ArrearsRate.share_within(rate, SHARE)?;
            earliest = days + 1.0;
        }
        Ok(())
    }

    pub(super) fn weigh(&self, exposure: &Exposure) -> Weighed {
        let set = self.rules.set();
        let weighed = set.weigh(exposure);
        let scaling = if self.scaling { set.scaling() } else { 1.0 };
        Weighed { irb_weight: weighed.irb_weight * scaling, ..weighed }
    }

    /// How many arrears bands start on or before this day.
    pub(super) fn arrears_band(&self, days: f64) -> usize {
        self.arrears.partition_point(|[from, _]| *from <= days)
    }

    /// The share provisioned of a loan that is so many days past due.
    pub(super) fn provision_rate(&self, days: f64) -> f64 {
        self.arrears[..self.arrears_band(days)].last().map_or(0.0, |[_, rate]| *rate)
    }

    /// Own funds over the risk-weighted assets of credit, market and operational risk.
    pub(super) fn solvency(&self, credit_rwa: f64) -> Option<f64> {
        Some(self.own_funds? / (credit_rwa + ASSETS_PER_CHARGE * (self.market_charge + self.operational_charge)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_band_of_arrears_includes_its_first_day() {
        let rates = [89.0, 90.0, 179.0, 180.0, 360.0].map(|days| Terms::default().provision_rate(days));
        assert_eq!(rates, [0.0, 0.2, 0.2, 0.5, 1.0]);
    }

    /// 100 / (750 + 12.5 × (8 + 12)) = 10 %.
    #[test]
    fn other_charges_count_as_assets_in_the_solvency_ratio() {
        let terms = Terms { own_funds: Some(100.0), market_charge: 8.0, operational_charge: 12.0, ..Terms::default() };
        assert_eq!(terms.solvency(750.0), Some(0.1));
    }
}
