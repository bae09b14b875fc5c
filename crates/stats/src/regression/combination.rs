//! Weighted sums of a fit's coefficients, and their errors.

use nalgebra::DVector;

use super::{Estimate, Fit};
use crate::linear::pick;

/// A difference under this share of the sums that are compared is rounding.
const ROUNDING: f64 = 1e-6;

impl Fit {
    /// The weights that give the same sum from the scaled coefficients.
    fn scaled_weights(&self, weights: &[f64]) -> Vec<f64> {
        let scaled = weights.iter().zip(&self.scalings);
        scaled.map(|(weight, scaling)| (weight - weights[0] * scaling.centre) * scaling.factor).collect()
    }

    /// The sum of the coefficients, each times its weight. There is a weight for each term of the design.
    pub fn combination(&self, weights: &[f64]) -> Estimate {
        let scaled = pick(&self.scaled_weights(weights), &self.kept);
        let mut weighted = self.estimates.iter().zip(weights).filter(|(_, weight)| **weight != 0.0);
        Estimate {
            value: scaled.dot(&self.scaled),
            std_error: (&self.covariance * &scaled).dot(&scaled).max(0.0).sqrt(),
            spoiled: weighted.any(|(estimate, _)| estimate.is_some_and(|estimate| estimate.spoiled)),
        }
    }

    /// Whether the data fix a [`Self::combination`], whatever the coefficients of the `terms` that were set aside.
    ///
    /// They do not fix, for example, an effect in a cell of an interaction that has no rows.
    pub fn is_estimable(&self, weights: &[f64], terms: &[usize]) -> bool {
        let weights = self.scaled_weights(weights);
        let kept = pick(&weights, &self.kept);
        let agrees = |(term, alias): &(usize, DVector<f64>)| {
            (weights[*term] - alias.dot(&kept)).abs() <= ROUNDING * (weights[*term].abs() + kept.amax())
        };
        self.aliases.iter().filter(|(term, _)| terms.contains(term)).all(agrees)
    }

    /// The covariance of each pair of coefficients, in the variables' own units. A term set aside has zeros.
    pub fn covariance(&self) -> Vec<Vec<f64>> {
        let terms = self.estimates.len();
        let alone = |term: usize| {
            let weights: Vec<f64> = (0..terms).map(|other| f64::from(other == term)).collect();
            pick(&self.scaled_weights(&weights), &self.kept)
        };
        let weights: Vec<DVector<f64>> = (0..terms).map(alone).collect();
        let row = |left: &DVector<f64>| {
            let product = &self.covariance * left;
            weights.iter().map(|right| product.dot(right)).collect()
        };
        weights.iter().map(row).collect()
    }
}
