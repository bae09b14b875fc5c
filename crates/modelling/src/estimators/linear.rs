//! The terms of a score that is a weighted sum.

use ardoise_credit::model::{Effect, Term};

use crate::frame::{Frame, Predictor, Values};

/// The terms of a linear score. A variable that was set aside whole is not asked of applicants.
pub fn linear_terms(frame: &Frame, coefficients: &[f64]) -> Vec<Term> {
    let term = |(predictor, slopes): (&Predictor, &[f64])| {
        let (effect, average) = match &predictor.values {
            Values::Numbers(numbers) => (Effect::Coefficient(slopes[0]), slopes[0] * frame.mean(numbers)),
            Values::Built(built) => (Effect::Coefficient(slopes[0]), slopes[0] * frame.mean(&built.columns[0])),
            Values::Levels { codes, levels } => {
                let values = [&[0.0], slopes].concat();
                let average = frame.mean(&codes.iter().map(|&code| values[code as usize]).collect::<Vec<_>>());
                (Effect::Levels(levels.iter().cloned().zip(values).collect()), average)
            }
        };
        Term { average: Some(average), ..Term::new(&predictor.name, effect) }
    };
    let slopes = frame.design().term_ranges().into_iter().map(|terms| &coefficients[terms]);
    // Balanced data can give slopes of exactly zero, and a score still needs a term.
    let flat = coefficients[1..].iter().all(|&value| value == 0.0);
    let used =
        frame.predictors.iter().zip(slopes).filter(|(_, slopes)| flat || slopes.iter().any(|&value| value != 0.0));
    used.map(term).collect()
}
