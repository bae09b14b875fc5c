//! The rows that a fit leaves out for their blanks.

use ardoise_stats::binning::Counts;
use serde::{Deserialize, Serialize};

/// The rows that a fit leaves out for their blanks, beside those that it keeps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blanks {
    /// The rows left out.
    pub rows: usize,
    /// The rows that were considered.
    pub of: usize,
    /// The line of the first row left out.
    pub line: u32,
    /// Each variable with its blanks, from the most to the fewest.
    pub variables: Vec<(String, usize)>,
    /// Sound loans and defaults among the rows left out.
    pub dropped: Counts,
    /// Sound loans and defaults among the rows kept.
    pub kept: Counts,
}
