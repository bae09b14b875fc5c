//! The request that most others wrap.

use ardoise_dataset::Data;
use serde::{Deserialize, Serialize};

use crate::recipe::Recipe;

/// Asks for a regression or a scorecard. Other requests wrap it, for its file and its recipe.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    /// The file, and how to read and prepare it.
    pub data: Data,
    /// How to get from it to a model.
    pub recipe: Recipe,
}
