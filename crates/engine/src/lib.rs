//! One typed request to one typed report. The page and the command run the same [`Task`]s.
//!
//! The crates `dataset`, `modelling`, `portfolio` and `course` compute them, and are re-exported here.
//!
//! ```
//! use ardoise_engine::{Data, Session, Task, fit::Fit, recipe::Recipe, simulate};
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new(simulate::portfolio(Default::default())));
//! let fitted = Fit { data: Data::of(1), recipe: Recipe::new("default", "yes") }.run(&mut session).unwrap();
//! assert!(fitted.report.auc > 0.7);
//! ```
#![warn(missing_docs)]

pub mod batch;
mod error;
mod present;
pub mod study;
mod tasks;
pub mod trial;

/// The released path of [`study`], where a study is called `Work`.
pub mod work {
    pub use crate::study::{Study as Work, *};
}

pub use ardoise_course as exercise;
pub use ardoise_dataset::present::with_labels;
pub use ardoise_dataset::{
    Blanks, Data, Fix, Notice, Phase, Progress, Session, checks, explore, findings, inspect, labelling, outcome,
    prepare, simulate,
};
pub use ardoise_field as field;
pub use ardoise_modelling::{challenge, fit, learn, lineup, recipe, scorecard, screen, terms, validate};
pub use ardoise_portfolio as portfolio;
pub use ardoise_stats::binning::Shape;
pub use ardoise_stats::distribution::ChiSquare;
pub use ardoise_stats::roc::Cut;
pub use ardoise_table::{Readers, Source};
pub use present::download;
pub use tasks::Task;
