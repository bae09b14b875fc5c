//! Finding the table in a file: its separator, its first line and its column names.

use std::collections::HashSet;
use std::ops::ControlFlow;

use super::encoding::Head;
use super::record::{Record, Records};
use super::split::Splitter;
use crate::{DateOrder, Decimal, Kind, Limit, Note, Problem, ReadOptions, Separator, cell, date, number};

/// How many rows are looked at.
const SAMPLE: usize = 200;

pub(super) struct Layout {
    /// The line of the header, or of the first row if there is none.
    pub first_line: u32,
    pub header: bool,
    /// The header's cells as written, one a column.
    pub written: Vec<String>,
    /// Unique and never empty.
    pub names: Vec<String>,
    /// A row with fewer cells is ragged.
    pub least_cells: usize,
    /// One a column, or none if the file declares nothing.
    pub declared: Vec<Declared>,
    pub notes: Vec<Note>,
}

/// What a file's header says that a column holds.
#[derive(Default)]
pub(super) struct Declared {
    pub kind: Option<Kind>,
    pub levels: Vec<String>,
}

/// The first rows that are not blank.
#[derive(Default)]
struct Sample<'a> {
    lines: Vec<u32>,
    rows: Vec<Vec<&'a str>>,
}

impl Layout {
    /// For a file that declares its columns, and whose rows come after `last_line`.
    pub fn declared(written: Vec<String>, declared: Vec<Declared>, last_line: u32) -> Self {
        let names = unique_names(&written);
        Self {
            first_line: last_line,
            header: true,
            least_cells: names.len(),
            written,
            names,
            declared,
            notes: Vec::new(),
        }
    }

    pub fn of_text(head: &Head, options: &ReadOptions) -> Result<(Separator, Self), Problem> {
        let declared = declared_separator(&head.text);
        let given = options.separator.or(declared);
        let skip = options.skip.unwrap_or(u32::from(declared.is_some()));
        let mut best = None;
        let mut first_problem = None;
        for separator in Separator::ALL.into_iter().filter(|&separator| given.is_none_or(|given| given == separator)) {
            let mut records = Records::default();
            let split = Splitter::new(separator)
                .split(&head.text, head.whole, &mut |record: Record| Ok(keep(&mut records, record, skip)));
            first_problem = first_problem.or(split.err());
            let sample = Sample::of(&records);
            if sample.rows.is_empty() {
                continue;
            }
            Limit::Columns.check(if given.is_some() || separator.byte() != b' ' {
                sample.used_width() as u64
            } else {
                0
            })?;
            let layout = sample.layout(options, true);
            let merit = sample.merit(&layout, separator);
            if best.as_ref().is_none_or(|(highest, _, _)| merit > *highest) {
                best = Some((merit, separator, layout));
            }
        }
        let nothing = if head.whole { Problem::Empty } else { Problem::LongLine { line: skip + 1 } };
        best.map(|(_, separator, layout)| (separator, layout)).ok_or(first_problem.unwrap_or(nothing))
    }

    pub fn of_sheet(sheet: &Records, options: &ReadOptions) -> Result<Self, Problem> {
        let mut records = Records::default();
        sheet.each(&mut |record: Record| Ok(keep(&mut records, record, options.skip.unwrap_or(0))))?;
        let mut sample = Sample::of(&records);
        let width = (0..sheet.len()).map(|row| sheet.cells(row).len()).max().unwrap_or(0);
        sample.rows.iter_mut().for_each(|row| row.resize(width, ""));
        if sample.rows.is_empty() { Err(Problem::Empty) } else { Ok(sample.layout(options, false)) }
    }
}

fn keep(records: &mut Records, record: Record, skip: u32) -> ControlFlow<()> {
    if record.line > skip && record.filled().next().is_some() {
        records.push(record.line, record.cells);
    }
    if records.len() < SAMPLE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
}

/// Excel's `sep=;` line.
fn declared_separator(text: &str) -> Option<Separator> {
    let (start, rest) = text.trim_start_matches('"').split_at_checked(4)?;
    let byte = rest.bytes().next().filter(|_| start.eq_ignore_ascii_case("sep="))?;
    Separator::ALL.into_iter().rev().find(|separator| separator.byte() == byte)
}

