//! Every sentence and table of this crate.

mod error;
mod lists;
mod warning;

pub use self::lists::{first_of, most_blanks, some_of};
