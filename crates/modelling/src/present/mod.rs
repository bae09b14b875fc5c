//! The sentences and tables of this crate. Those of a regression's report are in `fit/present`.

mod basis;
mod challenge;
mod comparison;
mod discriminant;
mod error;
mod folds;
mod groups;
mod kind;
mod matrices;
mod recipe;
mod scorecard;
mod screen;
mod standings;
mod switches;
mod terms;
mod tuning;
mod validation;
mod warning;
