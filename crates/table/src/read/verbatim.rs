//! A file's rows with every cell as written, for work that must hand them back unchanged.

use std::ops::ControlFlow;

use super::body::Role;
use super::product::Product;
use super::record::{Record, Records};
use super::stored::Dataset;
use super::value_labels::ValueLabels;
use super::{Opened, variables};
use crate::{Column, Decimal, Format, Kind, Limit, Note, Problem, ReadOptions, Reading, number};

/// What is known of a column of a [`Verbatim`].
#[derive(Clone, Debug)]
pub struct Heading {
    /// As the file wrote it.
    pub written: String,
    /// Unique within the file.
    pub name: String,
    /// What the variable is, in words, where the file says so.
    pub label: Option<String>,
    /// What the column holds.
    pub kind: Kind,
    /// The mark of its numbers.
    pub decimal: Decimal,
    /// Whether it holds amounts of money, among which a dash is zero.
    pub dash_is_zero: bool,
}

/// Every row under the header, ragged rows and totals included.
#[derive(Clone, Debug)]
pub struct Verbatim {
    /// One a column.
    pub headings: Vec<Heading>,
    /// How the file was read.
    pub reading: Reading,
    /// What the user should know of it.
    pub notes: Vec<Note>,
    records: Records,
    ragged: Vec<bool>,
    /// One a column, or none for a format that has no labels.
    value_labels: Vec<ValueLabels>,
}

impl Verbatim {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.records.len()
    }

    /// The line on which a row starts.
    pub fn line(&self, row: usize) -> u32 {
        self.records.line(row)
    }

    /// A cell, to be read with [`crate::number::parse`] or shown with [`crate::cell::shown`].
    pub fn cell(&self, row: usize, column: usize) -> &str {
        self.records.cell(row, column)
    }

    /// A cell as it is to be understood: the same, but for a dash among amounts of money, which is `0`.
    pub fn value(&self, row: usize, column: usize) -> &str {
        let cell = self.cell(row, column);
        if self.headings.get(column).is_some_and(|heading| heading.dash_is_zero) && number::is_dash(cell) {
            "0"
        } else {
            cell
        }
    }

    /// A cell by its label, in a file that labels its codes; otherwise the cell.
    pub fn label(&self, row: usize, column: usize) -> &str {
        let cell = self.cell(row, column);
        self.value_labels.get(column).map_or(cell, |labels| labels.label(cell))
    }

    /// A cell by its code, in a file that labels its codes; otherwise its [value](Self::value).
    pub fn code(&self, row: usize, column: usize) -> &str {
        let cell = self.value(row, column);
        self.value_labels.get(column).map_or(cell, |labels| labels.code(cell))
    }

    /// Each label that the file declares for a column, with its code, which is written as a cell is.
    pub fn value_labels(&self, column: usize) -> impl Iterator<Item = (&str, &str)> {
        self.value_labels.get(column).into_iter().flat_map(ValueLabels::pairs)
    }

    /// How many cells a row has, if that is the wrong number.
    pub fn ragged(&self, row: usize) -> Option<usize> {
        self.ragged[row].then(|| self.records.cells(row).len())
    }

    /// Whether a row belongs to the totals or notes under the table.
    pub fn is_footer(&self, row: usize) -> bool {
        self.reading.footer_line.is_some_and(|first| self.line(row) >= first)
    }
}

impl Heading {
    fn of(written: &str, column: &Column, notes: &[Note]) -> Self {
        let says_zero = |note: &Note| matches!(note, Note::DashAsZero { column: name, .. } if *name == column.name);
        Self {
            written: written.into(),
            name: column.name.clone(),
            label: column.label.clone(),
            kind: column.kind,
            decimal: column.decimal,
            dash_is_zero: notes.iter().any(says_zero),
        }
    }
}

/// Here no row is left out, and the caller settles whether a column holds quantities.
fn holds_as_written(note: &Note) -> bool {
    let is_of_rows = matches!(note, Note::RaggedSkipped { .. } | Note::FooterSkipped { .. });
    !is_of_rows && !matches!(note, Note::PaddedNumbers { .. } | Note::PartlyLabelled { .. })
}

impl Product for Verbatim {
    fn of_records(file: &Opened, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<Self, Problem> {
        let options = ReadOptions { skip_ragged: true, ..options.clone() };
        let table = file.table(&options, &mut |share| progress(0.6 * share))?;
        let heading = |(name, written): (&String, &String)| {
            let written = if file.layout.header { written } else { name };
            match table.columns.iter().find(|column| column.name == *name) {
                Some(column) => Heading::of(written, column, &table.notes),
                None => Heading {
                    written: written.clone(),
                    name: name.clone(),
                    label: None,
                    kind: Kind::Text,
                    decimal: table.reading.decimal,
                    dash_is_zero: false,
                },
            }
        };
        let headings = file.layout.names.iter().zip(&file.layout.written).map(heading).collect();
        drop(table.columns);
        let mut records = Records::default();
        let mut ragged = Vec::new();
        file.each_record(&mut |share| progress(0.6 + 0.4 * share), &mut |record: Record| {
            let role = file.layout.role(record);
            if matches!(role, Role::Data | Role::Ragged) {
                records.push(record.line, record.cells);
                ragged.push(role == Role::Ragged);
            }
            Ok(ControlFlow::Continue(()))
        })?;
        let notes = table.notes.into_iter().filter(holds_as_written).collect();
        Ok(Self { headings, reading: table.reading, notes, records, ragged, value_labels: Vec::new() })
    }

    fn of_dataset(dataset: Dataset, format: Format, options: &ReadOptions) -> Result<Self, Problem> {
        let (table, value_labels) = variables::table(dataset.clone(), format, options)?;
        let columns = dataset.variables.iter().zip(table.columns);
        let headings = columns.map(|(variable, column)| Heading::of(&variable.name, &column, &table.notes)).collect();
        let mut records = Records::default();
        for (row, &line) in table.lines.iter().enumerate() {
            let codes: Vec<_> = dataset.variables.iter().map(|variable| variable.cells.text(row)).collect();
            records.push(line, codes.iter().zip(&value_labels).map(|(code, labels)| labels.show(code)));
            Limit::Expansion.check(records.bytes() as u64)?;
        }
        let ragged = vec![false; records.len()];
        let notes = table.notes.into_iter().filter(holds_as_written).collect();
        Ok(Self { headings, reading: table.reading, notes, records, ragged, value_labels })
    }

    fn reading(&mut self) -> &mut Reading {
        &mut self.reading
    }

    fn notes(&mut self) -> &mut Vec<Note> {
        &mut self.notes
    }
}
