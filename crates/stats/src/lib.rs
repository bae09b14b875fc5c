//! Estimators and tests on plain slices. This crate knows nothing of files or credit.
#![warn(missing_docs)]

pub mod association;
pub mod binning;
mod block;
mod design;
pub mod discriminant;
pub mod distribution;
pub mod forest;
pub mod goodness;
pub mod grouping;
mod linear;
pub mod network;
mod order;
pub mod random;
pub mod regression;
pub mod roc;
pub mod summary;
pub mod survival;
pub mod tree;

pub use design::{Design, Variable};
