//! Open files, prepared and checked, with their outcome.

pub mod applicants;
pub mod blanks;
mod cases;
pub mod checks;
mod direction;
pub mod download;
mod error;
pub mod explore;
pub mod field;
pub mod findings;
pub mod inspect;
mod notice;
mod observed;
pub mod outcome;
pub mod prepare;
pub mod present;
mod session;
pub mod simulate;
pub mod tally;
pub mod view;
mod warning;

pub use blanks::Blanks;
pub use cases::Cases;
pub use direction::Direction;
pub use error::{Error, MOST_TERMS};
pub use notice::{Fix, Notice};
pub use observed::Observed;
pub use session::{Data, Phase, Progress, Session};
pub use warning::Warning;
