//! A forest's out-of-bag error against the variables that it tries at each split.

use ardoise_dataset::Session;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::request::Fit;

/// Asks for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TuneForest(pub Fit);

/// The errors.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ForestTuning {}

impl TuneForest {
    /// To be written.
    pub fn compute(self, _: &mut Session) -> Result<ForestTuning, Error> {
        Ok(ForestTuning {})
    }
}
