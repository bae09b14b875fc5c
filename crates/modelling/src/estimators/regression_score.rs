//! A regression as the score of a model file.

use ardoise_credit::model::{Safer, Score};

use super::linear::linear_terms;
use super::regression::Regression;
use crate::recipe::Recipe;

impl Regression<'_> {
    /// The score that its coefficients give, in points if it is a scorecard.
    pub fn score(&self, recipe: &Recipe) -> Score {
        let coefficients = self.fit.coefficients();
        let Some(points) = recipe.scorecard else {
            return Score {
                link: Some(recipe.link),
                ..Score::log_odds(coefficients[0], linear_terms(&self.frame, &coefficients))
            };
        };
        let slopes =
            self.frame.predictors.iter().zip(&coefficients[1..]).filter(|(_, coefficient)| **coefficient != 0.0);
        let terms = slopes
            .filter_map(|(predictor, &coefficient)| Some(self.binned(&predictor.name)?.term(coefficient, &points)))
            .collect();
        let base = (points.offset() - points.factor() * coefficients[0]).round();
        Score { safer: Safer::Higher, points: Some(points), ..Score::log_odds(base, terms) }
    }
}
