//! French and English text, numbers and tables, shared by the page, the widget and the command.
//!
//! A message is written in both languages where it is used, so the compiler checks that neither is
//! missing and that each placeholder exists, and a wasm module carries only the messages it shows.
//!
//! ```
//! use ardoise_text::{Lang, tr};
//!
//! let loans = Lang::Fr.count(1200);
//! assert_eq!(tr!(Lang::Fr, "{loans} loans", "{loans} prêts"), "1\u{202f}200 prêts");
//! ```
#![warn(missing_docs)]

mod format;
mod grid;
mod lang;

pub use format::Format;
pub use grid::{Cell, Grid, Tone};
pub use lang::{Explain, Lang, Text};

/// Formats the English or the French template, with the variables in scope.
#[macro_export]
macro_rules! tr {
    ($lang:expr, $en:literal, $fr:literal $(,)?) => {
        match $lang {
            $crate::Lang::En => format!($en),
            $crate::Lang::Fr => format!($fr),
        }
    };
}