pub(super) fn is_figure(cell: &str) -> bool {
    let is_date = |order| date::parse(cell, order).is_some();
    number::parse_either(cell, Decimal::Point).is_some()
        || is_date(DateOrder::DayFirst)
        || is_date(DateOrder::MonthFirst)
}

fn filled(row: &[&str]) -> usize {
    row.iter().filter(|cell| !cell.is_empty()).count()
}

impl<'a> Sample<'a> {
    fn of(records: &'a Records) -> Self {
        let rows = (0..records.len()).map(|row| records.cells(row).map(cell::trim).collect()).collect();
        Self { lines: (0..records.len()).map(|row| records.line(row)).collect(), rows }
    }

    /// The commonest number of cells in a row.
    fn usual_width(&self) -> usize {
        let count = |width: usize| self.rows.iter().filter(|row| row.len() == width).count();
        self.rows.iter().map(Vec::len).max_by_key(|&width| (count(width), width)).unwrap_or(0)
    }

    /// How many cells the fullest row of the usual width fills.
    fn used_width(&self) -> usize {
        let usual = self.usual_width();
        self.rows.iter().filter(|row| row.len() == usual).map(|row| filled(row)).max().unwrap_or(0)
    }

    /// How much the rows look like a table when split this way.
    fn merit(&self, layout: &Layout, separator: Separator) -> f64 {
        let usual = self.usual_width();
        let short_header = usize::from(layout.notes.contains(&Note::RowNames));
        let regular =
            (self.rows.iter().filter(|row| row.len() == usual).count() + short_header) as f64 / self.rows.len() as f64;
        let named = layout.header && layout.names.len() >= usual;
        // Spaces and colons live inside ordinary cells, and a comma inside a lone column of decimals.
        let common = separator.byte() == b' ' || separator == Separator::Colon;
        let under_one_heading = separator == Separator::Comma && self.rows[0].len() == 1;
        let lone_decimals = under_one_heading && ((usual == 2 && !named) || self.parts_decimals());
        // A header that is one name short of every row seldom comes by chance.
        let doubt = if short_header > 0 { 0.35 } else { 0.6 };
        match (usual > 1 && !lone_decimals, common) {
            (false, _) => 0.0,
            (true, true) if regular < 0.8 => -1.0,
            (true, _) => regular + if named { 0.3 } else { 0.0 } - if common { doubt } else { 0.0 },
        }
    }

    /// Whether every cut falls between two digits, in rows that spaces would part as well.
    fn parts_decimals(&self) -> bool {
        let is_digit = |c: char| c.is_ascii_digit();
        let between_digits = |pair: &[&str]| pair[0].ends_with(is_digit) && pair[1].starts_with(is_digit);
        let is_spaced = |row: &[&str]| row.iter().any(|cell| cell.contains(' '));
        self.rows.iter().all(|row| is_spaced(row) && row.windows(2).all(between_digits))
    }

    /// The first row of the table, below any title.
    fn start(&self) -> usize {
        let used = self.used_width();
        let start = self.rows.iter().position(|row| 2 * filled(row) > used).unwrap_or(0);
        // A line such as `Date;31/12/2025`, or headings over groups of columns, can stand above the real header.
        let names_all = |row: &[&str]| filled(row) >= used && !row.iter().any(|cell| is_figure(cell));
        let fuller = (start..self.rows.len().min(start + 10)).find(|&row| names_all(&self.rows[row]));
        fuller
            .filter(|&row| self.evidence(row).words_over_figures > 0 && !self.has_figures_above(start, row))
            .unwrap_or(start)
    }

    /// Whether full rows of data lie between two rows, in which case the second only repeats a header.
    fn has_figures_above(&self, start: usize, row: usize) -> bool {
        let used = self.used_width();
        self.rows[start..row].iter().any(|row| filled(row) >= used)
    }

