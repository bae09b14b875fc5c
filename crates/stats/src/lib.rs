//! Estimators and tests on plain slices. This crate knows nothing of files or credit.
//!
//! ```
//! use ardoise_stats::{Design, Variable, regression, roc::Ranking};
//!
//! let debt = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
//! let outcome = [false, false, true, false, true, true];
//! let design = Design { variables: vec![Variable::Number(&debt)], outcome: &outcome, weights: None };
//! let fit = regression::fit(&design, Default::default(), None, &mut |_| {})?;
//!
//! // Of the nine pairs of an event and another row, one is out of order.
//! let auc = Ranking::new(&fit.probabilities(&design), &outcome).auc();
//! assert!((auc - 8.0 / 9.0).abs() < 1e-12);
//! # Ok::<(), regression::Failure>(())
//! ```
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
pub mod student;
pub mod summary;
pub mod survival;
pub mod tree;

pub use design::{Design, Variable};
