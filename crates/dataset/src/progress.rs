//! How far a long piece of work has come.

use serde::{Deserialize, Serialize};

/// What the engine is busy with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Phase {
    /// Turning a file into a table.
    Reading,
    /// Summing up columns.
    Describing,
    /// Measuring each variable alone.
    Screening,
    /// Finding a scorecard's bins.
    Binning,
    /// Moving variables in and out.
    Selecting,
    /// Estimating one model.
    Fitting,
    /// Refitting on each fold.
    CrossValidating,
    /// Training several kinds of model.
    Comparing,
    /// Rating each row.
    Scoring,
    /// Computing expected credit losses.
    Provisioning,
    /// Making a file.
    Writing,
}

/// One report of how far the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// What is being done.
    pub phase: Phase,
    /// From 0 to 1.
    pub share: f64,
}
