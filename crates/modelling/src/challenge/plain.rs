//! What a regression has and its challengers lack.

use serde::{Deserialize, Serialize};

use crate::recipe::{Addition, Recipe};

/// A recipe's interactions, squares and splines, which only a logit or a probit takes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlainVariables {
    /// The terms that the other kinds of model go without.
    pub without: Vec<Addition>,
}

impl PlainVariables {
    /// Unless the recipe has no such term.
    pub(super) fn beside(recipe: &Recipe) -> Option<Self> {
        (!recipe.terms.is_empty()).then(|| Self { without: recipe.terms.clone() })
    }
}
