//! Linear discriminant analysis, with the figures that SPSS prints.

use ardoise_credit::model::Score;
use ardoise_stats::discriminant::Groups;
use ardoise_stats::distribution::ChiSquare;
use serde::{Deserialize, Serialize};

use super::linear::linear_terms;
use super::{Details, Estimate, Job};
use crate::{Error, Warning};

/// The canonical function of a discriminant analysis, and its tests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Discriminant {
    /// The share of the function's variance that lies within the two groups.
    pub wilks_lambda: f64,
    /// Whether the groups' means differ.
    pub wilks_test: Option<ChiSquare>,
    /// Between the function and the outcome.
    pub canonical_correlation: f64,
    /// How far the groups' covariances differ, where the analysis takes them as equal.
    pub box_m: Option<f64>,
    /// Whether that gap is significant.
    pub box_test: Option<ChiSquare>,
    /// Of sound loans, then defaults.
    pub centroids: [f64; 2],
    /// The function's intercept.
    pub constant: f64,
    /// One for each of its terms.
    pub coefficients: Vec<Loading>,
    /// Each variable moved, whether it entered, and its partial F.
    pub steps: Vec<(String, bool, f64)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Loading {
    pub term: String,
    pub estimate: f64,
    pub standardised: f64,
    pub f: f64,
    pub p_value: f64,
}

pub(super) fn estimate(job: &Job) -> Result<Estimate, Error> {
    let Job { sample, frame, .. } = *job;
    let design = frame.design();
    let forced = sample.forced()?;
    let groups = Groups::of(&design);
    let names = frame.term_names();
    let variables: Vec<Vec<usize>> = design.term_ranges().into_iter().map(Iterator::collect).collect();
    let stepwise = sample.recipe.selection.is_some();
    let mut included: Vec<bool> =
        frame.predictors.iter().map(|predictor| !stepwise || forced.contains(&predictor.name.as_str())).collect();
    let moves = if stepwise { groups.stepwise(&variables, &mut included) } else { Vec::new() };
    let terms: Vec<usize> =
        variables.into_iter().zip(included).filter(|(_, included)| *included).flat_map(|(terms, _)| terms).collect();
    let found = groups.analyse(&terms).ok_or(Error::NothingSelected)?;
    let aside: Vec<String> = terms
        .iter()
        .filter(|&&term| found.loadings.iter().all(|loading| loading.term != term))
        .map(|&term| names[term].clone())
        .collect();
    let warnings = if aside.is_empty() { Vec::new() } else { vec![Warning::Collinear { terms: aside }] };
    let coefficients = found.loadings.iter().map(|loading| Loading {
        term: names[loading.term].clone(),
        estimate: loading.coefficient,
        standardised: loading.standardised,
        f: loading.f[0],
        p_value: loading.f[1],
    });
    let (box_m, box_test) = found.box_m.unzip();
    let discriminant = Discriminant {
        wilks_lambda: found.wilks_lambda,
        wilks_test: found.test,
        canonical_correlation: (1.0 - found.wilks_lambda).sqrt(),
        box_m,
        box_test,
        centroids: found.centroids,
        constant: found.constant,
        coefficients: coefficients.collect(),
        steps: moves
            .into_iter()
            .map(|(variable, enters, f)| (frame.predictors[variable].name.clone(), enters, f))
            .collect(),
    };
    let score = Score::log_odds(found.log_odds[0], linear_terms(frame, &found.log_odds));
    Ok(Estimate { score, details: Details { discriminant: Some(discriminant), ..Details::default() }, warnings })
}
