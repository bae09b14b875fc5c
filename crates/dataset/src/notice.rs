//! Refusals and warnings as front ends receive them: in words, with what would mend them.

use ardoise_table::{Kind, ReadOptions};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::field::{Field, Unit};

/// A refusal or a warning, ready to show in either language.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// A stable name for programs.
    pub code: String,
    /// Whole sentences that give the cause and the place.
    pub message: Text,
    /// The likeliest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

/// A change to the user's choices: a button on the page, an option of the command.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Fix {
    /// Leave out the rows with too many or too few cells.
    SkipRagged,
    /// Read these cells of a column as blanks.
    DeclareMissing { column: String, texts: Vec<String> },
    /// Overrule a column's kind.
    SetKind { column: String, kind: Kind },
    /// Take these columns out of the predictors.
    LeaveOut(Vec<String>),
    /// Say which outcomes are sound, and leave out the rows with any other.
    Sound(Vec<String>),
    /// Fill blanks with the median or the mode.
    Impute,
    /// Keep the rows with blanks, and let the model learn what a blank means.
    FlagBlanks,
    /// Give one value of a number a bin to itself.
    OwnBin { column: String, value: f64 },
    /// Read a usual word for missing, such as `NA`, as a label.
    KeepLabel(String),
    /// Leave out the rows that have these levels of these categories.
    LeaveOutLevels(Vec<(String, Vec<String>)>),
    /// Compare a category's levels with this one.
    Reference { column: String, level: String },
    /// The same kind of fix, for several columns.
    All(Vec<Fix>),
    /// Keep estimates finite under separation.
    Firth,
    /// Say which unit a field's column is in.
    Unit(Field, Unit),
    /// Count rating actions by cohorts of this many months.
    Cohorts(u16),
    /// Leave a survival model, which rating actions cannot feed, for migrations by yearly cohorts.
    MigrateByCohorts,
    /// These states mean that a rating was withdrawn.
    Withdrawn(Vec<String>),
    /// These states mean default too.
    AlsoDefault(Vec<String>),
    /// Rescale the rows of a matrix to 1.
    Rescale,
}

impl Fix {
    /// Whether it changes how migrations are counted or read.
    pub fn is_about_migrations(&self) -> bool {
        matches!(
            self,
            Self::Cohorts(_) | Self::MigrateByCohorts | Self::Withdrawn(_) | Self::AlsoDefault(_) | Self::Rescale
        )
    }

    /// The column that it mends, if it can be made for several columns at once.
    pub fn column(&self) -> Option<&str> {
        match self {
            Self::DeclareMissing { column, .. } | Self::SetKind { column, .. } => Some(column),
            Self::LeaveOut(names) if names.len() == 1 => Some(&names[0]),
            _ => None,
        }
    }

    /// Makes the change, if it is one to the way a file is read.
    pub fn mend(self, options: &mut ReadOptions) {
        match self {
            Self::All(fixes) => fixes.into_iter().for_each(|fix| fix.mend(options)),
            Self::KeepLabel(text) => options.not_missing.push(text),
            Self::SkipRagged => options.skip_ragged = true,
            Self::DeclareMissing { column, texts } => options.column(&column).missing.extend(texts),
            Self::SetKind { column, kind } => options.column(&column).kind = Some(kind),
            _ => {}
        }
    }
}
