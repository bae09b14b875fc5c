//! A file that one section hands to another.

use ardoise_engine::Data;
use ardoise_engine::portfolio::Scoring;

/// A file of loans, with the model that scores it.
#[derive(Clone)]
pub struct ScoredFile {
    pub name: String,
    pub data: Data,
    pub scoring: Scoring,
}
