//! Files that store typed variables rather than text: those of SPSS, Stata and SAS, and Parquet.

mod cells;
mod cursor;
mod dataset;
pub(super) mod parquet;
pub(super) mod sas;
pub(super) mod spss;
pub(super) mod stata;
mod text;

pub(super) use self::cells::Cells;
pub(super) use self::dataset::Dataset;
