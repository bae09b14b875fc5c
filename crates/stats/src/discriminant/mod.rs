//! Fisher's linear discriminant analysis of two groups.

mod classification;

use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

pub use self::classification::{Classes, Classifier};
use crate::Design;
use crate::block::{Block, ROWS, Scaling};
use crate::distribution::{ChiSquare, beta};
use crate::linear::{independent_columns, pick, select};

/// SPSS's defaults.
const F_TO_ENTER: f64 = 3.84;
const F_TO_LEAVE: f64 = 2.71;

/// Each group's size, means and sums of squares, from which any subset of the terms is analysed.
pub struct Groups {
    sizes: [f64; 2],
    means: [DVector<f64>; 2],
    scatters: [DMatrix<f64>; 2],
    within: DMatrix<f64>,
    scalings: Vec<Scaling>,
}

/// One term of a discriminant function.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Loading {
    /// Its place among the design's terms.
    pub term: usize,
    /// In the canonical function, whose variance within groups is 1.
    pub coefficient: f64,
    /// The same, per standard deviation within groups.
    pub standardised: f64,
    /// Of the term alone, with its p-value.
    pub f: [f64; 2],
}

/// A discriminant function, which rises with the chance of the event.
#[derive(Clone, Debug, PartialEq)]
pub struct Discriminant {
    /// The terms that others do not determine.
    pub loadings: Vec<Loading>,
    /// Makes the function's mean zero.
    pub constant: f64,
    /// The function's mean without the event, and with it.
    pub centroids: [f64; 2],
    /// The share of its variance that lies within groups.
    pub wilks_lambda: f64,
    /// Bartlett's test of that.
    pub test: Option<ChiSquare>,
    /// Box's M, and its χ² test that the groups have equal covariances.
    pub box_m: Option<(f64, ChiSquare)>,
    /// The posterior log-odds of the event, with the groups' own sizes as priors: one for each term of the design.
    pub log_odds: Vec<f64>,
}

/// How far some terms tell the groups apart.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wilks {
    /// The share of their best combination's variance that lies within groups.
    pub lambda: f64,
    /// The test that the groups have the same means, which is exact for two groups.
    pub f: f64,
    /// Its degrees of freedom.
    pub df: [f64; 2],
    /// Of that test.
    pub p_value: f64,
}

/// The analysis of some terms.
struct Solution {
    /// Those that the others do not determine.
    kept: Vec<usize>,
    /// `W⁻¹d` on them.
    direction: DVector<f64>,
    wilks_lambda: f64,
}
fn log_determinant(matrix: DMatrix<f64>) -> Option<f64> {
    let full_rank = independent_columns(&matrix).len() == matrix.nrows();
    let factor = matrix.cholesky().filter(|_| full_rank)?;
    Some(2.0 * factor.l_dirty().diagonal().iter().map(|&pivot| libm::log(pivot)).sum::<f64>())
}

impl Groups {
    /// One pass over the rows. Both outcomes must occur.
    pub fn of(design: &Design) -> Self {
        let terms = design.terms();
        let scalings = Scaling::of(design);
        let mut block = Block::new(terms);
        let mut products = [DMatrix::zeros(terms, terms), DMatrix::zeros(terms, terms)];
        for first in (0..design.rows()).step_by(ROWS) {
            let rows = first..design.rows().min(first + ROWS);
            block.load(design, &scalings, rows.clone());
            let mut weights = [[0.0; ROWS]; 2];
            for (place, row) in rows.enumerate() {
                weights[usize::from(design.outcome[row])][place] = design.weights.map_or(1.0, |weights| weights[row]);
            }
            products.iter_mut().zip(&weights).for_each(|(sums, weights)| block.add_cross_product(weights, sums));
        }
        products.iter_mut().for_each(DMatrix::fill_upper_triangle_with_lower_triangle);
        let sizes = [0, 1].map(|side| products[side][(0, 0)]);
        let means = [0, 1].map(|side| products[side].column(0) / sizes[side]);
        let scatters = [0, 1].map(|side| {
            DMatrix::from_fn(terms, terms, |i, j| {
                let left = products[side][(i, j)] - sizes[side] * means[side][i] * means[side][j];
                // What rounding leaves of a column that is constant in its group is nothing.
                if i == j && left < 1e-11 * products[side][(i, i)] { 0.0 } else { left }
            })
        });
        Self { within: &scatters[0] + &scatters[1], sizes, means, scatters, scalings }
    }

    fn total(&self) -> f64 {
        self.sizes[0] + self.sizes[1]
    }

    fn solve(&self, terms: &[usize]) -> Option<Solution> {
        let kept: Vec<usize> =
            independent_columns(&select(&self.within, terms)).into_iter().map(|place| terms[place]).collect();
        let gaps = pick((&self.means[1] - &self.means[0]).as_slice(), &kept);
        let direction = select(&self.within, &kept).cholesky()?.solve(&gaps);
        let wilks_lambda = (1.0 + self.sizes[0] * self.sizes[1] / self.total() * direction.dot(&gaps)).recip();
        Some(Solution { kept, direction, wilks_lambda })
    }

