//! A fit's sentences and tables.

mod judgement;
mod summary;
mod tables;
mod verdict;

pub use self::tables::classification_grid;
pub use self::verdict::Verdict;
