//! One typed request to one typed report. The page and the command run the same [`Task`]s.
//!
//! ```
//! use ardoise_engine::{Data, Session, Task, fit::Fit, recipe::Recipe, simulate};
//!
//! let mut session = Session::default();
//! session.add_file(1, Box::new(simulate::portfolio(Default::default())));
//! let fitted = Fit { data: Data::of(1), recipe: Recipe::new("default", "yes") }.run(&mut session).unwrap();
//! assert!(fitted.report.auc > 0.7);
//! ```

pub mod batch;
mod blanks;
pub mod challenge;
pub mod checks;
pub mod download;
pub mod exercise;
pub mod explore;
pub mod findings;
pub mod fit;
mod frame;
pub mod inspect;
pub mod learn;
mod notice;
pub mod outcome;
pub mod portfolio;
pub mod prepare;
mod problem;
pub mod recipe;
pub mod scorecard;
pub mod screen;
mod session;
pub mod simulate;
mod study;
mod tally;
pub mod validate;
mod view;
mod warning;
pub mod work;

pub use ardoise_stats::binning::Shape;
pub use ardoise_stats::distribution::ChiSquare;
pub use ardoise_stats::roc::Cut;
pub use ardoise_table::{Readers, Source};
pub use blanks::Blanks;
pub use notice::{Fix, Notice};
pub use session::{Data, Phase, Progress, Session, Task};
