//! The log-likelihood and its derivatives, each in one pass over the rows.

use std::ops::Range;

use nalgebra::DMatrix;

use super::Link;
use crate::Design;
use crate::block::{Block, ROWS, Scaling};
use crate::linear::{select, spread};

/// The likelihood around one set of scaled coefficients.
#[derive(Clone)]
pub struct Point {
    pub coefficients: Vec<f64>,
    pub log_likelihood: f64,
    /// What is maximised: the log-likelihood, with Firth's penalty if it applies.
    pub objective: f64,
    pub gradient: Vec<f64>,
    pub information: DMatrix<f64>,
}

pub struct Likelihood<'a> {
    design: &'a Design<'a>,
    link: Link,
    pub scalings: Vec<Scaling>,
    /// The terms that Firth's penalty covers, once it applies.
    pub penalised: Option<Vec<usize>>,
    /// Only one block in this many is visited.
    pub stride: usize,
    block: Block,
    passes: f64,
    progress: &'a mut dyn FnMut(f64),
}

impl<'a> Likelihood<'a> {
    pub fn new(design: &'a Design<'a>, link: Link, progress: &'a mut dyn FnMut(f64)) -> Self {
        let scalings = Scaling::of(design);
        let block = Block::new(design.terms());
        Self { design, link, scalings, penalised: None, stride: 1, block, passes: 0.0, progress }
    }

    pub fn rows(&self) -> usize {
        self.design.rows() / self.stride
    }

    /// Coefficients in the variables' own units, brought to the scaled design.
    pub fn scale(&self, coefficients: &[f64]) -> Vec<f64> {
        let mut scaled: Vec<f64> =
            coefficients.iter().zip(&self.scalings).map(|(value, scaling)| value / scaling.factor).collect();
        scaled[0] +=
            coefficients.iter().zip(&self.scalings).map(|(value, scaling)| value * scaling.centre).sum::<f64>();
        scaled
    }

    pub fn at(&mut self, coefficients: Vec<f64>) -> Point {
        let mut point = self.measure(coefficients, true);
        if let Some(kept) = self.penalised.clone() {
            self.penalise(&mut point, &kept);
        }
        point
    }

    /// It costs a third of a whole point.
    pub fn gradient(&mut self, coefficients: &[f64]) -> Vec<f64> {
        self.measure(coefficients.into(), false).gradient
    }

    fn measure(&mut self, coefficients: Vec<f64>, with_information: bool) -> Point {
        let Design { outcome, weights, .. } = self.design;
        let link = self.link;
        let size = coefficients.len();
        let mut log_likelihood = 0.0;
        let mut gradient = vec![0.0; size];
        let mut information = DMatrix::zeros(size, size);
        self.sweep(&mut |block, rows| {
            let mut terms = link.terms(&block.times(&coefficients), &outcome[rows.clone()]);
            if let Some(weights) = weights {
                for (row, weight) in weights[rows].iter().enumerate() {
                    terms.residual[row] *= weight;
                    terms.weight[row] *= weight;
                    log_likelihood += weight * (terms.linear[row] - libm::log(terms.factor[row]));
                }
            } else {
                log_likelihood += terms.linear.iter().sum::<f64>() - libm::log(terms.factor.iter().product());
            }
            block.add_transposed_times(&terms.residual, &mut gradient);
            if with_information {
                block.add_cross_product(&terms.weight, &mut information);
            }
        });
        information.fill_upper_triangle_with_lower_triangle();
        Point { coefficients, log_likelihood, objective: log_likelihood, gradient, information }
    }

    /// Firth (1993): add half the log-determinant of the information, which adds `h (½ − p)` to each residual.
    fn penalise(&mut self, point: &mut Point, kept: &[usize]) {
        let Some(factor) = select(&point.information, kept).cholesky() else {
            point.objective = f64::NEG_INFINITY;
            return;
        };
        point.objective += factor.l_dirty().diagonal().iter().map(|&pivot| libm::log(pivot)).sum::<f64>();
        let covariance = spread(&factor.inverse(), kept, point.gradient.len());
        let weights = self.design.weights;
        self.sweep(&mut |block, rows| {
            let terms = Link::Logit.terms(&block.times(&point.coefficients), &[true; ROWS]);
            let forms = block.quadratic_forms(&covariance);
            let mut extra = [0.0; ROWS];
            for (place, row) in rows.enumerate() {
                let weight = weights.map_or(1.0, |weights| weights[row]);
                extra[place] = weight * terms.weight[place] * forms[place] * (terms.residual[place] - 0.5);
            }
            block.add_transposed_times(&extra, &mut point.gradient);
        });
    }

    /// The sum of each case's squared gradient: the middle of the sandwich estimator.
    pub fn meat(&mut self, coefficients: &[f64]) -> DMatrix<f64> {
        let Design { outcome, weights, .. } = self.design;
        let link = self.link;
        let mut meat = DMatrix::zeros(coefficients.len(), coefficients.len());
        self.sweep(&mut |block, rows| {
            let terms = link.terms(&block.times(coefficients), &outcome[rows.clone()]);
            let mut squares = [0.0; ROWS];
            for (place, row) in rows.enumerate() {
                squares[place] = weights.map_or(1.0, |weights| weights[row]) * terms.residual[place].powi(2);
            }
            block.add_cross_product(&squares, &mut meat);
        });
        meat.fill_upper_triangle_with_lower_triangle();
        meat
    }

    /// How many rows a step would push further toward certainty, if they are all that it gains.
    ///
    /// Near a true maximum, no row that still matters moves. Under separation, each Newton step
    /// moves the separated rows by about one unit of log-odds, for ever.
    pub fn runaway_rows(&mut self, coefficients: &[f64], step: &[f64]) -> usize {
        let Design { outcome, weights, .. } = self.design;
        let link = self.link;
        let mut count = 0;
        let mut their_gain = 0.0;
        let mut whole_gain = 0.0;
        self.sweep(&mut |block, rows| {
            let terms = link.terms(&block.times(coefficients), &outcome[rows.clone()]);
            let moves = block.times(step);
            for (place, row) in rows.enumerate().filter(|(_, row)| weights.is_none_or(|weights| weights[*row] > 0.0)) {
                let gain = terms.weight[place] * moves[place] * moves[place];
                whole_gain += gain;
                if moves[place].abs() > 0.05 && (moves[place] > 0.0) == outcome[row] {
                    count += 1;
                    their_gain += gain;
                }
            }
        });
        if their_gain > 0.9 * whole_gain { count } else { 0 }
    }

    pub fn sweep(&mut self, visit: &mut dyn FnMut(&Block, Range<usize>)) {
        let rows = self.design.rows();
        for (index, first) in (0..rows).step_by(ROWS * self.stride).enumerate() {
            let loaded = first..rows.min(first + ROWS);
            self.block.load(self.design, &self.scalings, loaded.clone());
            visit(&self.block, loaded);
            if index.is_multiple_of(64) {
                // The number of passes is unknown, but seldom far above seven.
                let passes = self.passes + first as f64 / rows as f64 / self.stride as f64;
                (self.progress)(1.0 - libm::exp(-passes / 3.0));
            }
        }
        self.passes += 1.0 / self.stride as f64;
    }
}
