//! The sentences and tables of this crate. Those of a regression's report are in `fit/present`.

mod challenge;
mod comparison;
mod error;
mod folds;
mod kind;
mod recipe;
mod scorecard;
mod screen;
mod validation;
mod warning;
