//! Head office: many agents' files as one list of decisions, checked, counted and joined to repayments.
//!
//! The files that were received are [`Sources`]. Read together they make a [`Ledger`], in which each decision is an
//! [`Entry`] with its [`Flag`]s. [`Repayments`] say which of those became loans, and which loans defaulted. A [`Merge`]
//! holds every choice: it gives typed [`Results`], and [`Show`] puts one [`Part`] of them into words.

mod activity;
mod audit;
mod drift;
mod error;
mod flag;
mod join;
mod ledger;
mod loss;
mod merge;
mod names;
mod parcel;
mod performance;
mod present;
mod repayments;
mod vintage;

pub use activity::{Activity, Group, Tally};
pub use drift::{Drift, LEAST_DECISIONS, Measured};
pub use error::{Error, Unopened};
pub use flag::{Figure, Flag};
pub use join::{Gap, Mismatch};
pub use ledger::{Entry, Leaning, Ledger, Receipt, Received, Sources, Standing, fingerprints};
pub use merge::{Merge, Results};
pub use parcel::{Unpack, Unpacked};
pub use performance::{GradeRates, Performance, Rate, Rated};
pub use present::{Part, Show, TrainingFile, WriteDecisions, WriteTraining, granted_only, version_label};
pub use repayments::{Proposal, Propose, Repayments};
pub use vintage::{Vintage, Vintages};