    /// Wilks' λ of these terms, unless none of them varies within the groups.
    pub fn wilks(&self, terms: &[usize]) -> Option<Wilks> {
        let Solution { kept, wilks_lambda: lambda, .. } = self.solve(terms)?;
        let df = [kept.len() as f64, self.total() - 1.0 - kept.len() as f64];
        let f = Some(df[1] / df[0] * (lambda.recip() - 1.0)).filter(|f| f.is_finite() && df[1] > 0.0)?;
        Some(Wilks { lambda, f, df, p_value: beta(lambda.min(1.0), df[1] / 2.0, df[0] / 2.0) })
    }

    /// The correlation within groups of a function with any term of the design that varies there.
    pub fn structure(&self, function: &Discriminant, term: usize) -> Option<f64> {
        let part = |loading: &Loading| {
            self.within[(term, loading.term)] * loading.coefficient / self.scalings[loading.term].factor
        };
        let squares = Some(self.within[(term, term)]).filter(|&squares| squares > 0.0)?;
        // The function's variance within groups is 1.
        Some(function.loadings.iter().map(part).sum::<f64>() / (squares * (self.total() - 2.0)).sqrt())
    }

    /// The partial F of adding `extra` terms to `base`.
    fn partial_f(&self, base: &[usize], extra: &[usize]) -> Option<f64> {
        let before = self.solve(base)?;
        let after = self.solve(&[base, extra].concat())?;
        let freedom = self.total() - 1.0 - after.kept.len() as f64;
        let added = (after.kept.len() - before.kept.len()) as f64;
        Some(freedom / added * (before.wilks_lambda / after.wilks_lambda - 1.0)).filter(|f| f.is_finite())
    }

    /// Stepwise entry of whole variables, given by their terms. Each move has its variable, whether it enters, and its F.
    pub fn stepwise(&self, variables: &[Vec<usize>], included: &mut [bool]) -> Vec<(usize, bool, f64)> {
        let forced = included.to_vec();
        let mut moves = Vec::new();
        while moves.len() < 2 * variables.len() {
            let f = |variable: usize| {
                let others = (0..variables.len()).filter(|&other| other != variable && included[other]);
                let base: Vec<usize> = others.flat_map(|other| variables[other].clone()).collect();
                Some((variable, self.partial_f(&base, &variables[variable])?))
            };
            let (inside, outside): (Vec<_>, Vec<_>) = (0..variables.len())
                .filter(|&variable| !forced[variable])
                .filter_map(f)
                .partition(|(variable, _)| included[*variable]);
            let leaving = inside.into_iter().min_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, f)| *f < F_TO_LEAVE);
            let entering = outside.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).filter(|(_, f)| *f >= F_TO_ENTER);
            let Some((variable, f)) = leaving.or(entering) else { break };
            included[variable] = !included[variable];
            moves.push((variable, included[variable], f));
        }
        moves
    }

    /// The function of these terms, which must not include the intercept, unless they tell the groups apart in no way.
    pub fn analyse(&self, terms: &[usize]) -> Option<Discriminant> {
        let Solution { kept, direction, wilks_lambda } = self.solve(terms)?;
        let n = self.total();
        let weights = direction * (n - 2.0);
        let count = kept.len() as f64;
        let [low, high] = [0, 1].map(|side| weights.dot(&pick(self.means[side].as_slice(), &kept)));
        let distance = Some((high - low).sqrt()).filter(|distance| distance.is_normal())?;
        let mean = (self.sizes[0] * low + self.sizes[1] * high) / n;
        let mut log_odds = vec![0.0; self.scalings.len()];
        let mut loadings = Vec::new();
        let mut shift = 0.0;
        for (&term, weight) in kept.iter().zip(weights.iter()) {
            log_odds[term] = weight * self.scalings[term].factor;
            shift += log_odds[term] * self.scalings[term].centre;
            let f = self.partial_f(&[], &[term]).unwrap_or(0.0);
            let standardised = weight / distance * (self.within[(term, term)] / (n - 2.0)).sqrt();
            loadings.push(Loading {
                term,
                coefficient: log_odds[term] / distance,
                standardised,
                f: [f, beta((n - 2.0) / (n - 2.0 + f), n / 2.0 - 1.0, 0.5)],
            });
        }
        log_odds[0] = libm::log(self.sizes[1] / self.sizes[0]) - low.midpoint(high) - shift;
        Some(Discriminant {
            loadings,
            constant: -(mean + shift) / distance,
            centroids: [low, high].map(|centre| (centre - mean) / distance),
            wilks_lambda,
            test: ChiSquare::new(-(n - 2.0 - count / 2.0) * libm::log(wilks_lambda), kept.len()),
            box_m: self.box_m(&kept),
            log_odds,
        })
    }

    fn box_m(&self, kept: &[usize]) -> Option<(f64, ChiSquare)> {
        let part = |scatter: &DMatrix<f64>, df: f64| Some(df * log_determinant(select(scatter, kept) / df)?);
        let [a, b] = self.sizes.map(|size| size - 1.0);
        let p = kept.len() as f64;
        let m = part(&self.within, a + b)? - part(&self.scatters[0], a)? - part(&self.scatters[1], b)?;
        let correction = (a.recip() + b.recip() - (a + b).recip()) * (2.0 * p * p + 3.0 * p - 1.0) / (6.0 * (p + 1.0));
        Some((m, ChiSquare::new(m * (1.0 - correction), kept.len() * (kept.len() + 1) / 2)?))
    }
}
