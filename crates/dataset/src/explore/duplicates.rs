//! Rows that repeat an earlier one.

use std::hash::{DefaultHasher, Hash, Hasher};

use ardoise_table::{Column, Values};

use crate::Warning;
use crate::view::View;

pub fn duplicates(view: &View) -> Option<Warning> {
    let cell = |column: &Column, row: usize| match &column.values {
        Values::Numbers(numbers) | Values::Dates(numbers) => numbers[row].to_bits(),
        Values::Labels(labels) => labels.codes[row].into(),
    };
    let digest = |row: usize| {
        let mut hasher = DefaultHasher::new();
        view.columns.iter().for_each(|column| cell(column, row).hash(&mut hasher));
        (hasher.finish(), row)
    };
    let mut digests: Vec<(u64, usize)> = view.rows.iter().map(|&row| digest(row)).collect();
    digests.sort_unstable();
    let repeats = || digests.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[1].1, pair[0].1));
    let (line, earlier) = repeats().min().map(|(row, earlier)| (view.lines[row], view.lines[earlier]))?;
    let count = repeats().count();
    Some(Warning::Duplicates { rows: count, line, earlier })
}
