//! Tail probabilities, and the tests that use them.

use serde::{Deserialize, Serialize};
use statrs::function::gamma::checked_gamma_ur;

/// The normal quantile that bounds a 95 % interval: R's `qnorm(0.975)`.
pub const Z_95: f64 = 1.959_963_984_540_054;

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

/// `1 / (1 + e^−x)`.
pub fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-x))
}

#[cfg(test)]
mod tests {
    use super::*;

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
