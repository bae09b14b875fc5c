//! A sheet of an xlsx, xls or ods workbook, as records.

use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::record::Records;
use super::source::{self, Source};
use crate::cell::{self, STORED_NUMBER};
use crate::{Decimal, Limit, Problem};

const COMPOUND: &[u8] = b"\xd0\xcf\x11\xe0";

type Bytes = Cursor<Vec<u8>>;

pub(super) struct Sheet {
    pub name: String,
    pub all: Vec<String>,
    pub records: Records,
}

enum Workbook {
    Xlsx(Box<Xlsx<Bytes>>),
    Xls(Box<Xls<Bytes>>),
    Ods(Box<Ods<Bytes>>),
}

/// Reads the sheet named, or else the first that holds a table.
pub(super) fn read(source: &dyn Source, wanted: Option<&str>) -> Result<Sheet, Problem> {
    guarded(|| {
        let mut workbook = Workbook::open(source)?;
        let all = workbook.sheets();
        let unknown = |name: &str| Problem::UnknownSheet { name: name.into(), known: all.clone() };
        let candidates = match wanted {
            Some(name) => &all[cell::find(&all, name, Decimal::Point).ok_or_else(|| unknown(name))?..][..1],
            None => &all,
        };
        let mut best: Option<Sheet> = None;
        for name in candidates {
            let records = workbook.records(name)?;
            // A cover sheet has a few lines of one or two cells.
            let is_table = (0..records.len()).filter(|&row| records.cells(row).len() > 1).nth(9).is_some();
            if is_table || best.as_ref().is_none_or(|best| records.len() > best.records.len()) {
                best = Some(Sheet { name: name.clone(), all: all.clone(), records });
            }
            if is_table {
                break;
            }
        }
        best.ok_or(Problem::Empty)
    })
}

/// The workbook library can panic on a damaged file. In a browser that ends the worker, which the page restarts.
fn guarded<T>(work: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|_| Err(damaged("invalid structure")))
}

fn damaged(error: impl ToString) -> Problem {
    Problem::Workbook { detail: error.to_string() }
}

impl Workbook {
    fn open(source: &dyn Source) -> Result<Self, Problem> {
        Limit::Expansion.check(source.size())?;
        let bytes = source::bytes(source, 0, usize::MAX)?;
        if bytes.starts_with(COMPOUND) {
            return Ok(Self::Xls(Box::new(Xls::new(Cursor::new(bytes)).map_err(damaged)?)));
        }
        let mut archive = zip::ZipArchive::new(Cursor::new(&bytes)).map_err(damaged)?;
        // The sizes that an archive declares can lie, so inflate it to find out.
        let mut expanded = 0;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(damaged)?;
            Limit::Expansion.check(expanded + part.size())?;
            expanded +=
                io::copy(&mut part.take(Limit::Expansion.most() as u64 + 1), &mut io::sink()).map_err(damaged)?;
            Limit::Expansion.check(expanded)?;
        }
        if let Ok(content) = archive.by_name("content.xml") {
            Limit::Expansion.check(super::ods::expansion(content))?;
        }
        let has = |part: &str| archive.index_for_name(part).is_some();
        if has("content.xml") {
            Ok(Self::Ods(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?)))
        } else if has("xl/workbook.bin") {
            Err(Problem::NotATable { format: Some("xlsb") })
        } else if has("[Content_Types].xml") && !has("word/document.xml") {
            Ok(Self::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?)))
        } else {
            Err(Problem::NotATable { format: Some(if has("word/document.xml") { "Word" } else { "ZIP" }) })
        }
    }

    /// The worksheets, with the hidden ones last.
    fn sheets(&self) -> Vec<String> {
        let all = match self {
            Self::Xlsx(book) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
            Self::Ods(book) => book.sheets_metadata(),
        };
        let worksheets = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        let (shown, hidden): (Vec<_>, Vec<_>) = worksheets.partition(|sheet| sheet.visible == SheetVisible::Visible);
        shown.into_iter().chain(hidden).map(|sheet| sheet.name.clone()).collect()
    }

    fn records(&mut self, name: &str) -> Result<Records, Problem> {
        let mut rows = Rows::default();
        let range = match self {
            Self::Xlsx(book) => {
                // Cell by cell, since one far cell would make the sheet's whole rectangle enormous.
                let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
                while let Some(cell) = cells.next_cell().map_err(damaged)? {
                    rows.add(cell.get_position(), &cell.get_value().clone().into())?;
                }
                return rows.finish();
            }
            Self::Xls(book) => book.worksheet_range(name).map_err(damaged)?,
            Self::Ods(book) => book.worksheet_range(name).map_err(damaged)?,
        };
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, data) in range.used_cells() {
            rows.add((top + row as u32, left + column as u32), data)?;
        }
        rows.finish()
    }
}

/// Gathers cells, which come row by row, into records.
#[derive(Default)]
struct Rows {
    records: Records,
    row: u32,
    cells: Vec<String>,
}

impl Rows {
    fn add(&mut self, (row, column): (u32, u32), data: &Data) -> Result<(), Problem> {
        let text = match data {
            Data::Empty => return Ok(()),
            Data::Int(value) => format!("{STORED_NUMBER}{value}"),
            Data::Float(value) if value.is_finite() => format!("{STORED_NUMBER}{}", value + 0.0),
            Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < 1.0 => {
                format!("{STORED_NUMBER}{}", moment.as_f64())
            }
            Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
                }
            },
            Data::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
            other => other.to_string().replace(STORED_NUMBER, ""),
        };
        if row != self.row {
            self.end_row()?;
            self.row = row;
        }
        Limit::Columns.check(u64::from(column) + 1)?;
        let column = column as usize;
        self.cells.resize(self.cells.len().max(column + 1), String::new());
        self.cells[column] = text;
        Ok(())
    }

    fn end_row(&mut self) -> Result<(), Problem> {
        if !self.cells.is_empty() {
            self.records.push(self.row.saturating_add(1), self.cells.drain(..));
        }
        Limit::Expansion.check(self.records.bytes() as u64)
    }

    fn finish(mut self) -> Result<Records, Problem> {
        self.end_row()?;
        Ok(self.records)
    }
}
