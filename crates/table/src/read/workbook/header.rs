//! A header of several rows, in which merged cells stand over groups of columns.

use super::grid::{Grid, Merge, Place, Row};
use crate::cell;
use crate::read::layout::is_figure;

/// How many rows may come before a header, and how many it may have.
const MOST_TITLE_ROWS: usize = 10;
const MOST_ROWS: u32 = 4;

/// How many rows show how wide the table is.
const SAMPLE: usize = 200;

pub(super) struct Header {
    pub top: u32,
    pub bottom: u32,
    /// One a column.
    pub names: Vec<String>,
}

/// The first rows of a sheet, with the merges that start in them.
struct Start<'a> {
    rows: Vec<Row<'a>>,
    merges: Vec<Merge>,
}

impl Header {
    /// Looks under the first `skip` rows, in a table of `width` columns.
    pub fn find(grid: &Grid, skip: u32, width: u32) -> Option<Self> {
        let rows = || grid.rows().skip_while(|row| row.number < skip).map(|row| row.within(width));
        let fullest = rows().take(SAMPLE).map(Row::len).max()?;
        let rows: Vec<Row> = rows().take(MOST_TITLE_ROWS + MOST_ROWS as usize).collect();
        let last_row = rows.last()?.number;
        let is_near = |merge: &Merge| (skip..=last_row).contains(&merge.first.row) && merge.first.column < width;
        let merges = grid.merges.iter().copied().filter(is_near).take(rows.len() * width as usize).collect();
        let start = Start { rows, merges };
        for &row in start.rows.iter().take(MOST_TITLE_ROWS) {
            // A title is one cell, however wide.
            if let Some(bottom) = start.bottom(row).filter(|_| row.len() > 1) {
                return Some(Self { top: row.number, bottom, names: start.names(row.number, bottom, width) });
            } else if row.len() == fullest {
                break;
            }
        }
        None
    }
}

impl<'a> Start<'a> {
    fn row(&self, number: u32) -> Option<Row<'a>> {
        self.rows.iter().copied().find(|row| row.number == number)
    }

    fn merge_at(&self, place: Place) -> Option<&Merge> {
        self.merges.iter().find(|merge| merge.covers(place))
    }

    /// The last row of the header that starts at `top`, if it has more than one.
    fn bottom(&self, top: Row) -> Option<u32> {
        let heads_group = |place| self.merge_at(place).is_some_and(Merge::is_wide);
        let is_merged = |place| self.merge_at(place).is_some();
        let has_data = top.cells().any(|(place, text)| is_figure(text) && !heads_group(place));
        let is_header =
            top.cells().any(|(place, _)| heads_group(place)) || top.cells().all(|(place, _)| is_merged(place));
        if has_data || !is_header {
            return None;
        }
        let mut bottom = top.number;
        loop {
            let begun = self.merges.iter().filter(|merge| (top.number..=bottom).contains(&merge.first.row));
            let reach = begun.map(|merge| merge.last.row).max().unwrap_or(bottom);
            bottom = match () {
                () if reach > bottom => reach,
                () if self.has_subheadings(bottom) => bottom + 1,
                () => return (bottom > top.number).then_some(bottom),
            };
            if bottom - top.number >= MOST_ROWS {
                return None;
            }
        }
    }

    /// Whether the next row does nothing but name the columns of this row's groups.
    fn has_subheadings(&self, number: u32) -> bool {
        let Some(next) = number.checked_add(1).and_then(|next| self.row(next)) else { return false };
        let above = |place: Place| Place { row: number, ..place };
        let group = |place: Place| self.merge_at(above(place)).filter(|merge| merge.is_wide());
        let is_year = |text: &str| cell::shown(text).parse().is_ok_and(|year: u32| (1950..=2100).contains(&year));
        let is_subheading = |(place, text): (Place, &str)| match group(place) {
            Some(_) => !is_figure(text) || is_year(text),
            None => !is_figure(text) && self.text(above(place)).is_empty(),
        };
        let splits_group = |(place, _)| group(place).is_some_and(|merge| merge.first.column < place.column);
        next.cells().all(is_subheading) && next.cells().any(splits_group)
    }

    /// What shows at a place, merged or not.
    fn text(&self, place: Place) -> &'a str {
        let place = self.merge_at(place).map_or(place, |merge| merge.first);
        let found = self.row(place.row).and_then(|row| row.cells().find(|(filled, _)| *filled == place));
        found.map_or("", |(_, text)| cell::trim(cell::shown(text)))
    }

    /// A column takes its lowest heading, after those of its groups if that alone would not tell it from the others.
    fn names(&self, top: u32, bottom: u32, width: u32) -> Vec<String> {
        let headings = |column: u32| {
            let places = (top..=bottom).map(|row| Place { row, column });
            let mut places: Vec<Place> = places.filter(|&place| !self.text(place).is_empty()).collect();
            let lowest_merge = places.last().and_then(|&place| self.merge_at(place));
            if lowest_merge.is_some_and(|merge| merge.first.column < column) {
                places.clear();
            }
            let mut headings: Vec<&str> = places.into_iter().map(|place| self.text(place)).collect();
            headings.dedup();
            headings
        };
        let columns: Vec<Vec<&str>> = (0..width).map(headings).collect();
        let name = |headings: &Vec<&str>| {
            let Some(lowest) = headings.last() else { return String::new() };
            let is_shared = columns.iter().filter(|other| other.last() == Some(lowest)).count() > 1;
            if is_shared || is_figure(lowest) { headings.join(" ") } else { lowest.to_string() }
        };
        columns.iter().map(name).collect()
    }
}
