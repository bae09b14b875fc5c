//! Tests whose statistic follows Student's t.

use serde::{Deserialize, Serialize};

use crate::distribution::beta;

/// A statistic that follows Student's t when the null hypothesis holds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Student {
    /// The observed value.
    pub statistic: f64,
    /// Degrees of freedom, which need not be whole.
    pub df: f64,
    /// The chance of a value at least this far from zero, on either side.
    pub p_value: f64,
}

/// What Welch's test needs of one group.
#[derive(Clone, Copy, Debug)]
pub struct Group {
    /// The number of cases.
    pub count: f64,
    /// Their mean.
    pub mean: f64,
    /// With n − 1 as the divisor.
    pub std_dev: f64,
}

impl Student {
    /// Welch's test of equal means, on the first less the second. Each group needs two cases, and one must vary.
    pub fn welch(groups: [Group; 2]) -> Option<Self> {
        let [first, second] = groups;
        let [a, b] = groups.map(|group| group.std_dev * group.std_dev / group.count);
        let statistic = (first.mean - second.mean) / (a + b).sqrt();
        // Shares of the variance, since squares of the variances themselves could overflow.
        let df = ((a / (a + b)).powi(2) / (first.count - 1.0) + (b / (a + b)).powi(2) / (second.count - 1.0)).recip();
        let is_defined = first.count > 1.0 && second.count > 1.0 && statistic.is_finite() && df.is_finite();
        is_defined.then(|| Self { statistic, df, p_value: beta(df / (df + statistic * statistic), df / 2.0, 0.5) })
    }
}

/// The two-sided p-value of a correlation over more than two cases, by t = r √((n − 2) / (1 − r²)).
pub fn correlation_p_value(correlation: f64, cases: f64) -> Option<f64> {
    (cases > 2.0).then(|| beta((1.0 - correlation) * (1.0 + correlation), (cases - 2.0) / 2.0, 0.5))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: two groups of two with equal variances give 2 degrees of freedom, where p = 1 − |t| / √(2 + t²).
    #[test]
    fn welch_matches_the_closed_form() {
        let group = |mean| Group { count: 2.0, mean, std_dev: 1.0 };
        let test = Student::welch([group(1.0), group(4.0)]).unwrap();
        assert!((test.statistic + 3.0).abs() < 1e-12 && (test.df - 2.0).abs() < 1e-12);
        assert!((test.p_value - (1.0 - 3.0 / 11_f64.sqrt())).abs() < 1e-12);
    }

    #[test]
    fn groups_that_do_not_vary_have_no_test() {
        let group = |mean| Group { count: 5.0, mean, std_dev: 0.0 };
        assert_eq!(Student::welch([group(1.0), group(4.0)]), None);
    }

    /// By hand: over four cases a correlation is uniform under the null hypothesis, so p = 1 − |r|.
    #[test]
    fn a_correlation_of_four_cases_is_uniform() {
        for r in [-1.0_f64, -0.8, 0.0, 0.3] {
            assert!((correlation_p_value(r, 4.0).unwrap() - (1.0 - r.abs())).abs() < 1e-12);
        }
        assert_eq!(correlation_p_value(1.0, 2.0), None);
    }
}
