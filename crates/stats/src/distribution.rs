//! Tail probabilities, and the tests that use them.

use std::f64::consts::SQRT_2;

use serde::{Deserialize, Serialize};
use statrs::function::gamma::checked_gamma_ur;

/// The normal quantile that bounds a 95 % interval: R's `qnorm(0.975)`.
pub const Z_95: f64 = 1.959_963_984_540_054;

/// The level at which a test is significant.
pub const ALPHA: f64 = 0.05;

/// A statistic that follows χ² when the null hypothesis holds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ChiSquare {
    /// The observed value.
    pub statistic: f64,
    /// Degrees of freedom.
    pub df: usize,
    /// The chance of a value at least this large.
    pub p_value: f64,
}

impl ChiSquare {
    /// The test, unless it has no degree of freedom or no finite statistic.
    pub fn new(statistic: f64, df: usize) -> Option<Self> {
        if df == 0 || !statistic.is_finite() {
            return None;
        }
        // Rounding can leave a difference of equal likelihoods just below zero.
        let statistic = statistic.max(0.0);
        let p_value = match df {
            _ if statistic == 0.0 => 1.0,
            1 => libm::erfc((statistic / 2.0).sqrt()),
            _ => checked_gamma_ur(df as f64 / 2.0, statistic / 2.0).ok()?,
        };
        Some(Self { statistic, df, p_value })
    }
}

/// The standard normal distribution function.
pub fn normal(x: f64) -> f64 {
    libm::erfc(-x / SQRT_2) / 2.0
}

/// The inverse of [`normal`], infinite at 0 and 1.
pub fn normal_quantile(probability: f64) -> f64 {
    -SQRT_2 * statrs::function::erf::erfc_inv(2.0 * probability)
}

/// `1 / (1 + e^−x)`.
pub fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-x))
}

/// The inverse of [`logistic`], kept finite at 0 and 1.
pub fn logit(probability: f64) -> f64 {
    let probability = probability.clamp(1e-15, 1.0 - 1e-15);
    libm::log(probability / (1.0 - probability))
}

/// The Beta distribution function, by Lentz's continued fraction.
///
/// statrs stops after 140 terms, too few for a grade of several hundred thousand loans.
pub fn beta(x: f64, a: f64, b: f64) -> f64 {
    if x <= 0.0 || x >= 1.0 {
        return x.clamp(0.0, 1.0);
    } else if x > (a + 1.0) / (a + b + 2.0) + 1e-15 {
        return 1.0 - beta(1.0 - x, b, a);
    }
    let log_front = libm::lgamma(a + b) - libm::lgamma(a) - libm::lgamma(b) + a * libm::log(x) + b * libm::log1p(-x);
    let nonzero = |value: f64| if value.abs() < 1e-300 { 1e-300 } else { value };
    let mut c = 1.0;
    let mut d = 0.0;
    let mut fraction = 1.0;
    for step in 1..1_000_000 {
        let m = f64::from(step / 2);
        let term = match step % 2 {
            0 => m * (b - m) * x / ((a + 2.0 * m - 1.0) * (a + 2.0 * m)),
            _ => -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0)),
        };
        c = nonzero(1.0 + term / c);
        d = nonzero(1.0 + term * d).recip();
        fraction *= c * d;
        if (c * d - 1.0).abs() < 1e-15 {
            break;
        }
    }
    libm::exp(log_front) / (a * fraction)
}

/// The chance of at least `events` in `trials`.
pub fn binomial_tail(events: f64, trials: f64, probability: f64) -> f64 {
    if events <= 0.0 { 1.0 } else { beta(probability, events, trials - events + 1.0) }
}

/// Clopper and Pearson's 95 % interval for a rate, as R's `binom.test`.
pub fn rate_interval(events: f64, trials: f64) -> [f64; 2] {
    let solve = |events: f64, tail: f64| {
        let narrow = |[low, high]: [f64; 2], _| {
            let middle = low.midpoint(high);
            if binomial_tail(events, trials, middle) < tail { [middle, high] } else { [low, middle] }
        };
        (0..50).fold([0.0, 1.0], narrow)[0]
    };
    [solve(events, 0.025), if events >= trials { 1.0 } else { solve(events + 1.0, 0.975) }]
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: 9 or 10 heads in 10 have 11 chances in 1024; a symmetric Beta is halved at ½ however large;
    /// and with no event in 20 the upper end solves (1 − p)²⁰ = 0.025.
    #[test]
    fn binomial_figures_match_hand_values() {
        assert!((binomial_tail(9.0, 10.0, 0.5) - 11.0 / 1024.0).abs() < 1e-14);
        assert!((beta(0.5, 1e6, 1e6) - 0.5).abs() < 1e-8);
        assert!((rate_interval(0.0, 20.0)[1] - (1.0 - libm::pow(0.025, 0.05))).abs() < 1e-12);
    }

    /// With 2 degrees of freedom the tail is e^(−x/2), and with 4 it is e^(−x/2) (1 + x/2).
    #[test]
    fn far_tails_match_the_closed_forms() {
        for x in [0.5, 7.0, 300.0, 1200.0] {
            let tail = libm::exp(-x / 2.0);
            assert!((ChiSquare::new(x, 2).unwrap().p_value / tail - 1.0).abs() < 1e-11);
            assert!((ChiSquare::new(x, 4).unwrap().p_value / (tail * (1.0 + x / 2.0)) - 1.0).abs() < 1e-11);
        }
        assert!((ChiSquare::new(Z_95 * Z_95, 1).unwrap().p_value - 0.05).abs() < 1e-15);
    }
}
