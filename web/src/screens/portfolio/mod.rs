//! Portfolio: what a book of loans costs.

pub mod capital;
pub mod ecl;
mod form;
mod history;
pub mod lifetime;
mod loans;
mod matrix;
pub mod migration;
mod parts;
mod typed;
