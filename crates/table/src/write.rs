//! Tables as CSV and xlsx. Text stays text: nothing written here can run as a formula.

use std::borrow::Cow;

use ardoise_text::{Cell, Format, Grid, Lang};
use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use crate::{Decimal, Dialect, Limit, Problem, Separator, cell, number};

impl Dialect {
    /// What Excel opens by double-click in a language's countries.
    pub fn of(lang: Lang) -> Self {
        let separator = lang.pick(Separator::Comma, Separator::Semicolon);
        Self { encoding: "UTF-8".into(), byte_order_mark: true, separator, crlf: true }
    }
}

/// Text with an apostrophe in front if a spreadsheet would otherwise run it.
///
/// ```
/// use ardoise_table::write::defuse;
///
/// assert_eq!(defuse("=1+1"), "'=1+1");
/// assert_eq!(defuse("-12,5"), "-12,5");
/// ```
pub fn defuse(text: &str) -> Cow<'_, str> {
    let runs = text.trim_start().starts_with(['=', '+', '-', '@']);
    let is_number = || !text.contains('=') && number::parse_either(text, Decimal::Point).is_some();
    if runs && !is_number() { format!("'{text}").into() } else { text.into() }
}

/// A cell as a spreadsheet should receive it in text: numbers whole, and text defused.
pub fn field(cell: &Cell, decimal: Decimal) -> Cow<'_, str> {
    match cell {
        Cell::Empty => "".into(),
        Cell::Number(value, _) => if decimal == Decimal::Comma { Lang::Fr } else { Lang::En }.plain(*value).into(),
        Cell::Text(text) | Cell::Verdict(_, text) => defuse(text),
    }
}

/// Writes rows as delimited text. If the dialect's encoding lacks a character, the file is UTF-8 with a mark.
pub fn csv(head: &[String], rows: impl Iterator<Item = Vec<Cell>>, dialect: &Dialect, decimal: Decimal) -> Vec<u8> {
    // Runs of spaces cannot show an empty cell, so such files come back with tabs.
    let delimiter = Some(dialect.separator.byte()).filter(|&byte| byte != b' ').unwrap_or(b'\t');
    let terminator = if dialect.crlf { csv::Terminator::CRLF } else { csv::Terminator::Any(b'\n') };
    let mut bytes = Vec::new();
    let mut writer =
        csv::WriterBuilder::new().delimiter(delimiter).terminator(terminator).flexible(true).from_writer(&mut bytes);
    for row in std::iter::once(head.iter().map(Cell::text).collect()).chain(rows) {
        let fields: Vec<Cow<str>> = row.iter().map(|cell| field(cell, decimal)).collect();
        writer.write_record(fields.iter().map(|field| field.as_bytes())).expect("writing to memory cannot fail");
    }
    drop(writer);
    let text = String::from_utf8_lossy(&bytes);
    let marked = || format!("\u{feff}{text}");
    let encoded =
        crate::read::encode(&if dialect.byte_order_mark { marked().into() } else { text.clone() }, &dialect.encoding);
    encoded.unwrap_or_else(|| marked().into_bytes())
}

/// An xlsx workbook being written.
#[derive(Default)]
pub struct Book(Workbook);

impl From<XlsxError> for Problem {
    fn from(error: XlsxError) -> Self {
        Self::Unwritable { detail: error.to_string() }
    }
}

