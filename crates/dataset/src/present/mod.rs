//! Sentences and tables, and the files made for a user to read.

pub mod download;
mod error;
pub mod findings;
mod fix;
mod lists;
mod names;
mod notice;
pub mod simulate;
mod warning;

pub use self::lists::{first_of, most_blanks, some_of};
