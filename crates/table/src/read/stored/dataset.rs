//! What the readers of typed files have in common: variables, with their labels.

use super::cells::Cells;
use crate::{Limit, Note, Problem};

#[derive(Clone)]
pub(in crate::read) struct Dataset {
    /// All of one length.
    pub variables: Vec<Variable>,
    pub notes: Vec<Note>,
}

#[derive(Clone, Default)]
pub(in crate::read) struct Variable {
    pub name: String,
    /// Empty if it has none.
    pub label: String,
    pub cells: Cells,
    /// Each label with its code, which is written as a cell would be.
    pub value_labels: Vec<(String, String)>,
}

impl Dataset {
    pub fn rows(&self) -> usize {
        self.variables.first().map_or(0, |variable| variable.cells.len())
    }

    /// Refuses a table that would be too large, before any room is made for it.
    pub(super) fn check_size(rows: u64, columns: usize) -> Result<(), Problem> {
        Limit::Columns.check(columns as u64)?;
        Limit::Cells.check(rows.saturating_mul(columns.max(1) as u64))
    }
}
