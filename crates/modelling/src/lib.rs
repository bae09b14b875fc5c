//! From a recipe to a fitted and validated model.

pub mod challenge;
mod error;
pub mod fit;
pub mod frame;
pub mod learn;
mod present;
pub mod recipe;
pub mod scorecard;
pub mod screen;
mod study;
pub mod validate;
mod warning;

pub use error::Error;
pub use warning::Warning;
