//! A simulated lender to learn with: ten years of quarterly history, and the loans still running at its end.

mod present;
mod simulation;

pub use self::present::{SampleLender, lender};
