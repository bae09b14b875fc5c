//! Stata's `.dta`.

mod header;

use std::collections::BTreeMap;

use self::header::{Field, Header, Release, Storage};
use super::cells::Cells;
use super::cursor::Cursor;
use super::dataset::{Dataset, Variable};
use super::text::TextDecoder;
use crate::{Format, Limit, Problem, ReadOptions, cell, date};

/// Stata counts from 1 January 1960.
const DAYS_TO_1970: f64 = 3_653.0;

/// A long string is known by the variable and the row where it first came.
type LongTexts<'a> = BTreeMap<(u64, u64), &'a [u8]>;

/// Labels with their codes, by the name of their set.
type LabelSets = BTreeMap<String, Vec<(String, String)>>;

pub(in crate::read) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, Problem> {
    let mut file = Cursor::new(Format::Stata, bytes);
    let Header { release, rows, fields } = Header::read(&mut file)?;
    let row_width: u64 = fields.iter().map(|field| field.storage.width()).sum();
    file.require(row_width > 0)?;
    let data = file.take(rows * row_width)?;
    let long_texts = long_texts(&mut file, release)?;
    let values = Values { release, long_texts, decoder: TextDecoder::new(None, options)? };
    let label_sets = values.label_sets(&mut file)?;
    let mut variables = Vec::new();
    let mut offset = 0;
    // One set of labels may serve every variable, and each takes a copy.
    let mut copied = 0;
    for field in &fields {
        let value_labels = label_sets.get(&values.decoder.decode(field.label_set)).cloned().unwrap_or_default();
        copied += value_labels.iter().map(|pair| (size_of_val(pair) + pair.0.len()) as u64).sum::<u64>();
        Limit::Expansion.check(copied)?;
        let stored = data.chunks(row_width as usize).map(|row| file.over(&row[offset..]));
        variables.push(Variable {
            name: values.decoder.decode(field.name),
            label: values.decoder.decode(field.label),
            cells: values.cells(field, stored)?,
            value_labels,
        });
        offset += field.storage.width() as usize;
    }
    Ok(Dataset { variables, notes: values.decoder.note().into_iter().collect() })
}

fn long_texts<'a>(file: &mut Cursor<'a>, release: Release) -> Result<LongTexts<'a>, Problem> {
    let mut texts = LongTexts::new();
    release.expect_tags(file, "</data><strls>")?;
    while release.is_tagged() && file.accept("GSO") {
        let variable = file.unsigned(4)?;
        let row = file.unsigned(if release.0 == 117 { 4 } else { 8 })?;
        file.take(1)?;
        texts.insert((variable, row), file.counted(4)?);
    }
    release.expect_tags(file, "</strls><value_labels>")?;
    Ok(texts)
}

/// Gives stored bytes their meaning.
struct Values<'a> {
    release: Release,
    long_texts: LongTexts<'a>,
    decoder: TextDecoder,
}

