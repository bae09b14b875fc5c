//! Sentences, and the files made for a user to take away.

pub mod download;
mod messages;
