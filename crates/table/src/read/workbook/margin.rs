//! Where a sheet's table ends on the right, and notes in the margin begin.

use std::collections::BTreeMap;

use super::grid::Grid;
use crate::Limit;

/// A column with more cells than this is no note.
const MOST_NOTES: usize = 10;

/// A sparse column with a heading still belongs to the table across this many empty ones.
const MOST_SPACERS: u32 = 2;

struct Use {
    cells: usize,
    top: u32,
}

/// How many columns the table spans, from the sheet's first. Beyond them, after an empty column, lie only a few
/// cells that are far off or have no heading.
pub(super) fn table_width(grid: &Grid) -> u32 {
    let mut columns: BTreeMap<u32, Use> = BTreeMap::new();
    for (place, _) in grid.rows().flat_map(|row| row.cells()) {
        columns.entry(place.column).or_insert(Use { cells: 0, top: place.row }).cells += 1;
    }
    let fullest = columns.values().map(|used| used.cells).max().unwrap_or(0);
    let is_full = |column: u32, used: &Use| {
        used.cells > MOST_NOTES || (2 * used.cells > fullest && (column as usize) < Limit::Columns.most())
    };
    let full = || columns.iter().filter(|&(&column, used)| is_full(column, used));
    let Some((&last_full, _)) = full().next_back() else { return 0 };
    let heading_row = full().map(|(_, used)| used.top).max();
    let mut last = last_full;
    for (&column, used) in columns.range(last_full..).skip(1) {
        let is_headed = used.cells > 1 && Some(used.top) == heading_row;
        if column - last - 1 <= if is_headed { MOST_SPACERS } else { 0 } {
            last = column;
        }
    }
    last.saturating_add(1)
}
