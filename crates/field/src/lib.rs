//! Decisions made in the field, and their way back to head office.
//!
//! Head office hands out a [`Kit`]. An [`Agent`] makes a [`Record`] of each decision, and sends the records back as a
//! [`Dispatch`].
#![warn(missing_docs)]

pub mod dispatch;
pub mod history;
pub mod kit;
pub mod office;
pub mod record;
pub mod seal;

pub use dispatch::Dispatch;
pub use history::History;
pub use kit::{Edition, Kit};
pub use record::{Agent, Override, Record};
