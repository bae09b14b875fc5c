//! Distributions and associations as tables.

mod column;
mod contrast;
mod figures;
mod imputation;
mod pairs;
