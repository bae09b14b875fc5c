//! A sheet's filled cells, each with its place, and what the sheet says about them.

use std::ops::RangeInclusive;

use calamine::Data;

use crate::cell::{self, STORED_NUMBER};
use crate::{Limit, Problem, Strings};

/// Counted from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub row: u32,
    pub column: u32,
}

/// Cells merged into one, which holds the value of the first.
#[derive(Clone, Copy)]
pub(super) struct Merge {
    pub first: Place,
    pub last: Place,
}

impl Merge {
    pub fn covers(&self, place: Place) -> bool {
        (self.first.row..=self.last.row).contains(&place.row)
            && (self.first.column..=self.last.column).contains(&place.column)
    }

    pub fn is_wide(&self) -> bool {
        self.last.column > self.first.column
    }

    pub fn is_tall(&self) -> bool {
        self.last.row > self.first.row
    }
}

#[derive(Default)]
pub(super) struct Grid {
    /// Row by row.
    places: Vec<Place>,
    texts: Strings,
    pub merges: Vec<Merge>,
    /// In order.
    pub hidden_rows: Vec<RangeInclusive<u32>>,
    /// The formulas that hold no result.
    pub uncalculated: Vec<Place>,
}

/// The filled cells of one row.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub number: u32,
    places: &'a [Place],
    texts: &'a Strings,
    first_text: usize,
}

impl<'a> Row<'a> {
    pub fn len(self) -> usize {
        self.places.len()
    }

    /// Without the cells beyond the first `width` columns.
    pub fn within(self, width: u32) -> Self {
        Self { places: &self.places[..self.places.partition_point(|place| place.column < width)], ..self }
    }

    pub fn cells(self) -> impl Iterator<Item = (Place, &'a str)> {
        self.places.iter().zip(self.first_text..).map(|(&place, index)| (place, self.texts.get(index)))
    }
}

impl Grid {
    pub fn add(&mut self, place: Place, data: &Data) -> Result<(), Problem> {
        let text = match data {
            Data::Empty => return Ok(()),
            Data::Int(value) => format!("{STORED_NUMBER}{value}"),
            Data::Float(value) if value.is_finite() => cell::stored(*value),
            Data::DateTime(moment) if moment.is_duration() || moment.as_f64() < 1.0 => cell::stored(moment.as_f64()),
            Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year:04}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
                }
            },
            Data::Bool(value) => if *value { "TRUE" } else { "FALSE" }.into(),
            other => other.to_string().replace(STORED_NUMBER, ""),
        };
        if cell::trim(&text).is_empty() { Ok(()) } else { self.push(place, &text) }
    }

    /// A formula with no result is a blank, but one that belongs to the table.
    pub fn add_uncalculated(&mut self, place: Place) -> Result<(), Problem> {
        self.uncalculated.push(place);
        self.push(place, "")
    }

    /// Takes the results of these formulas for what they are: placeholders.
    pub fn discard_results(&mut self, mut formulas: Vec<Place>) {
        formulas.sort_unstable();
        let kept = |(place, text)| if formulas.binary_search(place).is_ok() { "" } else { text };
        self.texts = self.places.iter().zip(self.texts.iter()).map(kept).collect();
        self.uncalculated.extend(formulas);
    }

    fn push(&mut self, place: Place, text: &str) -> Result<(), Problem> {
        self.places.push(place);
        self.texts.push(text);
        Limit::Expansion.check(self.texts.bytes() as u64)
    }

    /// The rows that have a cell.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        let mut next_text = 0;
        self.places.chunk_by(|first, second| first.row == second.row).map(move |places| {
            let first_text = next_text;
            next_text += places.len();
            Row { number: places[0].row, places, texts: &self.texts, first_text }
        })
    }

    pub fn is_hidden(&self, row: u32) -> bool {
        let next = self.hidden_rows.partition_point(|rows| *rows.end() < row);
        self.hidden_rows.get(next).is_some_and(|rows| rows.contains(&row))
    }
}
