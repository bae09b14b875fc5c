//! What takes another pass over the rows: influence, and tests of variables not yet in a model.

use std::ops::Range;

use super::likelihood::Likelihood;
use super::{Fit, Link};
use crate::Design;
use crate::distribution::ChiSquare;
use crate::linear::{independent_columns, inverse_form, pick, select, spread};

/// How one row sits in a fit, by R's definitions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Influence {
    /// The fitted probability.
    pub probability: f64,
    /// The deviance residual.
    pub deviance: f64,
    /// The Pearson residual.
    pub pearson: f64,
    /// The diagonal of the hat matrix.
    pub leverage: f64,
    /// Cook's distance.
    pub cook: f64,
}

impl Fit {
    /// One for each row of the design that was fitted.
    pub fn influence(&self, design: &Design) -> Vec<Influence> {
        let mut silent = |_| {};
        let mut likelihood = Likelihood::new(design, self.link, &mut silent);
        let coefficients = likelihood.scale(&self.coefficients());
        let covariance = spread(&self.inverse_information, &self.kept, design.terms());
        let mut all = Vec::with_capacity(design.rows());
        likelihood.sweep(&mut |block, rows| {
            let scores = block.times(&coefficients);
            let forms = block.quadratic_forms(&covariance);
            let terms = self.link.terms(&scores, &design.outcome[rows.clone()]);
            for (place, (row, score)) in rows.zip(scores).enumerate() {
                let cases = design.weights.map_or(1.0, |weights| weights[row]);
                let sign = if design.outcome[row] { 1.0 } else { -1.0 };
                let leverage = cases * terms.weight[place] * forms[place];
                let pearson =
                    sign * (cases * self.link.probability(-sign * score) / self.link.probability(sign * score)).sqrt();
                all.push(Influence {
                    probability: self.link.probability(score),
                    deviance: sign * (2.0 * cases * (libm::log(terms.factor[place]) - terms.linear[place])).sqrt(),
                    pearson,
                    leverage,
                    cook: (pearson / (1.0 - leverage)).powi(2) * leverage / self.rank() as f64,
                });
            }
        });
        all
    }
}

/// Rao's test of adding each variable that is not `included`, all from one pass and without fitting any.
///
/// `coefficients` are those of the present model, with zero for the terms outside it.
pub fn entry_tests(design: &Design, link: Link, coefficients: &[f64], included: &[bool]) -> Vec<Option<ChiSquare>> {
    let mut silent = |_| {};
    let mut likelihood = Likelihood::new(design, link, &mut silent);
    let point = likelihood.at(likelihood.scale(coefficients));
    let ranges = design.term_ranges();
    let included_terms =
        ranges.iter().zip(included).filter(|(_, included)| **included).flat_map(|(terms, _)| terms.clone());
    let present: Vec<usize> = [0].into_iter().chain(included_terms).collect();
    let test = |terms: &Range<usize>| {
        let all: Vec<usize> = present.iter().copied().chain(terms.clone()).collect();
        let kept: Vec<usize> =
            independent_columns(&select(&point.information, &all)).into_iter().map(|place| all[place]).collect();
        let statistic = inverse_form(select(&point.information, &kept), &pick(&point.gradient, &kept))?;
        ChiSquare::new(statistic, kept.iter().filter(|term| terms.contains(term)).count())
    };
    ranges.iter().zip(included).map(|(terms, &included)| if included { None } else { test(terms) }).collect()
}
