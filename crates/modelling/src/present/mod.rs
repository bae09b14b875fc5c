//! The sentences and tables of this crate. Those of a regression's report are in `fit/present`.

mod basis;
mod challenge;
mod comparison;
mod error;
mod folds;
mod kind;
mod recipe;
mod scorecard;
mod screen;
mod standings;
mod switches;
mod terms;
mod validation;
mod warning;
