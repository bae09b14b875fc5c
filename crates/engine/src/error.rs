//! Why a study cannot be opened, saved or replayed, and what to know of one that was.

use ardoise_credit::Invalid;
use ardoise_text::Text;

use crate::Notice;

/// Why a study cannot be opened, saved or replayed.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    NotAStudy,
    /// With the version of its format.
    Newer(u64),
    /// With what is wrong, as the JSON reader or the format names it.
    Damaged(String),
    /// Its rating scale is not sound.
    Scale(Invalid),
    /// A file cannot go inside it. This is the most that one may weigh, in megabytes.
    TooLarge(u64),
    /// Its recipe names a challenger, which has no report.
    Challenger,
}

/// What a user should know about a study.
#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    /// Another file stands in for the one that it was saved with.
    FileDiffers { name: String, saved: String },
    /// Its rating scale was made for another model.
    OutdatedScale,
    /// A part could not be computed. The others stand.
    PartAbsent { part: Text, refusal: Notice },
}
