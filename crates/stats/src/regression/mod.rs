//! Logistic and probit regression by maximum likelihood.
//!
//! ```
//! use ardoise_stats::{Design, Variable, regression};
//!
//! // One event in four rows at x = 0 and three in four at x = 1: an odds ratio of 9.
//! let x = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
//! let outcome = [true, false, false, false, true, true, true, false];
//! let design = Design { variables: vec![Variable::Number(&x)], outcome: &outcome, weights: None };
//! let fit = regression::fit(&design, Default::default(), None, &mut |_| {}).unwrap();
//! assert!((fit.estimates[1].unwrap().value - libm::log(9.0)).abs() < 1e-12);
//! ```

mod cluster;
mod combination;
mod diagnostics;
mod likelihood;
mod link;
mod newton;
mod profile;
mod result;

use nalgebra::{DMatrix, DVector};
use std::fmt;

pub use self::diagnostics::{Influence, entry_tests};
use self::likelihood::{Likelihood, Point};
pub use self::link::Link;
use self::newton::Ending;
pub use self::profile::Profile;
pub use self::result::{Estimate, Fit};
use crate::Design;
use crate::block::Scaling;
use crate::distribution::ChiSquare;
use crate::linear::{independent_columns, pick, select};

/// Separation spoils an estimate when its variance is this many times what it is with no effects.
const SPOILED: f64 = 1e6;
/// Or when it still moves by this many of those standard errors a step, as where near twins end the search early.
const RUNNING: f64 = 0.05;
/// A large design is first fitted on one block of rows in this many.
const REHEARSAL: usize = 16;

/// How to estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Method {
    /// Logit or probit.
    pub link: Link,
    /// Firth's penalty, which keeps estimates finite under separation. For the logit link only.
    pub firth: bool,
    /// Huber-White errors (HC0).
    pub robust: bool,
}

/// Why there is no fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Every row has the same outcome.
    OneOutcome,
    /// The information matrix cannot be inverted.
    Singular,
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::OneOutcome => "every row has the same outcome",
            Self::Singular => "the information matrix cannot be inverted",
        })
    }
}

impl std::error::Error for Failure {}

/// Fits the model, from `start` if that is better than no effects. `progress` hears an estimate of the share done.
pub fn fit(
    design: &Design,
    method: Method,
    start: Option<&[f64]>,
    progress: &mut dyn FnMut(f64),
) -> Result<Fit, Failure> {
    let [others, events] = design.totals();
    if events == 0.0 || others == 0.0 {
        return Err(Failure::OneOutcome);
    }
    let mut likelihood = Likelihood::new(design, method.link, progress);
    let mut intercept = vec![0.0; design.terms()];
    intercept[0] = method.link.score(events / (events + others));
    let null = likelihood.at(intercept);
    let kept = independent_columns(&null.information);
    let null_factor = select(&null.information, &kept).cholesky().ok_or(Failure::Singular)?;
    let null_gradient = pick(&null.gradient, &kept);
    let score_test = ChiSquare::new(null_factor.solve(&null_gradient).dot(&null_gradient), kept.len() - 1);
    let null_log_likelihood = null.log_likelihood;
    let alias = |term: usize| (term, null_factor.solve(&pick(null.information.column(term).as_slice(), &kept)));
    let aliases = (0..design.terms()).filter(|term| !kept.contains(term)).map(alias).collect();

    let first = if method.firth {
        likelihood.penalised = Some(kept.clone());
        likelihood.at(null.coefficients)
    } else {
        head_start(&mut likelihood, null, &kept, start)
    };
    let solution = newton::maximise(&mut likelihood, first, &kept).ok_or(Failure::Singular)?;
    let separated_rows = if let Ending::Separated { rows } = solution.ending { rows } else { 0 };
    let scaled = pick(&solution.coefficients, &kept);
    let step = pick(&solution.step, &kept);
    let null_covariance = (separated_rows > 0).then(|| null_factor.inverse());
    let covariance = match method.robust {
        true => &solution.covariance * select(&likelihood.meat(&solution.coefficients), &kept) * &solution.covariance,
        false => solution.covariance.clone(),
    };
    let mut estimates = vec![None; design.terms()];
    for (place, &term) in kept.iter().enumerate() {
        // Each estimate is a linear combination of the scaled ones, times its own factor.
        let recipe = unscaling(&likelihood.scalings, &kept, place);
        let factor = likelihood.scalings[term].factor;
        let variance = |covariance: &DMatrix<f64>| -> f64 {
            recipe.iter().flat_map(|&(i, a)| recipe.iter().map(move |&(j, b)| a * b * covariance[(i, j)])).sum()
        };
        let unscaled = |values: &DVector<f64>| recipe.iter().map(|&(i, weight)| weight * values[i]).sum::<f64>();
        estimates[term] = Some(Estimate {
            value: factor * unscaled(&scaled),
            std_error: factor * variance(&covariance).sqrt(),
            spoiled: null_covariance.as_ref().map(variance).is_some_and(|at_null| {
                variance(&solution.covariance) > SPOILED * at_null || unscaled(&step).abs() > RUNNING * at_null.sqrt()
            }),
        });
    }
    if estimates.iter().flatten().any(|estimate| !estimate.value.is_finite()) {
        return Err(Failure::Singular);
    }
    Ok(Fit {
        link: method.link,
        estimates,
        log_likelihood: solution.log_likelihood,
        null_log_likelihood,
        score_test,
        iterations: solution.iterations,
        converged: solution.ending != Ending::Stalled,
        separated_rows,
        kept,
        scaled,
        covariance,
        inverse_information: solution.covariance,
        scalings: likelihood.scalings,
        aliases,
        firth: method.firth,
        clusters: None,
    })
}

/// A better place to start than the intercept alone: the caller's, or the fit of a part of the rows.
fn head_start(likelihood: &mut Likelihood, null: Point, kept: &[usize], start: Option<&[f64]>) -> Point {
    let given = start.filter(|start| start.len() == kept.len()).map(|start| likelihood.scale(start));
    let guess = given.or_else(|| {
        if likelihood.rows() < 4000 * REHEARSAL {
            return None;
        }
        likelihood.stride = REHEARSAL;
        let first = likelihood.at(null.coefficients.clone());
        let rehearsal = newton::maximise(likelihood, first, kept);
        likelihood.stride = 1;
        rehearsal
            .filter(|solution| solution.ending == Ending::Converged)
            .map(|solution| refine(likelihood, solution, kept))
    });
    let better =
        |point: &Point| point.objective > null.objective && select(&point.information, kept).cholesky().is_some();
    guess.map(|guess| likelihood.at(guess)).filter(better).unwrap_or(null)
}

/// Steps on all the rows with the rehearsal's curvature, which is nearly right and spares the costly part of a pass.
fn refine(likelihood: &mut Likelihood, rehearsal: newton::Solution, kept: &[usize]) -> Vec<f64> {
    let mut coefficients = rehearsal.coefficients;
    let mut previous = f64::INFINITY;
    // From a step this short, one of Newton's is enough.
    while previous > 1.0 {
        let gradient = pick(&likelihood.gradient(&coefficients), kept);
        let step = &rehearsal.covariance * &gradient / REHEARSAL as f64;
        let length = step.dot(&gradient);
        // Where the rehearsal's rows were unlike the rest, the steps do not shrink.
        if length.is_nan() || length > 0.1 * previous {
            break;
        }
        kept.iter().zip(&step).for_each(|(&term, step)| coefficients[term] += step);
        previous = length;
    }
    coefficients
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
