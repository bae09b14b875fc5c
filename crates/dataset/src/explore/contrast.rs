//! Each variable among the sound loans and among the defaults.

use serde::{Deserialize, Serialize};

use crate::{Error, Session};

/// Asks for each variable by outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrast {}

/// Each variable by outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrasts {}

impl Contrast {
    /// To be written.
    pub fn compute(self, _: &mut Session) -> Result<Contrasts, Error> {
        Ok(Contrasts {})
    }
}