impl Values<'_> {
    fn label_sets(&self, file: &mut Cursor) -> Result<LabelSets, Problem> {
        let mut sets = LabelSets::new();
        let mut decoded = 0;
        while if self.release.is_tagged() { file.accept("<lbl>") } else { !file.rest().is_empty() } {
            file.take(4)?;
            let name = self.decoder.decode(file.take(self.release.name_width())?);
            file.take(3)?;
            let count = file.unsigned(4)?;
            let text_length = file.unsigned(4)?;
            let mut offsets = file.clone();
            file.take(4 * count)?;
            let mut codes = file.clone();
            file.take(4 * count)?;
            let texts = file.take(text_length)?;
            let mut labels = Vec::new();
            for _ in 0..count {
                let text = texts.get(offsets.unsigned(4)? as usize..).ok_or_else(|| file.invalid())?;
                decoded += memchr::memchr(0, text).unwrap_or(text.len()) as u64;
                Limit::Expansion.check(decoded)?;
                labels.push((self.decoder.decode(text), cell::stored(self.integer(&mut codes, 4)?)));
            }
            sets.insert(name, labels);
            self.release.expect_tags(file, "</lbl>")?;
        }
        self.release.expect_tags(file, "</value_labels></stata_dta>")?;
        Ok(sets)
    }

    fn cells<'b>(&self, field: &Field, rows: impl Iterator<Item = Cursor<'b>>) -> Result<Cells, Problem> {
        // From these powers of two on, a value is one of Stata's missing values, `.` and `.a` to `.z`.
        const MISSING_FLOAT: f64 = 1.701_411_834_604_692_3e38;
        const MISSING_DOUBLE: f64 = 8.988_465_674_311_58e307;
        let below = |number: f64, missing: f64| if number < missing { number } else { f64::NAN };
        let unit = time_unit(field.display_format);
        let mut cells = Cells::default();
        for mut stored in rows {
            match field.storage {
                Storage::Integer(width) => push_in_unit(&mut cells, self.integer(&mut stored, width)?, unit),
                Storage::Float => push_in_unit(&mut cells, below(stored.float()?, MISSING_FLOAT), unit),
                Storage::Double => push_in_unit(&mut cells, below(stored.double()?, MISSING_DOUBLE), unit),
                Storage::Text(width) => cells.push_text(&self.decoder.decode(stored.take(width)?))?,
                Storage::LongText => cells.push_text(&self.long_text(&mut stored)?)?,
            }
        }
        Ok(cells)
    }

    /// NaN for the highest values, which mean missing: one of them until format 113, and 27 since.
    fn integer(&self, stored: &mut Cursor, width: u64) -> Result<f64, Problem> {
        let highest = (1 << (8 * width - 1)) - 1;
        let missing_values = if self.release.0 < 113 { 1 } else { 27 };
        let integer = stored.signed(width)?;
        Ok(if integer > highest - missing_values { f64::NAN } else { integer as f64 })
    }

    fn long_text(&self, stored: &mut Cursor) -> Result<String, Problem> {
        let variable_width = match self.release.0 {
            117 => 4,
            118 => 2,
            _ => 3,
        };
        match (stored.unsigned(variable_width)?, stored.unsigned(8 - variable_width)?) {
            (0, 0) => Ok(String::new()),
            key => self.long_texts.get(&key).map(|text| self.decoder.decode(text)).ok_or_else(|| stored.invalid()),
        }
    }
}

/// The letter of a date's format, such as the `m` of `%tm`. The older `%d` counts days.
fn time_unit(display_format: &[u8]) -> Option<u8> {
    let format = display_format.strip_prefix(b"%")?;
    match format.strip_prefix(b"-").unwrap_or(format) {
        [b't', unit, ..] => Some(unit.to_ascii_lowercase()),
        [b'd', ..] => Some(b'd'),
        _ => None,
    }
}

/// A week, a month, a quarter or a half-year is its first day.
fn push_in_unit(cells: &mut Cells, number: f64, unit: Option<u8>) {
    let first_day = |months: f64| {
        let within_calendar = months.abs() < 100_000.0;
        let months = months as i32;
        match within_calendar {
            true => date::first_of(1960 + months.div_euclid(12), 1 + months.rem_euclid(12)).into(),
            false => f64::MAX,
        }
    };
    match unit.filter(|_| !number.is_nan()) {
        Some(b'c') => cells.push_moment(number / 1_000.0 - DAYS_TO_1970 * 86_400.0),
        Some(b'd') => cells.push_day(number - DAYS_TO_1970),
        Some(b'w') => cells.push_day(first_day(12.0 * number.div_euclid(52.0)) + 7.0 * number.rem_euclid(52.0)),
        Some(b'm') => cells.push_day(first_day(number)),
        Some(b'q') => cells.push_day(first_day(3.0 * number)),
        Some(b'h') => cells.push_day(first_day(6.0 * number)),
        _ => cells.push_number(number),
    }
}
