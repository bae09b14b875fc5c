//! The log-likelihood and its derivatives, in one pass over the rows.

use nalgebra::DMatrix;

use crate::Design;
use crate::block::{Block, ROWS, Scaling};

/// The likelihood around one set of scaled coefficients.
pub struct Point {
    pub coefficients: Vec<f64>,
    pub log_likelihood: f64,
    pub gradient: Vec<f64>,
    pub information: DMatrix<f64>,
}

/// One row's part in the likelihood, and its derivatives by the linear predictor.
struct RowTerms {
    log_likelihood: f64,
    residual: f64,
    weight: f64,
}

/// Works from e^−|η|, which cannot overflow and keeps tiny probabilities exact.
#[inline(always)]
fn logit_terms(score: f64, event: bool) -> RowTerms {
    let small = libm::exp(-score.abs());
    let likelier = 1.0 / (1.0 + small);
    let rarer = small * likelier;
    let as_expected = (score >= 0.0) == event;
    let miss = if as_expected { rarer } else { likelier };
    RowTerms {
        log_likelihood: -libm::log1p(small) - if as_expected { 0.0 } else { score.abs() },
        residual: if event { miss } else { -miss },
        weight: likelier * rarer,
    }
}

pub struct Likelihood<'a> {
    design: &'a Design<'a>,
    scalings: Vec<Scaling>,
    block: Block,
    passes: usize,
    progress: &'a mut dyn FnMut(f64),
}

impl<'a> Likelihood<'a> {
    pub fn new(design: &'a Design<'a>, progress: &'a mut dyn FnMut(f64)) -> Self {
        Self { design, scalings: Scaling::of(design), block: Block::new(design.terms()), passes: 0, progress }
    }

    pub fn scalings(&self) -> &[Scaling] {
        &self.scalings
    }

    pub fn at(&mut self, coefficients: Vec<f64>) -> Point {
        let terms = coefficients.len();
        let mut log_likelihood = 0.0;
        let mut gradient = vec![0.0; terms];
        let mut information = DMatrix::zeros(terms, terms);
        self.sweep(|block, outcome| {
            let scores = block.times(&coefficients);
            let (mut residuals, mut weights, mut sum) = ([0.0; ROWS], [0.0; ROWS], 0.0);
            for (row, &event) in outcome.iter().enumerate() {
                let terms = logit_terms(scores[row], event);
                sum += terms.log_likelihood;
                residuals[row] = terms.residual;
                weights[row] = terms.weight;
            }
            log_likelihood += sum;
            block.add_transposed_times(&residuals, &mut gradient);
            block.add_cross_product(&weights, &mut information);
        });
        information.fill_upper_triangle_with_lower_triangle();
        Point { coefficients, log_likelihood, gradient, information }
    }

    /// How many rows a step would push further toward certainty, if they are all that it gains.
    ///
    /// Near a true maximum, no row that still matters moves. Under separation, each Newton step
    /// moves the separated rows by about one unit of log-odds, for ever.
    pub fn runaway_rows(&mut self, coefficients: &[f64], step: &[f64]) -> usize {
        let (mut count, mut their_gain, mut whole_gain) = (0, 0.0, 0.0);
        self.sweep(|block, outcome| {
            let (scores, moves) = (block.times(coefficients), block.times(step));
            for (row, &event) in outcome.iter().enumerate() {
                let gain = logit_terms(scores[row], event).weight * moves[row] * moves[row];
                whole_gain += gain;
                if moves[row].abs() > 0.1 && (moves[row] > 0.0) == event {
                    count += 1;
                    their_gain += gain;
                }
            }
        });
        if their_gain > 0.9 * whole_gain { count } else { 0 }
    }

    fn sweep(&mut self, mut visit: impl FnMut(&Block, &[bool])) {
        let rows = self.design.rows();
        for (index, outcome) in self.design.outcome.chunks(ROWS).enumerate() {
            let first = index * ROWS;
            self.block.load(self.design, &self.scalings, first..first + outcome.len());
            visit(&self.block, outcome);
            if index.is_multiple_of(64) {
                // The number of passes is unknown, but seldom far above seven.
                let passes = self.passes as f64 + first as f64 / rows as f64;
                (self.progress)(1.0 - libm::exp(-passes / 4.0));
            }
        }
        self.passes += 1;
    }
}
