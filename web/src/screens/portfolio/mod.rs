//! Portfolio: what a book of loans costs.

mod book;
pub mod capital;
mod columns;
pub mod ecl;
mod form;
mod history;
pub mod lifetime;
mod loans;
mod matrix;
pub mod migration;
mod models;
mod parts;
mod premises;
mod questions;
mod typed;
