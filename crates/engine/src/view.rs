//! The columns and rows that a task works on, borrowed from the table where they are unchanged.

use std::borrow::Cow;

use ardoise_table::{Column, Decimal, Table, cell};

use crate::Notice;

pub struct View<'a> {
    pub columns: Vec<Cow<'a, Column>>,
    /// The rows in use, in the file's order.
    pub rows: Vec<usize>,
    /// The line of each row of the table.
    pub lines: &'a [u32],
}

impl<'a> View<'a> {
    pub fn of(table: &'a Table) -> Self {
        Self {
            columns: table.columns.iter().map(Cow::Borrowed).collect(),
            rows: (0..table.rows()).collect(),
            lines: &table.lines,
        }
    }

    /// The place of the column with this name, whatever its case.
    pub fn place(&self, name: &str) -> Result<usize, Notice> {
        let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
        cell::find(&names, name, Decimal::Point).ok_or_else(|| {
            let known = names.iter().map(|&name| name.into()).collect();
            ardoise_table::Problem::UnknownColumn { name: name.into(), known }.into()
        })
    }

    /// A column that is fit for use: one with unread cells is refused.
    pub fn column(&self, name: &str) -> Result<&Column, Notice> {
        let column = &*self.columns[self.place(name)?];
        column.check()?;
        Ok(column)
    }
}

/// The values of some rows, given in order. Nothing is copied if they are all the rows.
pub fn take<'a, T: Copy>(values: &'a [T], rows: &[usize]) -> Cow<'a, [T]> {
    if rows.len() == values.len() { values.into() } else { rows.iter().map(|&row| values[row]).collect() }
}
