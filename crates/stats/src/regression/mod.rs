//! Logistic regression by maximum likelihood.
//!
//! ```
//! use ardoise_stats::{Design, Variable, regression};
//!
//! // One event in four rows at x = 0 and three in four at x = 1: an odds ratio of 9.
//! let x = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
//! let outcome = [true, false, false, false, true, true, true, false];
//! let design = Design { variables: vec![Variable::Number(&x)], outcome: &outcome };
//! let fit = regression::fit(&design, &mut |_| {}).unwrap();
//! assert!((fit.estimates[1].unwrap().value - libm::log(9.0)).abs() < 1e-12);
//! ```

mod likelihood;
mod newton;

use std::ops::Range;

use nalgebra::{DMatrix, DVector};

use self::likelihood::Likelihood;
use self::newton::Ending;
use crate::Design;
use crate::block::Scaling;
use crate::distribution::{ChiSquare, Z_95};
use crate::linear::{independent_columns, inverse_form, pick, select};

/// Separation spoils an estimate when its variance is this many times what it is with no effects.
const SPOILED: f64 = 1e6;

/// Why there is no fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Every row has the same outcome.
    OneOutcome,
    /// The information matrix cannot be inverted.
    Singular,
}

/// One coefficient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// Its value, in the variable's own units.
    pub value: f64,
    /// From the expected information.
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
    /// One for each term of the design; none for a term that earlier ones determine.
    pub estimates: Vec<Option<Estimate>>,
    /// At the estimates.
    pub log_likelihood: f64,
    /// With the intercept alone.
    pub null_log_likelihood: f64,
    /// Rao's test that every coefficient but the intercept is zero.
    pub score_test: Option<ChiSquare>,
    /// Newton steps taken.
    pub iterations: usize,
    /// Whether the likelihood stopped rising.
    pub converged: bool,
    /// How many rows the predictors classify perfectly. Above zero, the data are separated.
    pub separated_rows: usize,
    /// The terms estimated, with their coefficients and covariance on the scaled design.
    kept: Vec<usize>,
    scaled: DVector<f64>,
    covariance: DMatrix<f64>,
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

    /// Wald's test that all of these terms are zero. They must not include the intercept.
    pub fn joint_test(&self, terms: Range<usize>) -> Option<ChiSquare> {
        let places: Vec<usize> = (0..self.rank()).filter(|&place| terms.contains(&self.kept[place])).collect();
        let form = inverse_form(select(&self.covariance, &places), &pick(self.scaled.as_slice(), &places))?;
        ChiSquare::new(form, places.len())
    }

    /// The test of this model against the intercept alone.
    pub fn likelihood_ratio_test(&self) -> Option<ChiSquare> {
        ChiSquare::new(2.0 * (self.log_likelihood - self.null_log_likelihood), self.rank() - 1)
    }
}

/// Fits the model. `progress` hears an estimate of the share of the work done.
pub fn fit(design: &Design, progress: &mut dyn FnMut(f64)) -> Result<Fit, Failure> {
    let (rows, events) = (design.rows(), design.events());
    if events == 0 || events == rows {
        return Err(Failure::OneOutcome);
    }
    let mut likelihood = Likelihood::new(design, progress);
    let mut start = vec![0.0; design.terms()];
    start[0] = libm::log(events as f64 / (rows - events) as f64);
    let null = likelihood.at(start);
    let kept = independent_columns(&null.information);
    let null_factor = select(&null.information, &kept).cholesky().ok_or(Failure::Singular)?;
    let null_gradient = pick(&null.gradient, &kept);
    let score_test = ChiSquare::new(null_factor.solve(&null_gradient).dot(&null_gradient), kept.len() - 1);
    let null_log_likelihood = null.log_likelihood;

    let solution = newton::maximise(&mut likelihood, null, &kept).ok_or(Failure::Singular)?;
    let separated_rows = if let Ending::Separated { rows } = solution.ending { rows } else { 0 };
    let scaled = pick(&solution.coefficients, &kept);
    let null_covariance = (separated_rows > 0).then(|| null_factor.inverse());
    let mut estimates = vec![None; design.terms()];
    for (place, &term) in kept.iter().enumerate() {
        // Each estimate is a linear combination of the scaled ones, times its own factor.
        let recipe = unscaling(likelihood.scalings(), &kept, place);
        let factor = likelihood.scalings()[term].factor;
        let variance = |covariance: &DMatrix<f64>| -> f64 {
            recipe.iter().flat_map(|&(i, a)| recipe.iter().map(move |&(j, b)| a * b * covariance[(i, j)])).sum()
        };
        let own = variance(&solution.covariance);
        estimates[term] = Some(Estimate {
            value: factor * recipe.iter().map(|&(i, weight)| weight * scaled[i]).sum::<f64>(),
            std_error: factor * own.sqrt(),
            spoiled: null_covariance.as_ref().is_some_and(|null| own > SPOILED * variance(null)),
        });
    }
    if estimates.iter().flatten().any(|estimate| !estimate.value.is_finite()) {
        return Err(Failure::Singular);
    }
    Ok(Fit {
        estimates,
        log_likelihood: solution.log_likelihood,
        null_log_likelihood,
        score_test,
        iterations: solution.iterations,
        converged: solution.ending != Ending::Stalled,
        separated_rows,
        kept,
        scaled,
        covariance: solution.covariance,
    })
}

/// Centring the other terms moves only the intercept, which must take their shifts back.
fn unscaling(scalings: &[Scaling], kept: &[usize], place: usize) -> Vec<(usize, f64)> {
    let mut recipe = vec![(place, 1.0)];
    if place == 0 {
        let shifts = kept.iter().map(|&term| -scalings[term].centre * scalings[term].factor);
        recipe.extend(shifts.enumerate().skip(1));
    }
    recipe
}
