//! Which loans a figure is measured on.

use serde::{Deserialize, Serialize};

use crate::recipe::{Recipe, Split};

/// The loans that a model is judged on. Each has one name, wherever its AUC is shown.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Basis {
    /// Those that it was fitted on.
    Training,
    /// New loans: the rows held out.
    TestSample,
    /// New loans: each of five folds, scored by a model made without it.
    Folds,
    /// A second file, by its name.
    File(String),
}

impl Basis {
    /// What stands for new loans under a recipe: its test sample if it has one, and else five folds.
    pub fn of_new_loans(recipe: &Recipe) -> Self {
        if recipe.split == Split::None { Self::Folds } else { Self::TestSample }
    }
}
