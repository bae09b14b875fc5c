//! Labels for a file's variables and levels, read from a codebook as people write one.
//!
//! ```
//! use ardoise_dataset::{Data, Session, inspect::Inspect, labelling::Import};
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new("history,default\nA30,1\nA34,0\nA34,1\n"));
//! let profile = Inspect { data: Data::of(1) }.compute(&mut session).unwrap();
//! let import = Import::of("history: Credit history\nA34 = critical account\nA39 = other", &profile);
//! assert_eq!(import.codebook.level("history", "A34"), "critical account");
//! assert_eq!(import.unmatched[0].line, 3);
//! ```

mod import;
mod line;
mod names;
mod present;
mod reader;
mod rows;

pub use self::import::{Import, Miss, Unmatched};
