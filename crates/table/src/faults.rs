//! The cells that do not fit their column.

use serde::{Deserialize, Serialize};

use crate::cell;

/// The cells that could not be read as their column's numbers or dates, or that hold a spreadsheet's error.
/// They are held as missing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Faults {
    /// How many there are.
    pub count: usize,
    /// The line of the first.
    pub line: u32,
    /// Their distinct texts in order of appearance, up to [`Faults::KEPT`].
    pub texts: Vec<String>,
}

impl Faults {
    /// How many distinct texts are kept.
    pub const KEPT: usize = 50;

    /// Whether some are a spreadsheet's errors, which making the column a category would not mend.
    pub fn has_errors(&self) -> bool {
        self.texts.iter().any(|text| cell::is_error(text))
    }
}
