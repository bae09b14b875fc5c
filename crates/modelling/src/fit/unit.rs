//! The change in a number for which its effect is shown.

use ardoise_stats::summary;
use ardoise_table::cell::fold;

use crate::frame::{Frame, Predictor};
use crate::sample::Sample;

/// About this many rows are enough to choose a round number.
const LOOKED_AT: usize = 2003;
const YEAR: f64 = 12.0;

/// The user's step for a number, or else a round one. `deviation` is the number's standard deviation.
pub fn of(sample: &Sample, predictor: &Predictor, deviation: f64) -> Option<f64> {
    let values = predictor.quantities()?;
    let place = sample.view.place(&predictor.name).ok();
    let is_its =
        |(name, step): &&(String, f64)| sample.view.place(name).ok() == place && step.is_finite() && *step > 0.0;
    let chosen = sample.recipe.units.iter().rfind(is_its).map(|(_, step)| *step);
    Some(chosen.unwrap_or_else(|| round(&predictor.name, values, deviation)))
}

/// The standard deviation of a number, however it enters.
pub fn deviation(frame: &Frame, predictor: &Predictor) -> Option<f64> {
    Some(frame.moments(predictor.quantities()?)[1]).filter(|deviation| deviation.is_finite())
}

/// One or five times a power of ten, near the values' spread. Whole numbers move by 1 at least, and months by a year.
fn round(name: &str, values: &[f64], deviation: f64) -> f64 {
    let values: Vec<f64> = values.iter().step_by(values.len() / LOOKED_AT + 1).copied().collect();
    let middle = summary::quantile(&values, 0.9) - summary::quantile(&values, 0.1);
    // A few wild values inflate the deviation beyond what most rows ever differ by.
    let spread = if middle > 0.0 && deviation > middle { middle / 2.0 } else { deviation };
    if !spread.is_normal() {
        return 1.0;
    }
    let is_whole = values.iter().all(|value| value.fract() == 0.0);
    let half_years = values.iter().filter(|&&value| value > 0.0 && value % (YEAR / 2.0) == 0.0).count();
    let is_named = ["month", "mois"].iter().any(|word| fold(name).contains(word));
    if is_whole && (6.0..100.0).contains(&spread) && (is_named || 2 * half_years > values.len()) {
        return YEAR;
    }
    let most = 1.25 * spread;
    let exponent = libm::log10(most).floor();
    let power = libm::pow(10.0, exponent.abs());
    // Dividing gives 0.05 exactly as it is typed, which multiplying by 0.01 may not.
    let step = |digit: f64| if exponent < 0.0 { digit / power } else { digit * power };
    let step = if step(5.0) <= most { step(5.0) } else { step(1.0) };
    if is_whole { step.max(1.0) } else { step }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit(name: &str, values: &[f64]) -> f64 {
        round(name, values, summary::mean_and_deviation(values, None)[1])
    }

    /// By hand, the deviations are 0.55, 13, 2,582 and 0.065.
    #[test]
    fn a_unit_is_round_and_near_the_spread() {
        assert_eq!(unit("flag", &[0.0, 1.0, 1.0, 0.0, 0.0]), 1.0);
        assert_eq!(unit("age", &[23.0, 31.0, 44.0, 52.0]), 10.0);
        assert_eq!(unit("amount", &[1000.0, 3000.0, 5000.0, 7000.0]), 1000.0);
        assert_eq!(unit("ratio", &[0.1, 0.15, 0.2, 0.25]), 0.05);
    }

    #[test]
    fn months_move_by_a_year() {
        assert_eq!(unit("term", &[6.0, 12.0, 24.0, 36.0, 15.0]), 12.0);
        assert_eq!(unit("Months on book", &[5.0, 13.0, 25.0, 37.0]), 12.0);
        assert_eq!(unit("monthly income", &[1200.0, 2400.0, 3600.0]), 1000.0);
    }

    #[test]
    fn one_wild_value_does_not_set_the_unit() {
        let ratios: Vec<f64> = (0..99).map(|step| f64::from(step) / 100.0).chain([50_000.0]).collect();
        assert!(unit("utilisation", &ratios) <= 0.5);
    }
}