impl Book {
    /// Adds a sheet with a bold, frozen header, unless it would pass one of Excel's limits.
    pub fn add(
        &mut self,
        title: &str,
        head: &[String],
        rows: &mut dyn Iterator<Item = Vec<Cell>>,
    ) -> Result<(), Problem> {
        let name = self.free_name(title);
        let limits = ExcelLimits { sheet: &name };
        limits.check_rows(rows.size_hint().0)?;
        limits.check_row(0, head.iter().map(|heading| Some(heading.as_str())))?;
        let mut sheet = Worksheet::new();
        sheet.set_name(&name)?.set_freeze_panes(1, 0)?;
        let bold = rust_xlsxwriter::Format::new().set_bold();
        let mut widths: Vec<usize> = head.iter().map(|heading| heading.chars().count()).collect();
        for (column, heading) in (0..).zip(head) {
            sheet.write_string_with_format(0, column, heading, &bold)?;
        }
        for (line, row) in (1..).zip(rows) {
            limits.check_rows(line as usize)?;
            limits.check_row(line, row.iter().map(text_of))?;
            for (column, cell) in (0..).zip(&row) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Number(value, format) => match pattern(*format) {
                        Some(pattern) => {
                            let format = rust_xlsxwriter::Format::new().set_num_format(pattern);
                            sheet.write_number_with_format(line, column, *value, &format)?
                        }
                        None => sheet.write_number(line, column, *value)?,
                    },
                    Cell::Text(text) | Cell::Verdict(_, text) => sheet.write_string(line, column, text)?,
                };
                if line < 200
                    && let Some(width) = widths.get_mut(usize::from(column))
                {
                    *width = cell.show(Lang::En).chars().count().max(*width);
                }
            }
        }
        for (column, width) in (0..).zip(widths) {
            sheet.set_column_width(column, (width + 2).clamp(10, 50) as f64)?;
        }
        self.0.push_worksheet(sheet);
        Ok(())
    }

    /// Adds a table as a sheet.
    pub fn add_grid(&mut self, grid: &Grid) -> Result<(), Problem> {
        self.add(&grid.title, &grid.head, &mut grid.rows.iter().cloned())
    }

    /// The workbook's file.
    pub fn finish(mut self) -> Result<Vec<u8>, Problem> {
        Ok(self.0.save_to_buffer()?)
    }

    /// Excel wants at most 31 characters, none of a few signs, and no two names alike.
    fn free_name(&mut self, title: &str) -> String {
        let mut length = 0;
        let fits = |c: &char| {
            length += c.len_utf16();
            length <= 27
        };
        let stem: String =
            title.chars().filter(|&c| !c.is_control() && !"[]:*?/\\'".contains(c)).take_while(fits).collect();
        let stem = if stem.trim().is_empty() { "Ardoise" } else { stem.trim() };
        let taken: Vec<String> = self.0.worksheets().iter().map(|sheet| sheet.name().to_lowercase()).collect();
        let numbered = (2..).map(|copy| format!("{stem} {copy}"));
        // Excel keeps the name History for itself.
        let is_free = |name: &String| !taken.contains(&name.to_lowercase()) && !name.eq_ignore_ascii_case("history");
        std::iter::once(stem.into()).chain(numbered).find(is_free).unwrap_or_default()
    }
}

struct ExcelLimits<'a> {
    sheet: &'a str,
}

impl ExcelLimits<'_> {
    fn refusal(&self, limit: Limit, row: u32, column: u32) -> Problem {
        Problem::BeyondExcel { limit, sheet: self.sheet.into(), cell: cell::address(row, column) }
    }

    /// `rows` leaves out the header.
    fn check_rows(&self, rows: usize) -> Result<(), Problem> {
        let most = Limit::SheetRows.most();
        if rows > most { Err(self.refusal(Limit::SheetRows, most as u32 + 1, 0)) } else { Ok(()) }
    }

    fn check_row<'t>(&self, row: u32, texts: impl Iterator<Item = Option<&'t str>>) -> Result<(), Problem> {
        // Excel counts in UTF-16, whose units are never more than the bytes.
        let most = Limit::CellText.most();
        let is_long = |text: &str| text.len() > most && text.encode_utf16().count() > most;
        for (column, text) in (0..).zip(texts) {
            if column as usize >= Limit::SheetColumns.most() {
                return Err(self.refusal(Limit::SheetColumns, row, column));
            } else if text.is_some_and(is_long) {
                return Err(self.refusal(Limit::CellText, row, column));
            }
        }
        Ok(())
    }
}

fn text_of(cell: &Cell) -> Option<&str> {
    if let Cell::Text(text) | Cell::Verdict(_, text) = cell { Some(text) } else { None }
}

fn pattern(format: Format) -> Option<String> {
    let decimals = |count: u8| if count == 0 { String::new() } else { format!(".{}", "0".repeat(count.into())) };
    match format {
        Format::Fixed(count) => Some(format!("#,##0{}", decimals(count))),
        Format::Percent(count) => Some(format!("0{}%", decimals(count))),
        _ => None,
    }
}
