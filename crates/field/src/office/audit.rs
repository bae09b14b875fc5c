//! Scores a decision again from the inputs that it recorded.

use ardoise_credit::{Rating, Row, Scorer};

use super::flag::{Figure, Flag};
use crate::Record;

/// Far above the rounding by which two builds may differ, and far below any digit that is shown.
const TOLERANCE: f64 = 1e-9;

/// The flag of a decision whose result is not what its model gives.
pub fn check(scorer: &Scorer, record: &Record) -> Option<Flag> {
    let Ok(rating) = scorer.rate(&record.values(scorer.model)) else { return Some(Flag::Unscorable) };
    let figures = differences(&record.result, &rating);
    (!figures.is_empty())
        .then(|| Flag::Differs { figures, rescored: Box::new(Row::of(&Ok(rating), Default::default())) })
}

fn differences(recorded: &Row, rating: &Rating) -> Vec<Figure> {
    // A rule is recorded by its name in the agent's language.
    let is_same_rule = match (&recorded.rule, rating.rule) {
        (Some(name), Some(rule)) => *name == rule.name.en || *name == rule.name.fr,
        (name, rule) => name.is_none() && rule.is_none(),
    };
    let agreements = [
        (Figure::Score, are_close(recorded.score, Some(rating.score))),
        (Figure::Pd, are_close(recorded.pd, rating.pd)),
        (Figure::Grade, recorded.grade.as_ref() == Some(&rating.band.grade)),
        (Figure::Decision, recorded.decision == Some(rating.decision)),
        (Figure::Rule, is_same_rule),
        (Figure::Rate, are_close(recorded.rate, rating.rate)),
    ];
    agreements.into_iter().filter(|(_, agrees)| !agrees).map(|(figure, _)| figure).collect()
}

fn are_close(recorded: Option<f64>, computed: Option<f64>) -> bool {
    match (recorded, computed) {
        (Some(recorded), Some(computed)) => (recorded - computed).abs() <= TOLERANCE * computed.abs().max(1.0),
        _ => recorded == computed,
    }
}

/// The flag of an override whose rate is a slip, or a favour.
pub fn odd_rate(scorer: &Scorer, record: &Record) -> Option<Flag> {
    let rate = record.overridden.as_ref()?.rate?;
    scorer.model.scale.is_odd_rate(rate).then_some(Flag::OddRate { rate })
}
