//! What a book of loans costs: capital, losses, lifetime PDs and provisions.
//!
//! A *book* is the [`Loans`] that a lender holds today, and a [`history`] is the past of some loans. [`capital`] and
//! [`ecl`] each take a book with their *terms*, which are the user's choices, and compute *results* that have no
//! language. Results give *findings* to read, in one language. A *report* is the same figures for programs.
//!
//! ```
//! use ardoise_dataset::{Data, Session};
//! use ardoise_portfolio::Loans;
//! use ardoise_portfolio::capital::{Capital, Part};
//! use ardoise_text::Lang;
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new(b"pd,lgd,ead\n0.02,0.5,1000\n0.05,0.4,2000\n".to_vec()));
//! let loans = Loans { data: Data::of(1), ..Loans::default() };
//! let results = Capital { loans, ..Capital::default() }.compute(Part::All, &mut session)?;
//!
//! // 2 % × 50 % × 1,000 + 5 % × 40 % × 2,000
//! assert!((results.total.expected_loss - 50.0).abs() < 1e-9);
//! // Another language computes nothing again.
//! assert_ne!(results.findings(Lang::En), results.findings(Lang::Fr));
//! # Ok::<(), ardoise_portfolio::Error>(())
//! ```

#![warn(missing_docs)]

mod basis;
mod book;
pub mod capital;
pub mod ecl;
mod error;
mod flaw;
mod grouping;
pub mod history;
mod plan;
mod present;
mod range;
pub mod sample;
mod subject;
mod warning;

pub use ardoise_dataset::field::{Field, Unit};

pub use self::basis::{Assumption, Basis, Defaulted, Guess, PastLoans, StandIn};
pub use self::book::{Listed, Listing, Loans, Outline, Past, PdFrom, Scoring, Survey};
pub use self::error::Error;
pub use self::flaw::{Column, Fault, Flaw, LeftOut};
pub use self::plan::{Modelled, Named, Plan, Tie, TiedPds, Topic};
pub use self::present::{Show, WriteLoans};
pub use self::range::{OutOfRange, Setting};
pub use self::subject::{Ledger, Subject};
pub use self::warning::{Caution, Warning};
