//! Describing the loans.