    fn evidence(&self, row: usize) -> Evidence {
        let mut evidence = Evidence::default();
        for (column, first) in self.rows[row].iter().enumerate().filter(|(_, cell)| !cell::is_missing(cell)) {
            let below: Vec<&str> = self.rows[row + 1..]
                .iter()
                .filter_map(|row| row.get(column).copied())
                .filter(|cell| !cell::is_missing(cell))
                .collect();
            let tried = &below[..below.len().min(30)];
            if 2 * tried.iter().filter(|cell| is_figure(cell)).count() > tried.len() {
                *if is_figure(first) { &mut evidence.figures } else { &mut evidence.words_over_figures } += 1;
            } else if below.contains(first) {
                evidence.recurring += 1;
            } else if 2 * below.iter().collect::<HashSet<_>>().len() < below.len() {
                evidence.unseen += 1;
            }
        }
        evidence
    }

    fn is_header(&self, row: usize) -> bool {
        let Evidence { words_over_figures, figures, recurring, unseen } = self.evidence(row);
        let cells = &self.rows[row];
        // pandas names columns 0, 1, 2 when it has nothing better.
        let numbered = cells.len() > 2 && cells.iter().enumerate().all(|(place, cell)| *cell == place.to_string());
        let only_figures = cells.iter().all(|cell| cell.is_empty() || is_figure(cell));
        let names = words_over_figures > recurring || (figures == 0 && unseen > recurring);
        numbered
            || (!only_figures && (names || (recurring == 0 && (figures == 0 || unseen > 0))))
            || (figures == 0 && words_over_figures > 0)
    }

    /// R's `write.table` starts each row with its name, which no other row has, and gives that column no heading.
    fn has_row_names(&self, header: usize) -> bool {
        let width = self.rows[header].len() + 1;
        let body = &self.rows[header + 1..];
        let mut names = HashSet::new();
        let named = body.iter().all(|row| row.len() == width && !row[0].is_empty() && names.insert(row[0]));
        // One row alone could as well be ragged.
        let is_evident = body.len() > 1 || names.contains("1");
        named && is_evident && body.iter().any(|row| !row[width - 1].is_empty())
    }

    fn layout(&self, options: &ReadOptions, is_text: bool) -> Layout {
        let start = if options.skip.is_some() { 0 } else { self.start() };
        let header = options.header.unwrap_or_else(|| self.is_header(start));
        let mut notes = Vec::new();
        if start > 0 {
            notes.push(Note::TitleSkipped { lines: self.lines[start] - 1 });
        }
        let mut written = vec![String::new(); self.rows[start].len()];
        if header {
            written = self.rows[start].iter().map(|name| cell::shown(name).into()).collect();
            if self.has_row_names(start) {
                written.insert(0, String::new());
                notes.push(Note::RowNames);
            }
        } else if options.header.is_none() {
            notes.push(Note::NoHeader);
        }
        let last_used = |row: &[&str]| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        let named = written.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
        let least_cells = if header { named } else { last_used(&self.rows[start]) };
        if written.len() > Limit::Columns.most() {
            written.truncate(self.rows[start..].iter().map(|row| last_used(row)).max().unwrap_or(0));
        }
        let names = unique_names(&written);
        Layout {
            first_line: self.lines[start],
            header,
            written,
            names,
            least_cells: if is_text { least_cells } else { 0 },
            declared: Vec::new(),
            notes,
        }
    }
}

/// What the cells of a row are like, compared with the cells under them.
#[derive(Default)]
struct Evidence {
    words_over_figures: usize,
    figures: usize,
    /// Labels that appear again below.
    recurring: usize,
    /// Labels that never appear again, in columns whose labels do recur.
    unseen: usize,
}

/// A name without line breaks or doubled spaces, and with its accents composed.
pub(super) fn tidy(name: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    name.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect()
}

pub(super) fn unique_names(written: &[String]) -> Vec<String> {
    let mut taken: HashSet<String> = written.iter().map(|name| tidy(name)).collect();
    let mut seen = HashSet::new();
    let name = |(place, written): (usize, &String)| {
        let tidied = tidy(written);
        if !tidied.is_empty() && seen.insert(tidied.clone()) {
            return tidied;
        }
        let stem = if tidied.is_empty() { format!("V{}", place + 1) } else { tidied };
        let numbered = (2..).map(|copy| format!("{stem}_{copy}"));
        std::iter::once(stem.clone()).chain(numbered).find(|name| taken.insert(name.clone())).unwrap_or_default()
    };
    written.iter().enumerate().map(name).collect()
}
