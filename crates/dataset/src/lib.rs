//! Open files, prepared and checked, with their outcome.
//!
//! A [`Session`] holds the files. [`Data`] says how one is read and prepared, which gives a [`view::View`]. With an
//! [`outcome::Outcome`] that becomes [`Observed`] loans, and [`checks`] says what looks wrong in them.
//!
//! ```
//! use ardoise_dataset::{Data, Session, inspect::Inspect};
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new("income,default\n900,yes\n1400,no\n1600,no\n"));
//! let profile = Inspect { data: Data::of(1) }.compute(&mut session).unwrap();
//! assert_eq!(profile.columns[0].mean, Some(1300.0));
//! assert_eq!(profile.likely_outcome.unwrap().bad, ["yes"]);
//! ```
#![warn(missing_docs)]

pub mod applicants;
pub mod blanks;
mod cases;
pub mod checks;
mod data;
mod direction;
mod doubt;
mod dropped;
mod error;
pub mod explore;
pub mod field;
pub mod inspect;
pub mod labelling;
mod memory;
mod notice;
mod observed;
pub mod outcome;
pub mod prepare;
pub mod present;
mod progress;
mod session;
mod step;
pub mod tally;
mod unusable;
pub mod view;
mod warning;

pub use cases::Cases;
pub use data::Data;
pub use direction::Direction;
pub use dropped::Blanks;
pub use error::{Error, MOST_TERMS};
pub use memory::Memory;
pub use notice::{Fix, Notice};
pub use observed::Observed;
pub use present::{download, findings, simulate};
pub use progress::{Phase, Progress};
pub use session::Session;
pub use warning::Warning;
