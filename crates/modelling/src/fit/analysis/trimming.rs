//! The same regression without the loans that weigh most on it.

use ardoise_dataset::{Phase, Session, tally};
use ardoise_stats::Design;
use ardoise_stats::regression::{Estimate, Influence};
use serde::{Deserialize, Serialize};

use crate::estimators::regression::Regression;

const SHARES: [f64; 2] = [0.01, 0.05];

/// A refit without the loans of greatest Cook's distance. Its variables, knots and bins stay as they were.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trimmed {
    /// The share of the loans left out.
    pub share: f64,
    /// How many that makes.
    pub loans: usize,
    /// How many of them had defaulted.
    pub defaults: usize,
    /// The terms that could still be estimated: none, if one outcome is gone.
    pub coefficients: Vec<TrimmedTerm>,
}

/// One coefficient of such a refit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TrimmedTerm {
    /// As its [`crate::fit::Coefficient`] names it.
    pub term: String,
    /// Its value.
    pub estimate: f64,
    /// By the fit's own method.
    pub std_error: f64,
    /// Of Wald's test.
    pub p_value: Option<f64>,
    /// Separation leaves it without a finite value.
    pub unreliable: bool,
}

pub fn refits(regression: &Regression, session: &Session) -> Vec<Trimmed> {
    let Regression { frame, fit, .. } = regression;
    let design = frame.design();
    let weights = design.weights.map_or_else(|| vec![1.0; design.rows()], Vec::from);
    let distances = fit.influence(&design).into_iter().zip(&weights).map(|(row, &weight)| distance(&row, weight));
    let mut order: Vec<(usize, f64)> = distances.enumerate().filter(|(_, distance)| !distance.is_nan()).collect();
    order.sort_by(|a, b| b.1.total_cmp(&a.1));
    let totals = design.totals();
    let trim = |(place, share): (usize, f64)| {
        session.tell(Phase::Fitting, place as f64 / SHARES.len() as f64);
        let loans = (share * tally::size(&totals)).round().max(1.0);
        let mut weights = weights.clone();
        let mut owed = loans;
        for &(row, _) in &order {
            let taken = weights[row].min(owed);
            weights[row] -= taken;
            owed -= taken;
        }
        let design = Design { weights: Some(&weights), ..design.clone() };
        let estimates = regression.refit(&design).map(|refit| refit.estimates).unwrap_or_default();
        let terms = frame.term_names().into_iter().zip(estimates);
        Trimmed {
            share,
            loans: loans as usize,
            defaults: (totals[1] - design.totals()[1]).round() as usize,
            coefficients: terms.filter_map(|(term, estimate)| Some(TrimmedTerm::new(term, estimate?))).collect(),
        }
    };
    SHARES.into_iter().enumerate().map(trim).collect()
}

/// In proportion to the Cook's distance of one of the loans that a row stands for.
fn distance(row: &Influence, weight: f64) -> f64 {
    let loans = weight.max(1.0);
    let leverage = row.leverage / loans;
    (row.pearson / (1.0 - leverage)).powi(2) / loans * leverage
}

impl TrimmedTerm {
    fn new(term: String, estimate: Estimate) -> Self {
        Self {
            term,
            estimate: estimate.value,
            std_error: estimate.std_error,
            p_value: estimate.wald().map(|test| test.p_value),
            unreliable: estimate.spoiled,
        }
    }
}
