//! A table ready to be shown: the page, the command and the downloads all render the same one.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::{Format, Lang};

/// How a test or a decision came out. It always has a word beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tone {
    /// Green.
    Good,
    /// Amber.
    Caution,
    /// Red.
    Bad,
    /// No colour.
    Neutral,
}

/// One cell of a [`Grid`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    /// Nothing.
    Empty,
    /// Text, which must stay text wherever it goes.
    Text(String),
    /// A number, kept whole for sorting and export, and how to show it.
    Number(f64, Format),
    /// A word with its colour.
    Verdict(Tone, String),
}

impl Cell {
    /// A text cell.
    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    /// A whole number.
    pub fn count(count: usize) -> Self {
        Self::Number(count as f64, Format::Fixed(0))
    }

    /// A number, or an empty cell for a figure that is absent or undefined.
    pub fn number(value: impl Into<Option<f64>>, format: Format) -> Self {
        value.into().filter(|value| value.is_finite()).map_or(Self::Empty, |value| Self::Number(value, format))
    }

    /// The cell as a reader sees it.
    pub fn show(&self, lang: Lang) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Text(text) | Self::Verdict(_, text) => text.clone(),
            Self::Number(value, format) => lang.number(*value, *format),
        }
    }

    /// Sort order: numbers, then text whatever its case, then empty cells.
    pub fn order(&self, other: &Self) -> Ordering {
        let rank = |cell: &Self| match cell {
            Self::Number(..) => 0,
            Self::Text(_) | Self::Verdict(..) => 1,
            Self::Empty => 2,
        };
        match (self, other) {
            (Self::Number(a, _), Self::Number(b, _)) => a.total_cmp(b),
            (Self::Text(a) | Self::Verdict(_, a), Self::Text(b) | Self::Verdict(_, b)) => {
                a.chars().flat_map(char::to_lowercase).cmp(b.chars().flat_map(char::to_lowercase))
            }
            _ => rank(self).cmp(&rank(other)),
        }
    }
}

/// A titled table in one language.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    /// What the table shows.
    pub title: String,
    /// One heading a column.
    pub head: Vec<String>,
    /// Rows, each as long as the headings.
    pub rows: Vec<Vec<Cell>>,
}

impl Grid {
    /// A table from its title, headings and rows.
    pub fn new(title: &str, head: &[&str], rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        Self {
            title: title.into(),
            head: head.iter().map(|&heading| heading.into()).collect(),
            rows: rows.into_iter().collect(),
        }
    }

    /// Whether a column holds numbers, and so aligns right.
    pub fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().any(|row| matches!(row.get(column), Some(Cell::Number(..))))
    }

    /// The same table without the columns that are empty in every row.
    pub fn without_empty_columns(mut self) -> Self {
        for column in (0..self.head.len()).rev() {
            if !self.rows.is_empty() && self.rows.iter().all(|row| row[column] == Cell::Empty) {
                self.head.remove(column);
                for row in &mut self.rows {
                    row.remove(column);
                }
            }
        }
        self
    }
}
