//! The other models’ tables.
