//! Finds the loans of a newer file that are already in the first one, on which a model cannot be tested.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use ardoise_table::{Column, Table};

/// Fewer repeated loans than this share hardly flatter a test.
const LEAST_SHARE: f64 = 0.05;

/// How many rows of `second` equal one of `first` in every column that they share, if chance does not explain it.
pub fn repeated_rows(first: &Table, second: &Table) -> Option<usize> {
    let (ours, theirs): (Vec<&Column>, Vec<&Column>) =
        first.columns.iter().filter_map(|column| Some((column, second.column(&column.name).ok()?))).unzip();
    let known: HashSet<u64> = digests(&ours, first.rows()).into_iter().collect();
    let repeated = digests(&theirs, second.rows()).into_iter().filter(|row| known.contains(row)).count();
    // Where columns are few, unrelated loans look alike about as often as the first file repeats itself.
    let by_chance = 1.0 - known.len() as f64 / first.rows() as f64;
    (repeated as f64 / second.rows() as f64 >= LEAST_SHARE + 3.0 * by_chance).then_some(repeated)
}

fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn digests(columns: &[&Column], rows: usize) -> Vec<u64> {
    let mut digests = vec![0; rows];
    for column in columns {
        match column.numbers() {
            Some(numbers) => {
                digests.iter_mut().zip(numbers).for_each(|(row, number)| *row = digest((*row, number.to_bits())))
            }
            None => {
                let labels = column.labels();
                digests.iter_mut().enumerate().for_each(|(place, row)| *row = digest((*row, labels.get(place))));
            }
        }
    }
    digests
}
