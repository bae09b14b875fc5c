//! The values of one variable, as a typed file gives them.

use std::borrow::Cow;

use crate::cell::{self, STORED_NUMBER};
use crate::strings::Dictionary;
use crate::{Limit, Problem, date};

const SECONDS_A_DAY: f64 = 86_400.0;

/// What a spreadsheet shows for a value that is out of range. It makes its column faulty.
const OUT_OF_RANGE: &str = "#NUM!";

/// From the year 1422 to the end of 9999, in days since 1970.
const CALENDAR: std::ops::Range<f64> = -200_000.0..2_932_897.0;

/// Numbers for as long as nothing else comes; then texts, in the form of a workbook's cells.
#[derive(Clone)]
pub(in crate::read) enum Cells {
    Numbers(Vec<f64>),
    Texts { codes: Vec<u32>, dictionary: Dictionary },
}

impl Default for Cells {
    fn default() -> Self {
        Self::Numbers(Vec::new())
    }
}

impl Cells {
    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(numbers) => numbers.len(),
            Self::Texts { codes, .. } => codes.len(),
        }
    }

    pub fn text(&self, row: usize) -> Cow<'_, str> {
        match self {
            Self::Numbers(numbers) => cell::stored(numbers[row]).into(),
            Self::Texts { codes, dictionary } => dictionary.strings.get(codes[row] as usize).into(),
        }
    }

    /// Each row's code, and the distinct texts.
    pub fn texts(&mut self) -> (&mut Vec<u32>, &mut Dictionary) {
        match self {
            Self::Texts { codes, dictionary } => (codes, dictionary),
            Self::Numbers(numbers) => {
                let mut dictionary = Dictionary::default();
                let codes = numbers.iter().map(|&number| dictionary.code(&cell::stored(number))).collect();
                *self = Self::Texts { codes, dictionary };
                self.texts()
            }
        }
    }

    fn push_cell(&mut self, text: &str) {
        let (codes, dictionary) = self.texts();
        codes.push(dictionary.code(text));
    }

    pub(super) fn push_missing(&mut self) {
        self.push_number(f64::NAN);
    }

    /// NaN is missing.
    pub(super) fn push_number(&mut self, number: f64) {
        match self {
            _ if number.is_infinite() => self.push_cell(OUT_OF_RANGE),
            Self::Numbers(numbers) => numbers.push(number + 0.0),
            Self::Texts { .. } => self.push_cell(&cell::stored(number)),
        }
    }

    /// An account number can be too long for a float, which would make neighbours equal.
    pub(super) fn push_integer(&mut self, integer: i128) {
        if integer.unsigned_abs() < 1_000_000_000_000_000 {
            self.push_number(integer as f64);
        } else {
            self.push_cell(&integer.to_string());
        }
    }

    pub(super) fn push_text(&mut self, text: &str) -> Result<(), Problem> {
        if text.contains(STORED_NUMBER) {
            self.push_cell(&text.replace(STORED_NUMBER, ""));
        } else {
            self.push_cell(text);
        }
        Limit::Expansion.check(self.texts().1.strings.bytes() as u64)
    }

    /// In days since 1970.
    pub(super) fn push_day(&mut self, days: f64) {
        self.push_moment(days * SECONDS_A_DAY);
    }

    /// In seconds since 1970.
    pub(super) fn push_moment(&mut self, seconds: f64) {
        let days = (seconds / SECONDS_A_DAY).floor();
        if seconds.is_nan() {
            return self.push_missing();
        } else if !CALENDAR.contains(&days) {
            return self.push_cell(OUT_OF_RANGE);
        }
        let day = date::iso(days);
        match (seconds - days * SECONDS_A_DAY) as u32 {
            0 => self.push_cell(&day),
            time => self.push_cell(&format!("{day} {:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60)),
        }
    }

    /// Adds the given rows of `source`, and a missing value for each `None`.
    pub(super) fn extend(&mut self, source: &Self, rows: impl Iterator<Item = Option<usize>>) -> Result<(), Problem> {
        match source {
            Self::Numbers(numbers) => rows.for_each(|row| self.push_number(row.map_or(f64::NAN, |row| numbers[row]))),
            Self::Texts { codes: source_codes, dictionary: source_texts } => {
                let (codes, dictionary) = self.texts();
                let mut recoded = vec![None; source_texts.strings.len()];
                for row in rows {
                    codes.push(match row.map(|row| source_codes[row] as usize) {
                        Some(code) => {
                            *recoded[code].get_or_insert_with(|| dictionary.code(source_texts.strings.get(code)))
                        }
                        None => dictionary.code(""),
                    });
                }
                Limit::Expansion.check(dictionary.strings.bytes() as u64)?;
            }
        }
        Ok(())
    }
}
