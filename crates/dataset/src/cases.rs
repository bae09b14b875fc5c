//! The outcome and weight of some rows, as estimators take them.

/// The outcome and weight of some rows.
#[derive(Clone)]
pub struct Cases {
    /// Whether each row defaulted.
    pub outcome: Vec<bool>,
    /// How many loans each row stands for, if not one.
    pub weights: Option<Vec<f64>>,
}

impl Cases {
    /// The loans that the row at this place stands for.
    pub fn weight(&self, place: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[place])
    }

    /// Sound loans, then defaults.
    pub fn totals(&self) -> [f64; 2] {
        ardoise_stats::Design { variables: Vec::new(), outcome: &self.outcome, weights: self.weights.as_deref() }
            .totals()
    }
}
