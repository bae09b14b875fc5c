//! A model that the user has put aside, to compare with later ones.

use ardoise_dataset::Data;
use ardoise_dataset::prepare::Step;
use ardoise_table::{ColumnOptions, ReadOptions};
use serde::{Deserialize, Serialize};

use crate::recipe::Recipe;
use crate::request::Fit;

/// The choices that make a model, and no result: it is always fitted on the study's file as that now is.
/// Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Kept {
    /// What the user calls it.
    pub name: String,
    /// The codes that it took as missing in every column.
    pub missing: Vec<String>,
    /// The usual words for a missing value that it took as labels.
    pub not_missing: Vec<String>,
    /// How it read single columns.
    pub columns: Vec<ColumnOptions>,
    /// How it prepared the table.
    pub steps: Vec<Step>,
    /// The rest of its choices.
    pub recipe: Recipe,
}

impl Kept {
    /// Keeps a fit's choices under a name.
    pub fn new(name: &str, fit: Fit) -> Self {
        let ReadOptions { missing, not_missing, columns, .. } = fit.data.options;
        Self { name: name.into(), missing, not_missing, columns, steps: fit.data.steps, recipe: fit.recipe }
    }

    /// Its request. The file, its layout, its labels and the units of odds ratios are those of `current`.
    pub fn fit(&self, current: &Fit) -> Fit {
        let Self { missing, not_missing, columns, steps, recipe, .. } = self.clone();
        let options = ReadOptions { missing, not_missing, columns, ..current.data.options.clone() };
        Fit {
            data: Data { file: current.data.file, options, steps },
            recipe: Recipe { units: current.recipe.units.clone(), ..recipe },
        }
    }
}
