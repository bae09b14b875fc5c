//! The request that most others wrap.

use ardoise_dataset::Data;
use serde::{Deserialize, Serialize};

use crate::recipe::Recipe;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub data: Data,
    pub recipe: Recipe,
}
