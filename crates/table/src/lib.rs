//! Bytes to typed columns, and tables back to CSV and workbooks. This crate knows no statistics.
//!
//! ```
//! use ardoise_table::{Kind, ReadOptions, read};
//!
//! let file = "Revenu;Statut\n1 200,50 €;Marié\n980;MARIÉ\n1 410;Veuf\n".as_bytes();
//! let table = read(&file, &ReadOptions::default(), &mut |_| {}).unwrap();
//! assert_eq!(table.columns[0].numbers(), Some(&[1200.5, 980.0, 1410.0][..]));
//! assert_eq!(table.columns[1].kind, Kind::Category);
//! ```
#![warn(missing_docs)]

pub mod cell;
mod codebook;
mod column;
mod conventions;
pub mod date;
mod faults;
mod format;
mod kind;
mod markers;
mod messages;
pub mod number;
mod options;
mod problem;
mod read;
mod strings;
pub mod write;

pub use codebook::{Codebook, VariableLabels};
pub use column::{Column, Labels, Table, Values};
pub use conventions::{DateOrder, Decimal};
pub use faults::Faults;
pub use format::Format;
pub use kind::Kind;
pub use options::{ColumnOptions, Dialect, ReadOptions, Reading, Separator};
pub use problem::{Damage, Limit, Note, Problem};
pub use read::{ENCODINGS, Heading, Readers, Source, Verbatim, read, read_lines, read_verbatim};
pub use strings::Strings;
