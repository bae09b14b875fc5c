//! Loans by what became of them and by how a model classed them.

use ardoise_stats::discriminant::Classes;
use serde::{Deserialize, Serialize};

/// A classification matrix. With weights, it counts the loans that the rows stand for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Confusion {
    /// Defaults classed as such.
    pub true_positives: f64,
    /// Defaults classed as sound.
    pub false_negatives: f64,
    /// Sound loans classed as defaults.
    pub false_positives: f64,
    /// Sound loans classed as such.
    pub true_negatives: f64,
    /// The share of all loans that are classed rightly.
    pub accuracy: f64,
}

impl Confusion {
    /// Unless there is no loan.
    pub(crate) fn new(classes: Classes) -> Option<Self> {
        let [[true_negatives, false_positives], [false_negatives, true_positives]] = classes;
        let loans = Some(classes.as_flattened().iter().sum::<f64>()).filter(|&loans| loans > 0.0)?;
        let accuracy = (true_positives + true_negatives) / loans;
        Some(Self { true_positives, false_negatives, false_positives, true_negatives, accuracy })
    }

    /// The share of defaults that are classed as such.
    pub fn sensitivity(&self) -> f64 {
        self.true_positives / (self.true_positives + self.false_negatives)
    }

    /// The share of sound loans that are classed as such.
    pub fn specificity(&self) -> f64 {
        self.true_negatives / (self.true_negatives + self.false_positives)
    }
}
