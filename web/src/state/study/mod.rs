//! The study: every choice that the user has made, as one value from which every result is derived.

mod choices;
pub mod difference;
mod exchange;
pub mod files;
pub mod library;
mod manage;
mod migration;
mod open;
pub mod opening;
mod saved;
pub mod snapshot;
mod touched;
mod undo;

pub use self::exchange::{reportable, save};
pub use self::open::{OpenStudy, Travel};
pub use self::opening::StudyFiles;
