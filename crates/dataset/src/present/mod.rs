//! Sentences and tables, and the files made for a user to read.

pub mod download;
mod error;
pub mod findings;
mod fix;
mod labelled;
mod lists;
mod names;
mod notice;
pub mod simulate;
mod warning;

pub use self::labelled::{term_label, with_labels};
pub use self::lists::{first_of, most_blanks, some_of};
