//! The columns and rows that a task works on, borrowed from the table where they are unchanged.

use std::borrow::Cow;

use ardoise_table::{Codebook, Column, Decimal, Table, cell};

use crate::step::Effect;
use crate::unusable::Unusable;
use crate::{Error, Notice};

/// A table after its preparation steps.
pub struct View<'a> {
    /// The table's, then those that steps added. Each has a cell for every row of the table.
    pub columns: Vec<Cow<'a, Column>>,
    /// The rows in use, in the file's order.
    pub rows: Vec<usize>,
    /// The line of each row of the table.
    pub lines: &'a [u32],
    /// Columns that a step has used up, and which a model leaves out unless asked.
    pub spent: Vec<(String, Unusable)>,
    /// The steps as a model replays them, with the values that they learnt.
    pub replay: Vec<ardoise_credit::model::Step>,
    /// What each step did.
    pub effects: Vec<Effect>,
    /// What the steps could not compute.
    pub warnings: Vec<Notice>,
    /// The user's labels, for the columns and levels that steps add.
    pub(crate) labels: &'a Codebook,
}

impl<'a> View<'a> {
    /// A table before any step.
    pub fn of(table: &'a Table) -> Self {
        Self {
            columns: table.columns.iter().map(Cow::Borrowed).collect(),
            rows: (0..table.rows()).collect(),
            lines: &table.lines,
            spent: Vec::new(),
            replay: Vec::new(),
            effects: Vec::new(),
            warnings: Vec::new(),
            labels: &table.codebook,
        }
    }

    /// The labels that its columns bear, the file's own included, for a result to carry to whoever shows it.
    pub fn codebook(&self) -> Codebook {
        Codebook(self.columns.iter().filter_map(|column| column.variable_labels()).collect())
    }

    /// Why a model leaves a column out unless asked.
    pub fn unusable(&self, column: &Column) -> Option<Unusable> {
        self.spent.iter().find(|(name, _)| *name == column.name).map(|(_, why)| *why).or_else(|| Unusable::of(column))
    }

    /// A column that must hold numbers, with them.
    pub fn numbers(&self, name: &str) -> Result<(&Column, &[f64]), Error> {
        let column = self.column(name)?;
        let refusal = || Error::NotNumbers { column: column.name.clone() };
        Ok((column, column.numbers().ok_or_else(refusal)?))
    }

    /// The place of the column with this name, whatever its case.
    pub fn place(&self, name: &str) -> Result<usize, Error> {
        let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
        cell::find(&names, name, Decimal::Point).ok_or_else(|| {
            let known = names.iter().map(|&name| name.into()).collect();
            ardoise_table::Problem::UnknownColumn { name: name.into(), known }.into()
        })
    }

    /// A column that is fit for use: one with unread cells is refused.
    pub fn column(&self, name: &str) -> Result<&Column, Error> {
        let column = &*self.columns[self.place(name)?];
        column.check()?;
        Ok(column)
    }
}

/// The values of some rows, given in order. Nothing is copied if they are all the rows.
pub fn take<'a, T: Copy>(values: &'a [T], rows: &[usize]) -> Cow<'a, [T]> {
    if rows.len() == values.len() { values.into() } else { rows.iter().map(|&row| values[row]).collect() }
}
