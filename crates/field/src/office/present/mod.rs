//! Head office's results in words, tables, charts and files.

mod activity;
mod drift;
mod error;
mod flags;
mod listing;
mod mismatches;
mod performance;
mod repayments;
mod show;
mod training;
mod verdict;
mod vintages;
mod words;

pub use listing::WriteDecisions;
pub use show::{Part, Show};
pub use training::{TrainingFile, WriteTraining, granted_only};
pub use words::version_label;
