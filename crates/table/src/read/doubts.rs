//! Columns of labels that may have been read otherwise than their author meant.

use super::kind::LEAST_ROWS;
use super::naming::Name;
use crate::{Column, Kind, Labels, Note, Values};

/// Names of the world's regions that stand beside North America's `NA`.
const REGIONS: [&str; 9] = ["EU", "EMEA", "APAC", "LATAM", "MEA", "MENA", "ANZ", "APJ", "ROW"];

fn labels(column: &Column) -> Option<&Labels> {
    if let Values::Labels(labels) = &column.values { Some(labels) } else { None }
}

/// Zero-padded numbers are read as codes, but old systems pad quantities too.
pub(super) fn padded_numbers(column: &Column) -> Option<Note> {
    let levels = &labels(column)?.levels;
    let name = Name::new(&column.name);
    let example = levels.iter().find(|level| level.len() > 1 && level.starts_with('0'))?;
    let values = || levels.iter().map(|level| level.parse().unwrap_or(f64::NAN));
    let span = values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min) + 1.0;
    let counts_rows =
        column.kind == Kind::Identifier && levels.len() >= LEAST_ROWS && span <= 1.1 * levels.len() as f64;
    let is_code = counts_rows || example.len() > 15 || name.says_code();
    (!is_code).then(|| Note::PaddedNumbers { column: column.name.clone(), example: example.into() })
}

/// `NA` among codes such as `EU` or `FR` is likely North America or Namibia. `count` rows have it.
pub(super) fn na_as_label(column: &Column, count: usize) -> Option<Note> {
    let levels = &labels(column)?.levels;
    let is_code = |level: &&str| level.len() == 2 && level.bytes().all(|byte| byte.is_ascii_uppercase());
    let among_codes = 2 * levels.iter().filter(is_code).count() > levels.len();
    let among_regions = levels.iter().any(|level| REGIONS.contains(&level));
    let note = || Note::NaAsLabel { column: column.name.clone(), text: "NA".into(), count };
    (count > 0 && (among_codes || among_regions)).then(note)
}
