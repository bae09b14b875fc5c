//! Estimators and tests on plain slices. This crate knows nothing of files or credit.
#![warn(missing_docs)]

pub mod association;
pub mod binning;
mod block;
mod design;
pub mod distribution;
pub mod goodness;
mod linear;
pub mod regression;
pub mod roc;
pub mod summary;

pub use design::{Design, Variable};
