//! Results, refusals and warnings in words: sentences, tables and plots.

mod basis;
mod capital;
mod choices;
mod ecl;
mod error;
mod flaw;
mod range;
mod requests;
mod style;
mod warning;

pub use self::requests::{Show, WriteLoans};
