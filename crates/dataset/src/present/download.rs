//! What every file made for the user is built from.

use ardoise_table::{Decimal, Kind, Verbatim, cell, number};
use ardoise_text::{Cell, Format};
use serde::{Deserialize, Serialize};

/// A file's contents. They cross to the page as one block rather than number by number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bytes(#[serde(with = "serde_bytes")] pub Vec<u8>);

/// The kinds of file that a table is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FileFormat {
    /// Text that Excel opens.
    Csv,
    /// A workbook.
    Xlsx,
}

impl FileFormat {
    /// Without its dot.
    pub fn extension(self) -> &'static str {
        if self == Self::Csv { "csv" } else { "xlsx" }
    }
}

/// A file's own headings, then those of its results, which are renamed where they would repeat one.
pub fn headings_after(mut head: Vec<String>, results: impl IntoIterator<Item = String>) -> Vec<String> {
    for mut name in results {
        while cell::find(&head, &name, Decimal::Point).is_some() {
            name += "_ardoise";
        }
        head.push(name);
    }
    head
}

/// A cell of the file. With `typed`, or if a workbook stored it so, a number is given as a number.
pub fn file_cell(file: &Verbatim, row: usize, column: usize, typed: bool) -> Cell {
    let raw = file.cell(row, column);
    let heading = file.headings.get(column);
    let shown = cell::shown(raw);
    // A spreadsheet keeps fifteen digits, and would spoil a longer account number.
    let fits = shown.contains(['.', ',']) || shown.bytes().filter(u8::is_ascii_digit).count() <= 15;
    let numeric =
        shown.len() < raw.len() || (typed && fits && heading.is_some_and(|heading| heading.kind == Kind::Number));
    match heading.filter(|_| numeric).and_then(|heading| number::parse(raw, heading.decimal)) {
        Some(number) => {
            Cell::Number(number.value, if number.percent.is_some() { Format::Percent(2) } else { Format::Exact })
        }
        None if shown.is_empty() => Cell::Empty,
        None => Cell::text(shown),
    }
}
