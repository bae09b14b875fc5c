//! A fit's sentences and tables.

mod equation;
mod judgement;
mod names;
mod sentences;
mod summary;
mod tables;
mod verdict;

pub use self::tables::classification_grid;
pub use self::verdict::Verdict;
