//! Average marginal effects, with errors by the delta method.

use ardoise_dataset::{Phase, Session, tally};
use ardoise_stats::regression::Estimate;
use serde::{Deserialize, Serialize};

use crate::estimators::regression::Regression;
use crate::fit::estimates::Estimates;
use crate::frame::{Predictor, term_name};
use crate::sample::Sample;
use crate::terms::{Part, Product, Supposed};

/// The mean over the loans of the PD's derivative by a number, or of its change from a reference to a level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Margin {
    /// A number's name, or `variable=level`.
    pub term: String,
    /// The name of its column.
    pub variable: String,
    /// For a category, the level that is compared with the reference.
    pub level: Option<String>,
    /// As a fraction. None where it rests on a cell of an interaction that has no rows.
    pub effect: Option<f64>,
    /// Of that effect.
    pub std_error: Option<f64>,
    /// Of Wald's test that it is zero.
    pub p_value: Option<f64>,
    /// For a number, the rise for which tables show it.
    pub unit: Option<f64>,
    /// Separation leaves one of its terms without a finite value.
    pub unreliable: bool,
}

/// A mean over the loans, with its derivative by each coefficient.
struct Mean {
    value: f64,
    gradient: Vec<f64>,
}

/// What the margins of all the variables share.
struct Averager<'a> {
    regression: &'a Regression<'a>,
    products: Vec<Product>,
    coefficients: Vec<f64>,
    /// Each row's share of the loans.
    shares: Vec<f64>,
}

pub fn all(sample: &Sample, regression: &Regression, session: &Session) -> Vec<Margin> {
    let Regression { frame, fit, .. } = regression;
    let loans = tally::size(&frame.cases.totals());
    let share = |row: usize| frame.cases.weights.as_ref().map_or(1.0, |weights| weights[row]) / loans;
    let shares = (0..frame.rows.len()).map(share).collect();
    let averager = Averager { regression, products: frame.products(), coefficients: fit.coefficients(), shares };
    let estimates = Estimates::new(sample, regression);
    let mut margins = Vec::new();
    for (place, predictor) in frame.variables().enumerate() {
        session.tell(Phase::Fitting, place as f64 / frame.predictors.len() as f64);
        let variable = &predictor.name;
        let terms = frame.terms_using(variable);
        if terms.iter().all(|&term| fit.estimates[term].is_none()) {
            continue;
        }
        for (level, Mean { value, gradient }) in averager.of(predictor, &terms) {
            let estimate = Estimate { value, ..fit.combination(&gradient) };
            let known = fit.is_estimable(&gradient, &terms).then_some(estimate);
            let is_spoiled =
                |&term: &usize| gradient[term] != 0.0 && fit.estimates[term].is_some_and(|own| own.spoiled);
            margins.push(Margin {
                term: term_name(variable, level),
                variable: variable.clone(),
                level: level.cloned(),
                effect: known.map(|estimate| estimate.value),
                std_error: known.map(|estimate| estimate.std_error),
                p_value: known.and_then(|estimate| estimate.wald()).map(|test| test.p_value),
                unit: estimates.unit(variable),
                unreliable: terms.iter().any(is_spoiled),
            });
        }
    }
    margins
}

impl Averager<'_> {
    /// A number's margin, or that of each level but the reference. `terms` are those that change with the variable.
    fn of<'p>(&self, predictor: &'p Predictor, terms: &[usize]) -> Vec<(Option<&'p String>, Mean)> {
        let Some((reference, levels)) = predictor.levels().split_first() else {
            return vec![(None, self.slope(&predictor.name, terms))];
        };
        let mut others = self.coefficients.clone();
        terms.iter().for_each(|&term| others[term] = 0.0);
        let rest = self.regression.frame.design().predict(&others);
        let base = self.pd_at(&predictor.name, reference, terms, &rest);
        let change = |level: &'p String| {
            let mean = self.pd_at(&predictor.name, level, terms, &rest);
            let gradient = mean.gradient.iter().zip(&base.gradient).map(|(to, from)| to - from).collect();
            (Some(level), Mean { value: mean.value - base.value, gradient })
        };
        levels.iter().map(change).collect()
    }

    /// The mean derivative of the PD by a number.
    fn slope(&self, variable: &str, terms: &[usize]) -> Mean {
        let Regression { frame, fit, .. } = self.regression;
        let design = frame.design();
        let columns = self.columns(variable, Supposed::Slope, terms.iter().copied());
        let slopes = self.added(vec![0.0; design.rows()], &columns);
        let derivatives: Vec<[f64; 2]> =
            design.predict(&self.coefficients).into_iter().map(|score| fit.link.slopes(score)).collect();
        let densities = self.shared(derivatives.iter().map(|[first, _]| *first));
        let bends = self.shared(derivatives.iter().zip(&slopes).map(|([_, second], slope)| second * slope));
        let mut gradient = design.term_sums(&bends);
        columns.iter().for_each(|(term, column)| gradient[*term] += dot(column, &densities));
        Mean { value: dot(&slopes, &densities), gradient }
    }

    /// The mean PD if every loan were at one level. `rest` is each row's score without the category's terms.
    fn pd_at(&self, variable: &str, level: &str, terms: &[usize], rest: &[f64]) -> Mean {
        let Regression { frame, fit, .. } = self.regression;
        // The terms of the other levels are zero in every row.
        let its_own = Product::of(variable, Part::Level(level.into())).0.remove(0);
        let live = terms.iter().copied().filter(|term| self.products[term - 1].0.contains(&its_own));
        let columns = self.columns(variable, Supposed::Level(level), live);
        let scores = self.added(rest.into(), &columns);
        let densities = self.shared(scores.iter().map(|&score| fit.link.slopes(score)[0]));
        let mut gradient = frame.design().term_sums(&densities);
        terms.iter().for_each(|&term| gradient[term] = 0.0);
        columns.iter().for_each(|(term, column)| gradient[*term] = dot(column, &densities));
        let value = self.shared(scores.iter().map(|&score| fit.link.probability(score))).iter().sum();
        Mean { value, gradient }
    }

    /// Some terms, each with its value in each row under a supposition.
    fn columns(
        &self,
        variable: &str,
        supposed: Supposed,
        terms: impl Iterator<Item = usize>,
    ) -> Vec<(usize, Vec<f64>)> {
        let frame = &self.regression.frame;
        terms.map(|term| (term, frame.column(&self.products[term - 1], Some((variable, supposed))))).collect()
    }

    /// The sums, with each column times its coefficient added.
    fn added(&self, mut sums: Vec<f64>, columns: &[(usize, Vec<f64>)]) -> Vec<f64> {
        for (term, column) in columns {
            sums.iter_mut().zip(column).for_each(|(sum, value)| *sum += self.coefficients[*term] * value);
        }
        sums
    }

    /// Each row's value times its share of the loans.
    fn shared(&self, values: impl Iterator<Item = f64>) -> Vec<f64> {
        values.zip(&self.shares).map(|(value, share)| value * share).collect()
    }
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}
