//! The sheet of constants. Users' labels only ever appear here, as text, and never inside a formula.

use ardoise_text::{Cell, Format, Lang};
use rust_xlsxwriter::{FormatAlign, Worksheet};

use super::{heading, new_sheet, sheet_names};
use crate::Refusal;

pub struct Tables {
    pub sheet: Worksheet,
    name: &'static str,
    next_row: u32,
}

/// Where a table's rows lie, counted from 1.
#[derive(Clone, Copy)]
pub struct Table {
    sheet: &'static str,
    first: u32,
    last: u32,
}

pub fn figure(value: f64) -> Cell {
    Cell::Number(value, Format::Exact)
}

impl Tables {
    pub fn new(lang: Lang) -> Result<Self, Refusal> {
        let name = sheet_names(lang).tables;
        Ok(Self { sheet: new_sheet(name, &[38.0, 22.0, 16.0, 16.0, 16.0])?, name, next_row: 0 })
    }

    pub fn add(&mut self, head: &[&str], rows: Vec<Vec<Cell>>) -> Result<Table, Refusal> {
        heading(&mut self.sheet, self.next_row, head, 1..u16::MAX)?;
        let first = self.next_row + 2;
        for (row, cells) in (first - 1..).zip(&rows) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Number(value, _) => self.sheet.write_number(row, column, *value)?,
                    Cell::Text(text) | Cell::Verdict(_, text) => {
                        let side = if column > 0 { FormatAlign::Right } else { FormatAlign::Left };
                        let style = rust_xlsxwriter::Format::new().set_align(side);
                        self.sheet.write_string_with_format(row, column, text, &style)?
                    }
                };
            }
        }
        self.next_row = first + rows.len() as u32;
        Ok(Table { sheet: self.name, first, last: self.next_row - 1 })
    }
}

impl Table {
    pub fn column(self, letter: char) -> String {
        format!("{}!${letter}${}:${letter}${}", self.sheet, self.first, self.last)
    }

    pub fn cell(self, letter: char, row: usize) -> String {
        format!("{}!${letter}${}", self.sheet, self.first as usize + row)
    }

    /// The formula for the rank of a text in the first column, or 0. `MATCH` would ignore case and take `*` for anything.
    pub fn rank_of(self, text: &str) -> String {
        let texts = self.column('A');
        format!("SUMPRODUCT(MAX(EXACT({texts},{text})*(ROW({texts})-{})))", self.first - 1)
    }

    /// The formula for a column's value in the last row whose `starts` is `sign` a number. The first row has no start.
    pub fn in_range(self, starts: char, sign: &str, number: &str, values: char) -> String {
        if self.first == self.last {
            return format!("IF(ISNUMBER({number}),{},NA())", self.column(values));
        }
        let starts = Self { first: self.first + 1, ..self }.column(starts);
        format!("INDEX({},1+SUMPRODUCT(--({starts}{sign}{number})))", self.column(values))
    }
}
