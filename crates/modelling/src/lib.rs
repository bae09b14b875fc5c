//! From a recipe to a fitted and validated model.
//!
//! A [`Recipe`](recipe::Recipe) holds every choice. Applied to a table, it gives a *sample*: the outcome, the
//! *candidate* variables, and the training and test rows. The complete training rows of some candidates make a
//! [`Frame`](frame::Frame), from which the *estimator* of the recipe's [`ModelKind`] *trains* a model. Each request
//! has a `compute` that returns a report or an [`Error`].
//!
//! ```
//! use ardoise_dataset::{Data, Session, simulate};
//! use ardoise_modelling::fit::Fit;
//! use ardoise_modelling::recipe::{Recipe, Split};
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new(simulate::portfolio(Default::default())));
//! let recipe = Recipe { split: Split::Holdout(0.3), ..Recipe::new("default", "yes") };
//! let fitted = Fit { data: Data::of(1), recipe }.compute(&mut session)?;
//! assert!(fitted.report.test.and_then(|unseen| unseen.auc) > Some(0.65));
//! # Ok::<(), ardoise_modelling::Error>(())
//! ```

#![warn(missing_docs)]

mod additions;
mod basis;
mod calibration;
pub mod challenge;
mod confusion;
mod cross_validation;
mod cut_off;
mod error;
mod estimators;
pub mod fit;
mod folds;
pub mod frame;
mod kind;
pub mod learn;
pub mod lineup;
mod new_loans;
mod present;
pub mod recipe;
mod request;
mod sample;
pub mod scorecard;
mod scores;
pub mod screen;
pub mod terms;
pub mod validate;
mod warning;

pub use error::Error;
pub use kind::ModelKind;
pub use warning::Warning;
