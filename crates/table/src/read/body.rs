//! One pass over the rows of a file, into columns.

use std::ops::ControlFlow;

use super::Opened;
use super::layout::Layout;
use super::record::Record;
use crate::number::parse_plain;
use crate::strings::Dictionary;
use crate::{Limit, Note, Problem, ReadOptions, cell};

/// A column of plain numbers, stored as they come.
#[derive(Default)]
pub(super) struct PlainColumn {
    pub values: Vec<f64>,
    /// The one mark seen, or 0.
    pub mark: u8,
    /// Whether some cell shows that the mark is the decimal one.
    pub certain: bool,
    /// The first cell with a mark.
    pub example: String,
}

impl PlainColumn {
    #[inline]
    fn push(&mut self, text: &str) -> bool {
        let Some(plain) = parse_plain(text.as_bytes()).or_else(|| parse_plain(text.trim_ascii().as_bytes())) else {
            self.values.push(f64::NAN);
            return cell::is_missing(text);
        };
        if plain.mark != 0 {
            if self.mark == 0 {
                (self.mark, self.example) = (plain.mark, text.trim().into());
            }
            self.certain |= !plain.ambiguous;
        }
        self.values.push(plain.value);
        plain.mark == 0 || plain.mark == self.mark
    }
}

/// Where a column's cells go. Any column can be read as text; plain numbers are only a faster road.
pub(super) enum Sink {
    Plain(PlainColumn),
    Text {
        codes: Vec<u32>,
        dictionary: Dictionary,
    },
    /// Not wanted in this pass, or found not to be plain after all.
    Closed,
}

impl Sink {
    pub fn text() -> Self {
        Self::Text { codes: Vec::new(), dictionary: Dictionary::default() }
    }

    #[inline]
    fn push(&mut self, text: &str) {
        match self {
            Self::Plain(column) => {
                if !column.push(text) {
                    *self = Self::Closed;
                }
            }
            Self::Text { codes, dictionary } => codes.push(dictionary.code(text)),
            Self::Closed => {}
        }
    }

    fn reserve(&mut self, rows: usize) {
        match self {
            Self::Plain(column) => column.values.reserve_exact(rows.saturating_sub(column.values.len())),
            Self::Text { codes, .. } => codes.reserve_exact(rows.saturating_sub(codes.len())),
            Self::Closed => {}
        }
    }
}

/// What a record is to the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A title, the header or a blank line.
    Outside,
    RepeatedHeader,
    Ragged,
    Data,
}

impl Layout {
    pub(super) fn role(&self, record: Record) -> Role {
        let repeats = |(cell, name): (&&str, &String)| cell::trim(cell::shown(cell)) == name;
        let extra = record.cells.get(self.names.len()..).unwrap_or_default();
        if record.line < self.first_line + u32::from(self.header) || record.filled().next().is_none() {
            Role::Outside
        } else if record.cells.len() < self.least_cells || extra.iter().any(|cell| !cell::trim(cell).is_empty()) {
            Role::Ragged
        } else if self.header && self.names.len() > 1 && record.cells.iter().zip(&self.written).all(repeats) {
            Role::RepeatedHeader
        } else {
            Role::Data
        }
    }
}

/// The rows that a pass took, and those it did not.
#[derive(Default)]
pub(super) struct Pass {
    pub lines: Vec<u32>,
    /// Where short rows of totals or notes begin, if nothing else follows them.
    pub footer_line: Option<u32>,
    pub notes: Vec<Note>,
}

/// How far a pass goes.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub most_rows: usize,
    pub end_line: Option<u32>,
}

/// After this many rows, their length tells how many the file holds.
const ROWS_TO_ESTIMATE: usize = 10_000;

pub(super) fn pass(
    file: &Opened,
    options: &ReadOptions,
    extent: Extent,
    sinks: &mut [Sink],
    progress: &mut dyn FnMut(f64),
) -> Result<Pass, Problem> {
    let layout = &file.layout;
    let mut lines: Vec<u32> = Vec::new();
    let (mut ragged, mut repeated) = (Vec::new(), Vec::new());
    // Short rows that would be a footer if no data followed, with the refusal due otherwise.
    let mut footer: Vec<(u32, Problem)> = Vec::new();
    let mut early_bytes = 0;
    file.each_record(progress, &mut |record| {
        if extent.end_line.is_some_and(|end| record.line >= end) || lines.len() >= extent.most_rows {
            return Ok(ControlFlow::Break(()));
        }
        let role = layout.role(record);
        let refusal = || Problem::Ragged { line: record.line, found: record.cells.len(), expected: layout.names.len() };
        match role {
            Role::Outside => {}
            Role::RepeatedHeader => repeated.push(record.line),
            Role::Ragged
                if !options.keep_footer && footer.len() < 20 && super::footer::is_short_footer(record, layout) =>
            {
                footer.push((record.line, refusal()));
            }
            Role::Ragged | Role::Data => {
                if !footer.is_empty() || role == Role::Ragged {
                    let own = (role == Role::Ragged).then(|| (record.line, refusal()));
                    for (line, refusal) in footer.drain(..).chain(own) {
                        if !options.skip_ragged {
                            return Err(refusal);
                        }
                        ragged.push(line);
                    }
                }
                if role == Role::Data {
                    let cells = record.cells.iter().chain(std::iter::repeat(&""));
                    sinks.iter_mut().zip(cells).for_each(|(sink, cell)| sink.push(cell));
                    lines.push(record.line);
                    Limit::Cells.check(lines.len() as u64 * sinks.len() as u64)?;
                    if lines.len() <= ROWS_TO_ESTIMATE {
                        early_bytes += record.cells.iter().map(|cell| cell.len() + 1).sum::<usize>();
                    }
                    if lines.len() == ROWS_TO_ESTIMATE {
                        make_room(file, early_bytes, sinks);
                    }
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    })?;
    let mut notes = Vec::new();
    notes.extend(repeated.first().map(|&line| Note::HeaderRepeated { line, count: repeated.len() }));
    notes.extend(ragged.first().map(|&line| Note::RaggedSkipped { line, count: ragged.len() }));
    Ok(Pass { lines, footer_line: footer.first().map(|(line, _)| *line), notes })
}

/// Growing by doubling would copy each column several times and waste up to half of it.
fn make_room(file: &Opened, early_bytes: usize, sinks: &mut [Sink]) {
    let rows = match &file.content {
        super::Content::Text(text) => {
            (1.02 * text.source.size() as f64 / early_bytes as f64 * ROWS_TO_ESTIMATE as f64) as usize
        }
        super::Content::Sheet(records) => records.len(),
    };
    let rows = rows.min(Limit::Cells.most() / sinks.len());
    sinks.iter_mut().for_each(|sink| sink.reserve(rows));
}
