//! The kinds of column.

use serde::{Deserialize, Serialize};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// Amounts, counts and ratios.
    Number,
    /// A few labels that recur.
    Category,
    /// Calendar days.
    Date,
    /// A different value in every row.
    Identifier,
    /// Too many different labels for a category.
    Text,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 5] = [Self::Number, Self::Category, Self::Date, Self::Identifier, Self::Text];
}
