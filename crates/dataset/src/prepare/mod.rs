//! Steps that change a table before a model sees it.

mod apply;
mod learn;
mod present;

pub use self::learn::Teacher;
pub use self::present::ratios;
pub use crate::step::{Effect, Imputation, Step};
