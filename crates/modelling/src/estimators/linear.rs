//! The terms of a score that is a weighted sum.

use ardoise_credit::model::{Effect, Term};

use crate::frame::{Frame, Predictor, Values};
use crate::terms::Product;

/// The terms of a linear score. A variable that was set aside whole is not asked of applicants.
pub fn linear_terms(frame: &Frame, coefficients: &[f64]) -> Vec<Term> {
    variable_terms(frame, coefficients, &[])
}

/// One term for each variable that counts by itself or is in one of `products`. A spline's is its straight line.
pub fn variable_terms(frame: &Frame, coefficients: &[f64], products: &[&Product]) -> Vec<Term> {
    let term = |(predictor, slopes): (&Predictor, &[f64])| {
        let (effect, average) = match &predictor.values {
            Values::Numbers(_) | Values::Built(_) => {
                (Effect::Coefficient(slopes[0]), slopes[0] * frame.mean(predictor.quantities().unwrap_or_default()))
            }
            Values::Levels { codes, levels } => {
                let values = [&[0.0], slopes].concat();
                let average = frame.mean(&codes.iter().map(|&code| values[code as usize]).collect::<Vec<_>>());
                (Effect::Levels(levels.iter().cloned().zip(values).collect()), average)
            }
        };
        Term { average: Some(average), ..Term::new(&predictor.name, effect) }
    };
    // Balanced data can give slopes of exactly zero, and a score still needs a term.
    let flat = coefficients[1..].iter().all(|&value| value == 0.0);
    let counts = |(predictor, slopes): &(&Predictor, &[f64])| {
        flat || slopes.iter().any(|&value| value != 0.0) || products.iter().any(|product| product.uses(&predictor.name))
    };
    let slopes = frame.design().term_ranges().into_iter().map(|terms| &coefficients[terms]);
    let variables = frame.predictors.iter().zip(slopes).filter(|(predictor, _)| predictor.parents().is_empty());
    variables.filter(counts).map(term).collect()
}
