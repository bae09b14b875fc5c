//! The likelihood at its best while some coefficients are held: likelihood-ratio tests and profile intervals.

use super::Fit;
use super::likelihood::{Likelihood, Point};
use super::newton::{self, Ending};
use crate::Design;
use crate::distribution::{ChiSquare, Z_95};
use crate::linear::{pick, select};

const MOST_TRIES: usize = 60;
/// How near the root of the rise in deviance must come to its target. One more step then doubles the digits.
const NEAR: f64 = 1e-5;

/// A fit with its rows, ready to be fitted again under constraints.
///
/// Under Firth's method the likelihood is the penalised one, and the penalty stays that of the whole model, as in
/// R's `logistf`. Robust and clustered errors play no part.
pub struct Profile<'a> {
    fit: &'a Fit,
    design: &'a Design<'a>,
}

impl<'a> Profile<'a> {
    /// `design` must be the one that was fitted.
    pub fn new(fit: &'a Fit, design: &'a Design<'a>) -> Self {
        Self { fit, design }
    }

    /// The likelihood-ratio test that all of these terms are zero. They must not include the intercept.
    pub fn test(&self, terms: &[usize]) -> Option<ChiSquare> {
        let (held, free): (Vec<usize>, Vec<usize>) = self.fit.kept.iter().partition(|term| terms.contains(term));
        let mut silent = |_| {};
        let mut likelihood = self.likelihood(&mut silent);
        let top = likelihood.at(self.fit.scaled_coefficients());
        let [others, events] = self.design.totals();
        let mut no_effects = vec![0.0; self.design.terms()];
        no_effects[0] = self.fit.link.score(events / (events + others));
        let null = likelihood.at(no_effects);
        let zeros: Vec<(usize, f64)> = held.iter().map(|&term| (term, 0.0)).collect();
        // Separated estimates are far out, and no place to start from.
        let guess =
            moved(&top, &free, &zeros).filter(|_| self.fit.separated_rows == 0).map(|guess| likelihood.at(guess));
        let from_guess = guess.filter(|guess| guess.objective > null.objective);
        let best = from_guess.and_then(|start| climb(&mut likelihood, start, &free));
        let best = best.or_else(|| climb(&mut likelihood, null, &free))?;
        ChiSquare::new(2.0 * (top.objective - best.objective), held.len())
    }

    /// The values of a coefficient at which the deviance has risen by χ²(1) at 95 %.
    ///
    /// None for a term that was set aside or that separation spoils, and where an end cannot be found.
    pub fn interval(&self, term: usize) -> Option<[f64; 2]> {
        self.fit.estimates[term].filter(|estimate| !estimate.spoiled)?;
        let mut silent = |_| {};
        let mut likelihood = self.likelihood(&mut silent);
        if term == 0 {
            // Centred terms would make another intercept than the one to hold.
            likelihood.scalings.iter_mut().for_each(|scaling| scaling.centre = 0.0);
        }
        let top = likelihood.at(likelihood.scale(&self.fit.coefficients()));
        let free: Vec<usize> = self.fit.kept.iter().copied().filter(|&other| other != term).collect();
        let place = self.fit.places([term])[0];
        let variance = select(&top.information, &self.fit.kept).cholesky()?.inverse()[(place, place)];
        let factor = likelihood.scalings[term].factor;
        let [low, high] = [-Z_95, Z_95].map(|z| end(&mut likelihood, &top, term, &free, z * variance.sqrt()));
        Some([factor * low?, factor * high?])
    }

    fn likelihood<'l>(&'l self, progress: &'l mut dyn FnMut(f64)) -> Likelihood<'l> {
        let mut likelihood = Likelihood::new(self.design, self.fit.link, progress);
        likelihood.penalised = self.fit.firth.then(|| self.fit.kept.clone());
        likelihood
    }
}

/// Where the free coefficients would go if the likelihood were quadratic, once the others have their new values.
fn moved(from: &Point, free: &[usize], held: &[(usize, f64)]) -> Option<Vec<f64>> {
    let mut coefficients = from.coefficients.clone();
    let mut pull = vec![0.0; coefficients.len()];
    for &(term, value) in held {
        let change = value - std::mem::replace(&mut coefficients[term], value);
        pull.iter_mut().zip(&from.information.column(term)).for_each(|(pull, cell)| *pull -= cell * change);
    }
    let step = select(&from.information, free).cholesky()?.solve(&pick(&pull, free));
    free.iter().zip(&step).for_each(|(&term, step)| coefficients[term] += step);
    Some(coefficients)
}

/// The highest point that moving the free coefficients reaches.
fn climb(likelihood: &mut Likelihood, start: Point, free: &[usize]) -> Option<Point> {
    let solution = newton::maximise(likelihood, start, free).filter(|solution| solution.ending != Ending::Stalled)?;
    Some(likelihood.at(solution.coefficients)).filter(|point| point.objective.is_finite())
}

/// One end of an interval, sought from Wald's end, which lies `reach` away from the top.
///
/// The root of the rise in deviance is nearly a straight line, so Newton's method on it takes two or three tries.
fn end(likelihood: &mut Likelihood, top: &Point, term: usize, free: &[usize], reach: f64) -> Option<f64> {
    let value = |share: f64| top.coefficients[term] + share * reach;
    let mut nearest = top.clone();
    // Shares of the reach that are known to fall short, and to go too far.
    let mut short = 0.0_f64;
    let mut far = f64::INFINITY;
    let mut share = 1.0;
    for _ in 0..MOST_TRIES {
        let start = moved(&nearest, free, &[(term, value(share))]).map(|start| likelihood.at(start));
        let Some(point) = start.and_then(|start| climb(likelihood, start, free)) else {
            share = short.midpoint(share);
            continue;
        };
        let root = (2.0 * (top.objective - point.objective)).max(0.0).sqrt();
        let next = share + (root - Z_95) * root / (point.gradient[term] * reach);
        if (root - Z_95).abs() < NEAR {
            return Some(value(next)).filter(|end| end.is_finite());
        } else if root < Z_95 {
            short = share;
            nearest = point;
        } else {
            far = share;
        }
        let limit = far.min(4.0 * share);
        share = if next > short && next < limit { next } else { short.midpoint(limit) };
    }
    None
}
