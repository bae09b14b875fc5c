//! A fitted regression, and the tests that need nothing more than it.

use std::ops::Range;

use nalgebra::{DMatrix, DVector};

use super::Link;
use crate::Design;
use crate::block::Scaling;
use crate::distribution::{ChiSquare, Z_95};
use crate::linear::{inverse_form, pick, select};

/// One coefficient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// Its value, in the variable's own units.
    pub value: f64,
    /// From the expected information, or the sandwich estimator if that was asked for.
    pub std_error: f64,
    /// Separation makes the true maximum infinite, so the value only shows where the search stopped.
    pub spoiled: bool,
}

impl Estimate {
    /// Wald's test that the coefficient is zero.
    pub fn wald(&self) -> Option<ChiSquare> {
        ChiSquare::new((self.value / self.std_error).powi(2), 1)
    }

    /// Wald's 95 % interval.
    pub fn interval(&self) -> [f64; 2] {
        [self.value - Z_95 * self.std_error, self.value + Z_95 * self.std_error]
    }
}

/// A fitted model.
#[derive(Clone, Debug)]
pub struct Fit {
    /// The link that it was fitted with.
    pub link: Link,
    /// One for each term of the design; none for a term that earlier ones determine.
    pub estimates: Vec<Option<Estimate>>,
    /// At the estimates, without any penalty.
    pub log_likelihood: f64,
    /// With the intercept alone.
    pub null_log_likelihood: f64,
    /// Rao's test that every coefficient but the intercept is zero.
    pub score_test: Option<ChiSquare>,
    /// Newton steps taken on all the rows.
    pub iterations: usize,
    /// Whether the likelihood stopped rising.
    pub converged: bool,
    /// How many rows the predictors classify perfectly. Above zero, the data are separated.
    pub separated_rows: usize,
    /// The terms estimated. What follows is about them, on the scaled design.
    pub(super) kept: Vec<usize>,
    pub(super) scaled: DVector<f64>,
    pub(super) covariance: DMatrix<f64>,
    pub(super) inverse_information: DMatrix<f64>,
    /// One for each term of the design.
    pub(super) scalings: Vec<Scaling>,
    /// Each term set aside, as a weighted sum of those estimated.
    pub(super) aliases: Vec<(usize, DVector<f64>)>,
    pub(super) firth: bool,
    pub(super) clusters: Option<usize>,
}

impl Fit {
    /// The number of coefficients estimated.
    pub fn rank(&self) -> usize {
        self.kept.len()
    }

    /// One coefficient a term, with zero for those set aside.
    pub fn coefficients(&self) -> Vec<f64> {
        self.estimates.iter().map(|estimate| estimate.map_or(0.0, |estimate| estimate.value)).collect()
    }

    /// The same on the scaled design.
    pub(super) fn scaled_coefficients(&self) -> Vec<f64> {
        let mut coefficients = vec![0.0; self.estimates.len()];
        self.kept.iter().zip(&self.scaled).for_each(|(&term, &value)| coefficients[term] = value);
        coefficients
    }

    /// The fitted probability of each row of the design.
    pub fn probabilities(&self, design: &Design) -> Vec<f64> {
        design.predict(&self.coefficients()).into_iter().map(|score| self.link.probability(score)).collect()
    }

    pub(super) fn places(&self, terms: impl IntoIterator<Item = usize>) -> Vec<usize> {
        terms.into_iter().filter_map(|term| self.kept.binary_search(&term).ok()).collect()
    }

    /// Wald's test that all of these terms are zero. They must not include the intercept.
    pub fn joint_test(&self, terms: impl IntoIterator<Item = usize>) -> Option<ChiSquare> {
        let places = self.places(terms);
        // The clusters' gradients add up to zero, so they span one direction fewer than their number.
        if self.clusters.is_some_and(|clusters| places.len() >= clusters) {
            return None;
        }
        let form = inverse_form(select(&self.covariance, &places), &pick(self.scaled.as_slice(), &places))?;
        ChiSquare::new(form, places.len())
    }

    /// The test of this model against the intercept alone.
    pub fn likelihood_ratio_test(&self) -> Option<ChiSquare> {
        ChiSquare::new(2.0 * (self.log_likelihood - self.null_log_likelihood), self.rank() - 1)
    }

    /// Fox and Monette's generalised variance inflation factor of each group of terms, as R's `car::vif`.
    pub fn variance_inflation(&self, groups: &[Range<usize>]) -> Vec<Option<f64>> {
        self.inflation_among(1..self.estimates.len(), groups)
    }

    /// The same, counting only the inflation that the terms `among` cause. They must hold those of the groups.
    pub fn inflation_among(&self, among: impl IntoIterator<Item = usize>, groups: &[Range<usize>]) -> Vec<Option<f64>> {
        let inverse = |matrix: DMatrix<f64>| matrix.cholesky().map(|factor| factor.inverse());
        let among: Vec<usize> = self.places(among).into_iter().map(|place| place - 1).collect();
        let slopes = select(&self.inverse_information, &(1..self.rank()).collect::<Vec<_>>());
        let precision = inverse(slopes).map(|precision| select(&precision, &among));
        let covariance = precision.clone().and_then(inverse);
        let inflation = |terms: &Range<usize>| {
            let places =
                self.places(terms.clone()).into_iter().map(|place| among.iter().position(|&at| at + 1 == place));
            let places: Vec<usize> = places.collect::<Option<_>>()?;
            let [a, b] = [covariance.as_ref()?, precision.as_ref()?].map(|matrix| select(matrix, &places).cholesky());
            let pivots = a?.l_dirty().diagonal().component_mul(&b?.l_dirty().diagonal());
            Some(pivots.product().powi(2)).filter(|factor| factor.is_finite())
        };
        groups.iter().map(inflation).collect()
    }
}
