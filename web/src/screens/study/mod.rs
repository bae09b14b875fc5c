//! The user's studies: which one is open, the others, and their files.

pub mod arrival;
pub mod bar;
pub mod file;
pub mod keeping;
pub mod list;
pub mod undone;
