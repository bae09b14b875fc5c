//! From a file to a table: bytes, then text, then records, then a layout, then typed columns.
//! A file that stores typed variables goes straight to the last step.

mod archive;
mod arff;
mod body;
mod choice;
mod doubts;
mod encoding;
mod footer;
mod inflate;
mod kind;
mod layout;
mod levels;
mod lines;
mod naming;
mod product;
mod readers;
mod recognise;
mod record;
mod sink;
mod skim;
mod source;
mod spelled;
mod split;
mod stored;
mod typing;
mod value_labels;
mod variables;
mod verbatim;
mod workbook;

pub use encoding::ENCODINGS;
pub use lines::read_lines;
pub use readers::{Readers, read, read_verbatim};
pub use source::Source;
pub use verbatim::{Heading, Verbatim};

use self::encoding::{Charset, Head};
use self::layout::Layout;
use self::record::{Records, Visit};
use self::split::TextFile;
use crate::{Dialect, Limit, Note, Problem, ReadOptions, Reading, Table};

enum Content<'a> {
    Text(TextFile<'a>),
    Sheet(Records),
}

/// A file whose layout is known, and whose records can be gone through any number of times.
struct Opened<'a> {
    content: Content<'a>,
    layout: Layout,
    reading: Reading,
    notes: Vec<Note>,
}

impl<'a> Opened<'a> {
    /// `legacy_line` is a line where reading the file as Unicode has already failed.
    fn text(source: &'a dyn Source, options: &ReadOptions, legacy_line: Option<u32>) -> Result<Self, Problem> {
        let head = Head::read(source, options.encoding.as_deref(), legacy_line)?;
        let (separator, layout) = Layout::of_text(&head, options)?;
        let notes = head.charset.note().filter(|_| options.encoding.is_none()).into_iter().collect();
        let dialect = Dialect {
            encoding: head.charset.name().into(),
            byte_order_mark: head.start > 0,
            separator,
            crlf: head.text.find('\n').is_some_and(|at| head.text[..at].ends_with('\r')),
        };
        let content = Content::Text(TextFile { source, charset: head.charset, start: head.start, separator });
        Self::new(content, layout, Reading { dialect: Some(dialect), ..Reading::blank() }, notes)
    }

    fn workbook(source: &dyn Source, options: &ReadOptions) -> Result<Self, Problem> {
        let (sheet, reading) = workbook::read(source, options)?;
        Self::new(Content::Sheet(sheet.records), sheet.layout, reading, sheet.notes)
    }

    fn new(content: Content<'a>, layout: Layout, reading: Reading, notes: Vec<Note>) -> Result<Self, Problem> {
        Limit::Columns.check(layout.names.len() as u64)?;
        let reading = Reading { skip: layout.first_line - 1, header: layout.header, ..reading };
        Ok(Self { content, layout, reading, notes })
    }

    fn each_record(&self, progress: &mut dyn FnMut(f64), visit: Visit) -> Result<(), Problem> {
        match &self.content {
            Content::Text(file) => file.each_record(progress, visit),
            Content::Sheet(records) => records.each(visit),
        }
    }

    /// Whether totals and notes may stand under the table, which they never do where columns are declared.
    fn may_have_footer(&self, options: &ReadOptions) -> bool {
        !options.keep_footer && self.layout.declared.is_empty()
    }

    fn table(&self, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<Table, Problem> {
        let table = typing::table(self, options, None, progress)?;
        match footer::first_line(&table).filter(|_| self.may_have_footer(options)) {
            // Totals would have swayed kinds and levels, so start again without them.
            Some(line) => typing::table(self, options, Some(line), progress),
            None => Ok(table),
        }
    }
}

/// Encodes text, unless the encoding is unknown or lacks one of its characters.
pub(crate) fn encode(text: &str, encoding: &str) -> Option<Vec<u8>> {
    Charset::named(encoding)?.encode(text)
}
