//! A book's results, row by row.

use ardoise_dataset::field::Field;

use super::sheet::Sheet;
use crate::flaw::Flaw;

/// The page lists this many rows. A download has them all.
pub const LISTED: usize = 1000;

/// The first rows of a book, each with its result.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing<T> {
    /// In the file's order, with those left out.
    pub rows: Vec<Listed<T>>,
    /// How many rows the book has.
    pub all_rows: usize,
}

/// One row of a book.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed<T> {
    /// Its line in the file, from 1.
    pub line: u32,
    /// What the lender calls the loan.
    pub reference: Option<String>,
    /// Its figures, or why it is left out.
    pub result: Result<T, Flaw>,
}

impl Sheet<'_> {
    /// Lists at most `most` rows. `results` has one item for each row that is not left out, in order.
    pub fn listing<T>(
        &self,
        most: usize,
        left_out: &[(usize, Flaw)],
        mut results: impl Iterator<Item = T>,
    ) -> Listing<T> {
        let mut left_out = left_out.iter().peekable();
        let listed = |row: usize| {
            let result = match left_out.next_if(|(flawed, _)| *flawed == row) {
                Some((_, flaw)) => Err(flaw.clone()),
                None => Ok(results.next()?),
            };
            Some(Listed { line: self.line(row), reference: self.text(row, Field::Id).map(String::from), result })
        };
        Listing { rows: (0..self.rows().min(most)).map_while(listed).collect(), all_rows: self.rows() }
    }
}
