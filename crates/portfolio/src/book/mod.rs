//! A book of loans, from the user's choices to its cells read by field.

mod listing;
mod loans;
mod reading;
mod scoring;
mod sheet;
mod units;

pub use self::listing::{LISTED, Listed, Listing};
pub use self::loans::{Loans, PdFrom, Scoring, find_column};
pub use self::reading::Rows;
pub use self::sheet::{Amounts, Choice, Sheet};
