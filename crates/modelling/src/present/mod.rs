//! Every sentence and table of this crate.

mod error;
mod warning;
