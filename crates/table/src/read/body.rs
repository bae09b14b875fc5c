//! One pass over the rows of a file, into columns.

use std::ops::ControlFlow;

use super::Opened;
use super::layout::Layout;
use super::record::{Record, Visitor};
use super::sink::Sink;
use super::skim::Skimmer;
use crate::number::parse_plain;
use crate::{Limit, Note, Problem, ReadOptions, cell};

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
        } else if self.header
            && self.declared.is_empty()
            && self.names.len() > 1
            && record.cells.iter().zip(&self.written).all(repeats)
        {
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
    let mut reader = Reader {
        file,
        options,
        extent,
        sinks,
        lines: Vec::new(),
        ragged: Vec::new(),
        repeated: Vec::new(),
        footer: Vec::new(),
        early_bytes: 0,
    };
    file.each_record(progress, &mut reader)?;
    let Reader { lines, ragged, repeated, footer, .. } = reader;
    let mut notes = Vec::new();
    notes.extend(repeated.first().map(|&line| Note::HeaderRepeated { line, count: repeated.len() }));
    notes.extend(ragged.first().map(|&line| Note::RaggedSkipped { line, count: ragged.len() }));
    Ok(Pass { lines, footer_line: footer.first().map(|(line, _)| *line), notes })
}

struct Reader<'a> {
    file: &'a Opened<'a>,
    options: &'a ReadOptions,
    extent: Extent,
    sinks: &'a mut [Sink],
    lines: Vec<u32>,
    ragged: Vec<u32>,
    repeated: Vec<u32>,
    /// Short rows that would be a footer if no data followed, with the refusal due otherwise.
    footer: Vec<(u32, Problem)>,
    early_bytes: usize,
}

impl Reader<'_> {
    fn wants(&self, line: u32) -> bool {
        self.extent.end_line.is_none_or(|end| line < end) && self.lines.len() < self.extent.most_rows
    }

    /// Notes a row that the sinks have taken.
    #[inline]
    fn count(&mut self, line: u32, bytes: usize) -> Result<(), Problem> {
        self.lines.push(line);
        if self.lines.len() <= ROWS_TO_ESTIMATE {
            self.early_bytes += bytes;
        }
        if self.lines.len() == ROWS_TO_ESTIMATE {
            make_room(self.file, self.early_bytes, self.sinks);
        }
        Limit::Cells.check(self.lines.len() as u64 * self.sinks.len() as u64)
    }

    fn skimmer(&self) -> Option<Skimmer> {
        let layout = &self.file.layout;
        let separator = self.file.reading.dialect.as_ref()?.separator.byte();
        // A header made of numbers could come again, and would pass for data.
        let numbered = layout.header && layout.written.iter().any(|name| parse_plain(name.as_bytes()).is_some());
        let ready = !self.lines.is_empty() && self.footer.is_empty() && separator != b' ' && !numbered;
        ready.then(|| Skimmer::new(separator, self.sinks))?
    }
}

impl Visitor for Reader<'_> {
    fn record(&mut self, record: Record) -> Result<ControlFlow<()>, Problem> {
        if !self.wants(record.line) {
            return Ok(ControlFlow::Break(()));
        }
        let layout = &self.file.layout;
        let options = self.options;
        let role = layout.role(record);
        let refusal = || Problem::Ragged { line: record.line, found: record.cells.len(), expected: layout.names.len() };
        match role {
            Role::Outside => {}
            Role::RepeatedHeader => self.repeated.push(record.line),
            Role::Ragged
                if self.file.may_have_footer(options)
                    && self.footer.len() < 20
                    && super::footer::is_short_footer(record, layout) =>
            {
                self.footer.push((record.line, refusal()));
            }
            Role::Ragged | Role::Data => {
                let this_row = (role == Role::Ragged).then(|| (record.line, refusal()));
                for (line, refusal) in self.footer.drain(..).chain(this_row) {
                    if !options.skip_ragged {
                        return Err(refusal);
                    }
                    self.ragged.push(line);
                }
                if role == Role::Data {
                    let cells = record.cells.iter().chain(std::iter::repeat(&""));
                    self.sinks.iter_mut().zip(cells).for_each(|(sink, cell)| sink.push(cell));
                    self.count(record.line, record.cells.iter().map(|cell| cell.len() + 1).sum())?;
                }
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn skim(&mut self, text: &str, first: u32) -> Result<(usize, u32), Problem> {
        let mut taken = 0;
        let mut line = first;
        if let Some(mut skimmer) = self.skimmer() {
            while self.wants(line)
                && let Some(next) = skimmer.line(text, taken, self.sinks)
            {
                self.count(line, next - taken)?;
                taken = next;
                line += 1;
            }
        }
        Ok((taken, line - first))
    }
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
