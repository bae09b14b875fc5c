//! The user's studies: which one is open, the others, and their files.

pub mod file;
