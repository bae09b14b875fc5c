//! The estimated terms of a Cox or hazard model.

use ardoise_stats::regression::Estimate;
use serde::Serialize;

use super::warning::Warning;

/// One estimated term, with its test.
#[derive(Clone, Debug, Serialize)]
pub struct Coefficient {
    /// A variable, or one of its levels.
    pub term: String,
    /// What one unit of the term adds to the score.
    pub estimate: f64,
    /// The estimate's standard error.
    pub std_error: f64,
    /// Wald's statistic against an estimate of 0.
    pub wald: Option<f64>,
    /// The p-value of that statistic.
    pub p_value: Option<f64>,
    /// In a Cox model, what one unit of the term multiplies the hazard by.
    pub hazard_ratio: Option<f64>,
    /// The 95 % interval of that ratio.
    pub hazard_ratio_interval: Option<[f64; 2]>,
    /// It has no finite value.
    pub unreliable: bool,
}

/// The estimated terms, with hazard ratios if `with_ratios`. Those set aside or without a finite value are warned of.
pub fn coefficients(
    names: &[String],
    estimates: &[Option<Estimate>],
    with_ratios: bool,
    warnings: &mut Vec<Warning>,
) -> Vec<Coefficient> {
    let mut coefficients = Vec::new();
    let mut collinear = Vec::new();
    let mut infinite = Vec::new();
    for (name, estimate) in names.iter().zip(estimates) {
        let Some(estimate) = estimate else {
            collinear.push(name.clone());
            continue;
        };
        if estimate.spoiled {
            infinite.push(name.clone());
        }
        let has_ratio = with_ratios && !estimate.spoiled;
        let wald = estimate.wald();
        coefficients.push(Coefficient {
            term: name.clone(),
            estimate: estimate.value,
            std_error: estimate.std_error,
            wald: wald.map(|test| test.statistic),
            p_value: wald.map(|test| test.p_value),
            hazard_ratio: has_ratio.then(|| libm::exp(estimate.value)),
            hazard_ratio_interval: has_ratio.then(|| estimate.interval().map(libm::exp)),
            unreliable: estimate.spoiled,
        });
    }
    if !collinear.is_empty() {
        warnings.push(Warning::Modelling(ardoise_modelling::Warning::Collinear { terms: collinear }));
    }
    if !infinite.is_empty() {
        warnings.push(Warning::Separation(infinite));
    }
    coefficients
}
