//! The three kinds of workbook, as the workbook library opens them.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Ods, Reader, SheetType, SheetVisible, Xls, Xlsx};

use super::grid::{Grid, Merge, Place};
use super::xlsx::Archive;
use super::{ods, xlsx};
use crate::read::recognise::COMPOUND;
use crate::{Limit, Problem};

type Bytes<'a> = Cursor<&'a [u8]>;

pub(super) enum Workbook<'a> {
    Xlsx(Box<Xlsx<Bytes<'a>>>, Archive<'a>),
    Xls(Box<Xls<Bytes<'a>>>),
    Ods(Box<Ods<Bytes<'a>>>, Archive<'a>),
}

pub(super) struct Tab {
    pub name: String,
    pub is_hidden: bool,
}

pub(super) fn damaged(error: impl ToString) -> Problem {
    Problem::Workbook { detail: error.to_string() }
}

fn place((row, column): (u32, u32)) -> Place {
    Place { row, column }
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Problem> {
        if bytes.starts_with(COMPOUND) {
            return Ok(Self::Xls(Box::new(Xls::new(Cursor::new(bytes)).map_err(damaged)?)));
        }
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        // The sizes that an archive declares can lie, so inflate it to find out.
        let mut expanded: u64 = 0;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(damaged)?;
            Limit::Expansion.check(expanded.saturating_add(part.size()))?;
            expanded +=
                io::copy(&mut part.take(Limit::Expansion.most() as u64 + 1), &mut io::sink()).map_err(damaged)?;
            Limit::Expansion.check(expanded)?;
        }
        if let Ok(content) = archive.by_name("content.xml") {
            Limit::Expansion.check(ods::expansion(content))?;
        }
        let has = |part: &str| archive.index_for_name(part).is_some();
        if has("content.xml") {
            Ok(Self::Ods(Box::new(Ods::new(Cursor::new(bytes)).map_err(damaged)?), archive))
        } else if has("xl/workbook.bin") {
            Err(Problem::NotATable { format: Some("xlsb") })
        } else if has("word/document.xml") {
            Err(Problem::NotATable { format: Some("Word") })
        } else {
            Ok(Self::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes)).map_err(damaged)?), archive))
        }
    }

    /// The worksheets, with the hidden ones last.
    pub fn tabs(&self) -> Vec<Tab> {
        let all = match self {
            Self::Xlsx(book, _) => book.sheets_metadata(),
            Self::Xls(book) => book.sheets_metadata(),
            Self::Ods(book, _) => book.sheets_metadata(),
        };
        let tab = |sheet: &calamine::Sheet| Tab {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible,
        };
        let mut tabs: Vec<Tab> = all.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).map(tab).collect();
        tabs.sort_by_key(|tab| tab.is_hidden);
        tabs
    }

    pub fn cells(&mut self, name: &str) -> Result<Grid, Problem> {
        let range = match self {
            Self::Xlsx(book, archive) => return xlsx_cells(book, archive, name),
            Self::Xls(book) => book.worksheet_range(name).map_err(damaged)?,
            Self::Ods(book, _) => book.worksheet_range(name).map_err(damaged)?,
        };
        let start = place(range.start().unwrap_or_default());
        let mut grid = Grid::default();
        for (row, column, data) in range.used_cells() {
            grid.add(Place { row: start.row + row as u32, column: start.column + column as u32 }, data)?;
        }
        Ok(grid)
    }

    /// Adds what only the sheet that is read needs: its merges and its hidden rows.
    pub fn complete(&mut self, name: &str, grid: &mut Grid) -> Result<(), Problem> {
        match self {
            Self::Xlsx(_, archive) => xlsx::complete(archive, name, grid),
            Self::Xls(book) => {
                let areas = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
                grid.merges =
                    areas.iter().map(|area| Merge { first: place(area.start), last: place(area.end) }).collect();
            }
            Self::Ods(_, archive) => ods::complete(archive.by_name("content.xml").map_err(damaged)?, name, grid),
        }
        Ok(())
    }
}

/// Cell by cell, since one far cell would make the sheet's whole rectangle enormous.
fn xlsx_cells(book: &mut Xlsx<Bytes>, archive: &mut Archive, name: &str) -> Result<Grid, Problem> {
    let mut grid = Grid::default();
    let mut zero_results = Vec::new();
    let mut has_other_results = false;
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let place = place(cell.pos);
        match cell.value {
            _ if cell.formula.is_none() => {}
            DataRef::Empty => grid.add_uncalculated(place)?,
            DataRef::Float(0.0) => zero_results.push(place),
            DataRef::DateTime(moment) if moment.as_f64() == 0.0 => zero_results.push(place),
            _ => has_other_results = true,
        }
        grid.add(place, &cell.value.into())?;
    }
    // Some libraries store 0 for every formula, and leave the work to the spreadsheet that opens the file.
    if !zero_results.is_empty() && !has_other_results && xlsx::awaits_calculation(archive) {
        grid.discard_results(zero_results);
    }
    Ok(grid)
}
