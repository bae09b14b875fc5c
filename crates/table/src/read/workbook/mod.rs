//! The table of an xlsx, xls or ods workbook, as records.

mod grid;
mod header;
mod library;
mod margin;
mod ods;
mod sheet;
mod xlsx;
mod xml;

use self::grid::Grid;
use self::library::{Tab, Workbook, damaged};
use self::sheet::Sheet;
use super::source::{self, Source};
use crate::cell::{self, STORED_NUMBER};
use crate::{Decimal, Limit, Note, Problem, ReadOptions, Reading};

/// Reads the sheet that the options name, or else the likeliest.
pub(super) fn read(source: &dyn Source, options: &ReadOptions) -> Result<(Sheet, Reading), Problem> {
    Limit::Expansion.check(source.size())?;
    let bytes = source::bytes(source, 0, usize::MAX)?;
    guarded(|| {
        let mut workbook = Workbook::open(&bytes)?;
        let tabs = workbook.tabs();
        let names: Vec<String> = tabs.iter().map(|tab| tab.name.clone()).collect();
        let unknown = |name: &str| Problem::UnknownSheet { name: name.into(), known: names.clone() };
        let candidates = match options.sheet.as_deref() {
            Some(name) => &tabs[cell::find(&names, name, Decimal::Point).ok_or_else(|| unknown(name))?..][..1],
            None => &tabs,
        };
        let (tab, mut grid) = choose(&mut workbook, candidates)?;
        workbook.complete(&tab.name, &mut grid)?;
        let mut sheet = Sheet::of(&tab.name, &grid, options)?;
        if options.sheet.is_none() && tab.is_hidden {
            sheet.notes.insert(0, Note::HiddenSheet { name: tab.name.clone() });
        } else if options.sheet.is_none() && tabs.len() > 1 {
            sheet.notes.insert(0, Note::SheetChosen { name: tab.name.clone(), sheets: tabs.len() });
        }
        Ok((sheet, Reading { sheet: Some(tab.name.clone()), sheets: names, ..Reading::blank() }))
    })
}

/// The workbook library can panic on a damaged file. In a browser that ends the worker, which the page restarts.
fn guarded<T>(work: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(work)).unwrap_or_else(|_| Err(damaged("invalid structure")))
}

/// How much a sheet looks like the one to read. The fields count in their order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    has_data: bool,
    is_table: bool,
    rows: usize,
}

impl Merit {
    fn of(grid: &Grid) -> Self {
        let wide_rows = grid.rows().filter(|row| row.len() > 1).count();
        let has_number = |row: grid::Row| row.cells().any(|(_, text)| text.starts_with(STORED_NUMBER));
        let rows = grid.rows().count();
        // A cover sheet has a few lines of one or two cells.
        let is_table = wide_rows >= 10;
        Self { has_data: wide_rows > 1 || grid.rows().filter(|&row| has_number(row)).count() > 1, is_table, rows }
    }
}

/// The first sheet that holds a table, or else the longest. Hidden ones come last, and count only if no other has data.
fn choose<'a>(workbook: &mut Workbook, tabs: &'a [Tab]) -> Result<(&'a Tab, Grid), Problem> {
    let mut best: Option<(Merit, &Tab, Grid)> = None;
    for tab in tabs {
        let is_settled = |(merit, chosen, _): &(Merit, &Tab, Grid)| {
            merit.is_table || (merit.has_data && tab.is_hidden && !chosen.is_hidden)
        };
        if best.as_ref().is_some_and(is_settled) {
            break;
        }
        let grid = workbook.cells(&tab.name)?;
        let merit = Merit::of(&grid);
        let beats = |(highest, ..): &(Merit, &Tab, Grid)| {
            merit > *highest && (merit.has_data || !tab.is_hidden || highest.rows == 0)
        };
        if best.as_ref().is_none_or(beats) {
            best = Some((merit, tab, grid));
        }
    }
    best.map(|(_, tab, grid)| (tab, grid)).ok_or(Problem::Empty)
}
