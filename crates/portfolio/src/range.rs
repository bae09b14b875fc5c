//! Refuses a setting that lies outside its range, in the unit in which it is typed.

use std::ops::RangeInclusive;

use ardoise_credit::typed;

/// From nothing to all.
pub const SHARE: RangeInclusive<f64> = 0.0..=1.0;
/// Any amount that is not negative.
pub const POSITIVE: RangeInclusive<f64> = at_least(0.0);

/// A number among the terms of capital or ECL that has a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "each is named for the field of the terms that documents it")]
pub enum Setting {
    Lgd,
    Ccf,
    Maturity,
    Minimum,
    MarketCharge,
    OperationalCharge,
    Rate,
    FundingCost,
    OperatingCost,
    TargetReturn,
    Confidence,
    LossUnit,
    Volatility,
    StressPd,
    StressLgd,
    ArrearsDays,
    ArrearsRate,
    Months,
    Correlation,
    LateDays,
    DefaultDays,
    PdRatio,
    PdRise,
    ScenarioWeight,
    ScenarioFactor,
    PdMonths,
}

/// A setting that misses its range.
#[derive(Clone, Debug, PartialEq)]
pub struct OutOfRange {
    /// The one at fault.
    pub setting: Setting,
    /// What it was given.
    pub value: f64,
    /// What it may be. It ends at `f64::MAX` where there is no ceiling.
    pub range: RangeInclusive<f64>,
    /// Whether the value and the range are in percent.
    pub in_percent: bool,
}

/// A range with no ceiling.
pub const fn at_least(low: f64) -> RangeInclusive<f64> {
    low..=f64::MAX
}

impl Setting {
    /// For an amount, a count or a length of time. An absent value passes.
    pub(crate) fn within(self, value: impl Into<Option<f64>>, range: RangeInclusive<f64>) -> Result<(), OutOfRange> {
        match value.into() {
            Some(value) if !range.contains(&value) => {
                Err(OutOfRange { setting: self, value, range, in_percent: false })
            }
            _ => Ok(()),
        }
    }

    /// For a fraction, which is typed in percent.
    pub(crate) fn share_within(
        self,
        value: impl Into<Option<f64>>,
        range: RangeInclusive<f64>,
    ) -> Result<(), OutOfRange> {
        let percent = |share| typed::shift(share, 2);
        self.within(value.into().map(percent), percent(*range.start())..=percent(*range.end()))
            .map_err(|refusal| OutOfRange { in_percent: true, ..refusal })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_refused_in_percent() {
        let expected = OutOfRange { setting: Setting::Lgd, value: 110.0, range: 0.0..=100.0, in_percent: true };
        assert_eq!(Setting::Lgd.share_within(1.1, SHARE), Err(expected));
    }

    #[test]
    fn a_bound_or_no_value_passes_but_nan_does_not() {
        assert!(Setting::Maturity.within(0.0, POSITIVE).is_ok());
        assert!(Setting::Maturity.within(None, POSITIVE).is_ok());
        assert!(Setting::Maturity.within(f64::NAN, POSITIVE).is_err());
    }
}
