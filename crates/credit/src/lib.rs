//! The model file, and everything that follows from it: scores, grades, decisions and their reasons.
//!
//! ```
//! use ardoise_credit::{Scorer, presets};
//! use ardoise_text::Lang;
//!
//! let model = presets::get("course").unwrap();
//! let scorer = Scorer::new(&model).unwrap();
//! let rating = scorer.rate(&scorer.read_form(&["14,6", "0.03", "0.38", "6.66", "4.31", "66.75 %"], Lang::Fr)).unwrap();
//! assert_eq!(rating.band.grade, "B");
//! ```
#![warn(missing_docs)]

pub mod bins;
pub mod capital;
mod cut_off;
mod describe;
pub mod doubt;
pub mod ecl;
mod edges;
mod file;
pub mod form;
pub mod formula;
mod invalid;
pub mod layout;
mod levels;
pub mod machine;
pub mod model;
pub mod policy;
pub mod presets;
pub mod product;
pub mod protected;
pub mod reasons;
mod remark;
pub mod scale;
mod scorer;
pub mod sheet;
pub mod typed;

pub use edges::Unconvertible;
pub use invalid::Invalid;
pub use model::Model;
pub use remark::{Caution, Unscored};
pub use scorer::{Judged, Rating, Row, Scorer, Value};

/// The newest format of model file that this program reads.
pub const VERSION: u64 = 2;

/// A field that has its default is left out of the file, so that adding one changes no fingerprint.
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
