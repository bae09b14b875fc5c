//! Telling identifiers and free text from numbers and categories.

use super::naming::Name;
use crate::column::sort_distinct;
use crate::{Column, Kind, Values};

/// With fewer rows than this, being all different says nothing.
pub(super) const LEAST_ROWS: usize = 10;

/// With fewer rows than this, amounts could all be as long by chance.
const LEAST_SERIAL_ROWS: usize = 20;

fn count_distinct(values: &[f64]) -> usize {
    let mut distinct = values.to_vec();
    sort_distinct(&mut distinct);
    distinct.len()
}

/// Whole numbers that are all different identify rows if they run almost without a gap, are named so, or are
/// shaped like account numbers.
pub(super) fn of_numbers(name: &str, values: &[f64]) -> Kind {
    if values.len() < LEAST_ROWS || !values.iter().all(|value| value.fract() == 0.0 || value.is_nan()) {
        return Kind::Number;
    }
    let name = Name::new(name);
    let low = values.iter().copied().fold(f64::MAX, f64::min);
    let high = values.iter().copied().fold(f64::MIN, f64::max);
    let room = (high - low + 1.0) / values.len() as f64;
    let is_identifier = if name.says_identifier() {
        // A few blanks, or a few rows entered twice, do not make a loan number a quantity.
        let present: Vec<f64> = values.iter().copied().filter(|value| !value.is_nan()).collect();
        present.len() >= LEAST_ROWS && 100 * count_distinct(&present) >= 95 * present.len().max(values.len() * 9 / 10)
    } else {
        let plausible = (1.0..=1.1).contains(&room) || (!name.says_quantity() && are_serial(values, low, high));
        plausible && !values.iter().any(|value| value.is_nan()) && count_distinct(values) == values.len()
    };
    if is_identifier { Kind::Identifier } else { Kind::Number }
}

/// Account numbers are all as long and seldom round. Short ones must also have been issued in order.
fn are_serial(values: &[f64], low: f64, high: f64) -> bool {
    if values.len() < LEAST_SERIAL_ROWS || low < 1e5 || high < low {
        return false;
    }
    let digits = |value: f64| (value as u64).ilog10() + 1;
    let are_round = || 2 * values.iter().filter(|value| **value % 10.0 == 0.0).count() > values.len();
    digits(low) == digits(high) && (digits(low) >= 8 || values.is_sorted()) && !are_round()
}

/// `coded` labels, such as `00017`, are identifiers even in a very small file.
pub(super) fn of_labels(distinct: usize, rows: usize, coded: bool) -> Kind {
    if distinct == rows && (rows >= LEAST_ROWS || coded) {
        Kind::Identifier
    } else if distinct > 500 || (distinct > 30 && 4 * distinct > rows) {
        Kind::Text
    } else {
        Kind::Category
    }
}

/// Whether a column could be the row names of R or the index of pandas.
pub(super) fn could_name_rows(column: &Column) -> bool {
    match &column.values {
        Values::Numbers(values) => {
            values.iter().all(|value| value.fract() == 0.0) && count_distinct(values) == values.len()
        }
        Values::Labels(labels) => labels.levels.len() == labels.codes.len(),
        Values::Dates(_) => false,
    }
}
