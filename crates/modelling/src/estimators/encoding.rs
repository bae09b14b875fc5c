//! Trees, forests and the perceptron see a variable as one number: a category becomes the log-odds of its level.

use ardoise_credit::model::{Effect, Term};
use ardoise_dataset::tally;
use ardoise_stats::distribution::logit;

use crate::frame::{Frame, Predictor, Values};

/// A level's rate is pulled toward the portfolio's by this many loans, so that a rare level cannot stand out.
const SMOOTHING: f64 = 10.0;

/// A variable's term, and its number in each row.
pub fn encode(frame: &Frame, predictor: &Predictor) -> (Term, Vec<f64>) {
    let (effect, values) = match &predictor.values {
        Values::Numbers(_) | Values::Built(_) => {
            (Effect::Coefficient(1.0), predictor.quantities().unwrap_or_default().to_vec())
        }
        Values::Levels { codes, levels } => {
            let counts = tally::by_group(levels.len(), codes.iter().map(|&code| code as usize), &frame.cases);
            let overall = tally::rate(&frame.cases.totals());
            let odds: Vec<f64> = counts
                .iter()
                .map(|level| logit((level[1] + SMOOTHING * overall) / (tally::size(level) + SMOOTHING)))
                .collect();
            (
                Effect::Levels(levels.iter().cloned().zip(odds.iter().copied()).collect()),
                codes.iter().map(|&code| odds[code as usize]).collect(),
            )
        }
    };
    (Term { average: Some(frame.moments(&values)[0]), ..Term::new(&predictor.name, effect) }, values)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The overall rate is 1/2, so each level gains 5 defaults and 5 sound loans: odds of 7/5 and of 5/7.
    #[test]
    fn a_level_is_pulled_toward_the_overall_rate() {
        let values = Values::Levels { codes: vec![0, 0, 1, 1], levels: vec!["a".into(), "b".into()] };
        let cases = ardoise_dataset::Cases { outcome: vec![true, true, false, false], weights: None };
        let frame = Frame { rows: vec![0, 1, 2, 3], cases, predictors: Vec::new(), blanks: None };
        let (_, encoded) = encode(&frame, &Predictor { name: "job".into(), values });
        assert!((encoded[0] - libm::log(1.4)).abs() < 1e-12);
        assert!((encoded[3] + libm::log(1.4)).abs() < 1e-12);
    }
}
