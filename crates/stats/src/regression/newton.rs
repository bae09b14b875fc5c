//! Newton's method with step halving.

use nalgebra::{Cholesky, DMatrix, Dyn};

use super::likelihood::{Likelihood, Point};
use crate::linear::{pick, select};

const MOST_STEPS: usize = 200;
const MOST_HALVINGS: usize = 40;
/// The squared length of a step, in standard errors, below which the estimates are final.
const CONVERGED: f64 = 1e-15;
/// A step this short that still shrinks slowly is checked for separation.
const CREEPING: f64 = 1e-9;
/// A step this short is good enough when rounding prevents a shorter one.
const ACCEPTABLE: f64 = 1e-8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Converged,
    Separated { rows: usize },
    Stalled,
}

pub struct Solution {
    pub coefficients: Vec<f64>,
    /// The step that would have come next.
    pub step: Vec<f64>,
    pub covariance: DMatrix<f64>,
    pub log_likelihood: f64,
    pub iterations: usize,
    pub ending: Ending,
}

/// A point with the Newton step that leaves it.
struct Stand {
    point: Point,
    factor: Cholesky<f64, Dyn>,
    step: Vec<f64>,
    length: f64,
}

impl Stand {
    fn new(point: Point, kept: &[usize]) -> Option<Self> {
        let factor = select(&point.information, kept).cholesky()?;
        let gradient = pick(&point.gradient, kept);
        let solved = factor.solve(&gradient);
        let mut step = vec![0.0; point.gradient.len()];
        kept.iter().zip(solved.iter()).for_each(|(&term, &value)| step[term] = value);
        let length = solved.dot(&gradient);
        length.is_finite().then_some(Self { point, factor, step, length })
    }

    fn ahead(&self, share: f64) -> Vec<f64> {
        self.point.coefficients.iter().zip(&self.step).map(|(value, step)| value + share * step).collect()
    }

    /// The first of the step's halvings that does not lower the likelihood.
    fn advance(&self, likelihood: &mut Likelihood, kept: &[usize]) -> Option<Self> {
        let floor = self.point.objective - 1e-13 * self.point.objective.abs() - 1e-15 * likelihood.rows() as f64;
        let is_firth = likelihood.penalised.is_some();
        // A long step of Firth's can throw a rare level so far out that its information vanishes.
        let reach = (1.0 + largest(&self.point.coefficients)) / largest(&self.step);
        let first = if is_firth { reach.min(1.0) } else { 1.0 };
        let shares = std::iter::successors(Some(first), |share| Some(share / 2.0)).take(MOST_HALVINGS);
        let mut points = shares.map(|share| likelihood.at(self.ahead(share)));
        let next = Self::new(points.find(|point| point.objective >= floor)?, kept)?;
        // The information leaves out the penalty's curvature, so on a level of one row a step is twice too long.
        let is_slow = is_firth && next.length > 0.1 * self.length;
        let halved = is_slow.then(|| points.next()).flatten().filter(|point| point.objective >= floor);
        Some(
            halved
                .and_then(|point| Self::new(point, kept))
                .filter(|halved| halved.length < next.length)
                .unwrap_or(next),
        )
    }

    fn separation(&self, likelihood: &mut Likelihood) -> Option<Ending> {
        // Firth's estimates are always finite.
        let rows = if likelihood.penalised.is_some() {
            0
        } else {
            likelihood.runaway_rows(&self.point.coefficients, &self.step)
        };
        (rows > 0).then_some(Ending::Separated { rows })
    }
}

fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// Climbs from `start`, moving only the `kept` terms.
pub fn maximise(likelihood: &mut Likelihood, start: Point, kept: &[usize]) -> Option<Solution> {
    let mut stand = Stand::new(start, kept)?;
    let mut previous_length = f64::INFINITY;
    let mut iterations = 0;
    let ending = loop {
        let creeping = stand.length < CREEPING && stand.length > 0.01 * previous_length;
        if creeping && let Some(ending) = stand.separation(likelihood) {
            break ending;
        }
        // While each step doubles the digits, the errors are right to seven once the step is this short for a row.
        let racing = iterations > 0 && stand.length < 1e-4 * previous_length;
        if stand.length < CONVERGED
            || (racing && stand.length < 1e-14 * likelihood.rows() as f64 && likelihood.rows() > 10_000)
        {
            break Ending::Converged;
        }
        match (iterations < MOST_STEPS).then(|| stand.advance(likelihood, kept)).flatten() {
            Some(next) => previous_length = std::mem::replace(&mut stand, next).length,
            None => {
                let otherwise = if stand.length < ACCEPTABLE { Ending::Converged } else { Ending::Stalled };
                break stand.separation(likelihood).unwrap_or(otherwise);
            }
        }
        iterations += 1;
    };
    Some(Solution {
        // The last step is already paid for, and doubles the correct digits.
        coefficients: stand.ahead(if ending == Ending::Converged { 1.0 } else { 0.0 }),
        covariance: stand.factor.inverse(),
        log_likelihood: stand.point.log_likelihood
            + if ending == Ending::Converged && likelihood.penalised.is_none() { stand.length / 2.0 } else { 0.0 },
        step: stand.step,
        iterations,
        ending,
    })
}
