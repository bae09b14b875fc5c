//! A book of loans, from the user's choices to its cells read by field.

mod cells;
mod guess;
mod listing;
mod loans;
mod outline;
mod past;
mod reading;
mod scoring;
mod sheet;
mod units;

pub use self::listing::{LISTED, Listed, Listing};
pub use self::loans::{Loans, PdFrom, Scoring, find_column};
pub use self::outline::{Outline, Survey};
pub use self::past::Past;
pub use self::reading::Rows;
pub use self::sheet::{Amounts, Choice, Sheet};
