//! What a client may be told of an unfavourable rating.

use super::{Action, Rating, Scorer, Value};
use crate::scale::Decision;

/// More would bury the ones that matter.
const MOST: usize = 4;
/// A ground weighs at least this share of the heaviest.
const NOTICEABLE: f64 = 0.1;

impl Scorer<'_> {
    /// The places of the inputs that stand in the way of a loan: those that the deciding rule reads, then the answers
    /// that lowered the grade, then those that weigh most in the score.
    ///
    /// A protected input is never one, nor does a variable derived from it count. An accepted applicant has none.
    pub fn grounds(&self, inputs: &[Value], rating: &Rating) -> Vec<usize> {
        if rating.decision == Decision::Accept {
            return Vec::new();
        }
        let by_score = rating.judged.map_or(rating.band, |judged| judged.model_band).decision;
        let mut found = self.ruled_inputs(rating);
        if rating.band.decision >= rating.decision {
            if rating.band.decision > by_score {
                found.extend(heaviest(self.points_lost(inputs)));
            }
            if by_score != Decision::Accept {
                found.extend(heaviest(self.risks_added(rating)));
            }
        }
        let mut grounds = Vec::new();
        for slot in found {
            if !self.model.inputs[slot].protected && !grounds.contains(&slot) && grounds.len() < MOST {
                grounds.push(slot);
            }
        }
        grounds
    }

    /// The inputs behind each variable.
    fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources: Vec<Vec<usize>> = (0..self.model.inputs.len()).map(|slot| vec![slot]).collect();
        for action in &self.actions {
            if let Action::Derive(bound) = action {
                let is_read = |input: &usize| bound.slots.iter().any(|&slot| sources[slot].contains(input));
                let read = (0..self.model.inputs.len()).filter(is_read).collect();
                sources.push(read);
            }
        }
        sources
    }

    fn ruled_inputs(&self, rating: &Rating) -> Vec<usize> {
        let sources = self.sources();
        let place = self.model.rules.iter().position(|rule| Some(rule) == rating.rule);
        place.iter().flat_map(|&place| &self.rules[place].slots).flat_map(|&slot| sources[slot].clone()).collect()
    }

    /// For each input, how many points its answer falls short of the best one.
    fn points_lost(&self, inputs: &[Value]) -> Vec<f64> {
        let mut lost = vec![0.0; self.model.inputs.len()];
        let questions = self.model.judgement.iter().flat_map(|judgement| &judgement.points);
        for (question, &slot) in questions.zip(&self.questions) {
            if let Value::Level(level) = inputs[slot]
                && let Some(points) = question.levels.get(level)
            {
                lost[slot] = question.levels.values().copied().fold(*points, f64::max) - points;
            }
        }
        lost
    }

    /// For each input, the risk that its terms add to that of an unremarkable applicant.
    fn risks_added(&self, rating: &Rating) -> Vec<f64> {
        let model = self.model;
        let sources = self.sources();
        let added = |input: usize| {
            let mut parts = rating.parts.clone();
            for (place, term) in model.score.terms.iter().enumerate() {
                let behind = &sources[self.slots[place]];
                let is_tainted = behind.iter().any(|&other| other != input && model.inputs[other].protected);
                if behind.contains(&input) && !is_tainted {
                    parts[place] = (Value::Missing(place), term.neutral().unwrap_or(0.0));
                }
            }
            model.score.risk(rating.score - self.total(&parts))
        };
        (0..model.inputs.len()).map(added).collect()
    }
}

/// The places of the noticeable weights above zero, the heaviest first.
fn heaviest(weights: Vec<f64>) -> Vec<usize> {
    let least = NOTICEABLE * weights.iter().copied().fold(0.0, f64::max);
    let mut places: Vec<usize> = Vec::new();
    for (place, &weight) in weights.iter().enumerate().filter(|(_, weight)| **weight > least) {
        places.insert(places.partition_point(|&other| weights[other] >= weight), place);
    }
    places
}
