//! A fit's sentences and tables.

mod analysis;
mod equation;
mod judgement;
mod linearity;
mod names;
mod sentences;
mod summary;
mod tables;
mod trimming;
mod verdict;

pub use self::tables::classification_grid;
pub use self::verdict::Verdict;
