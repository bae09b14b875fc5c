//! From a sheet's cells to the records of its table.

use std::collections::{BTreeMap, BTreeSet};

use super::grid::{Grid, Place};
use super::header::Header;
use super::margin;
use crate::read::layout::Layout;
use crate::read::record::Records;
use crate::{Limit, Note, Problem, ReadOptions, cell};

pub(in crate::read) struct Sheet {
    pub records: Records,
    pub layout: Layout,
    pub notes: Vec<Note>,
}

/// A value that was merged down a column.
struct Carried<'a> {
    text: &'a str,
    first_row: u32,
    last_row: u32,
}

#[derive(Default)]
struct Assembly {
    records: Records,
    /// The cells that took the value of a merged cell above them.
    filled: Vec<Place>,
    /// The cells outside the table.
    strays: Vec<Place>,
}

impl Sheet {
    pub(super) fn of(name: &str, grid: &Grid, options: &ReadOptions) -> Result<Self, Problem> {
        let width = margin::table_width(grid);
        Limit::Columns.check(width.into())?;
        let has_header = options.header != Some(false) && !grid.merges.is_empty();
        let header = has_header.then(|| Header::find(grid, options.skip.unwrap_or(0), width)).flatten();
        let Assembly { records, filled, strays } = Assembly::of(grid, header.as_ref(), width)?;
        if records.len() < 2 && !grid.uncalculated.is_empty() {
            return Err(Problem::Uncalculated { sheet: name.into() });
        }
        let layout = Layout::of_sheet(&records, options)?;
        let first_row = layout.first_line - u32::from(!layout.header);
        let mut notes = Vec::new();
        notes.extend(header.map(|header| Note::MergedHeader { lines: [header.top + 1, header.bottom + 1] }));
        if let Some(found) = Found::among(&filled, first_row, &layout) {
            notes.push(Note::MergedCells { columns: found.columns, count: found.count });
        }
        if let Some(Found { columns, line, count }) = Found::among(&grid.uncalculated, first_row, &layout) {
            notes.push(Note::UncalculatedFormulas { columns, line, count });
        }
        if let Some(first) = strays.first() {
            notes.push(Note::StrayCells { cell: cell::address(first.row, first.column), count: strays.len() });
        }
        let lines = (0..records.len()).map(|row| records.line(row));
        let hidden: Vec<u32> = lines.filter(|&line| line > first_row && grid.is_hidden(line - 1)).collect();
        notes.extend(hidden.first().map(|&line| Note::HiddenRows { line, count: hidden.len() }));
        Ok(Self { records, layout, notes })
    }
}

impl Assembly {
    fn of(grid: &Grid, header: Option<&Header>, width: u32) -> Result<Self, Problem> {
        let tall_merges = grid.merges.iter().filter(|merge| merge.is_tall());
        let last_rows: BTreeMap<Place, u32> = tall_merges.map(|merge| (merge.first, merge.last.row)).collect();
        let mut carried: BTreeMap<u32, Carried> = BTreeMap::new();
        let mut assembly = Self::default();
        let mut cells: Vec<&str> = Vec::new();
        for row in grid.rows() {
            cells.clear();
            for (place, text) in row.cells() {
                if place.column >= width {
                    assembly.strays.push(place);
                    continue;
                }
                *slot(&mut cells, place.column) = text;
                if let Some(&last_row) = last_rows.get(&place) {
                    carried.insert(place.column, Carried { text, first_row: row.number, last_row });
                }
            }
            if let Some(header) = header.filter(|header| (header.top..=header.bottom).contains(&row.number)) {
                if row.number == header.top {
                    assembly.records.push(header.bottom.saturating_add(1), &header.names);
                }
                continue;
            } else if cells.iter().all(|cell| cell.is_empty()) {
                continue;
            }
            carried.retain(|_, merged| merged.last_row >= row.number);
            for (&column, merged) in carried.iter().filter(|(_, merged)| merged.first_row < row.number) {
                *slot(&mut cells, column) = merged.text;
                assembly.filled.push(Place { row: row.number, column });
            }
            assembly.records.push(row.number.saturating_add(1), &cells);
            Limit::Expansion.check(assembly.records.bytes() as u64)?;
        }
        Ok(assembly)
    }
}

fn slot<'a, 'b>(cells: &'a mut Vec<&'b str>, column: u32) -> &'a mut &'b str {
    let column = column as usize;
    cells.resize(cells.len().max(column + 1), "");
    &mut cells[column]
}

/// Where some cells lie in the table.
struct Found {
    columns: Vec<String>,
    /// Of the first.
    line: u32,
    count: usize,
}

impl Found {
    /// None if no place is in a column of the table, from `first_row` down.
    fn among(places: &[Place], first_row: u32, layout: &Layout) -> Option<Self> {
        let inside =
            || places.iter().filter(|place| place.row >= first_row && (place.column as usize) < layout.names.len());
        let columns: BTreeSet<u32> = inside().map(|place| place.column).collect();
        Some(Self {
            line: inside().map(|place| place.row.saturating_add(1)).min()?,
            columns: columns.into_iter().map(|column| layout.names[column as usize].clone()).collect(),
            count: inside().count(),
        })
    }
}
