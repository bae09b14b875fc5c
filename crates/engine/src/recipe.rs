//! Every choice that leads from a table to a model.

use serde::{Deserialize, Serialize};

use crate::outcome::Outcome;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Recipe {
    pub outcome: Outcome,
    /// Every usable column if none is given.
    pub predictors: Option<Vec<String>>,
    /// Pairs of a category and its reference level.
    pub references: Vec<(String, String)>,
}

impl Recipe {
    /// The plain regression of an outcome on every usable column.
    pub fn new(column: &str, bad: &str) -> Self {
        Self { outcome: Outcome { column: column.into(), bad: vec![bad.into()], good: Vec::new() }, ..Self::default() }
    }
}
