//! Where the cells of a column go while a file is read.

use crate::cell;
use crate::number::parse_plain;
use crate::strings::Dictionary;

/// A column of plain numbers, stored as they come.
#[derive(Default)]
pub(super) struct PlainColumn {
    pub values: Vec<f64>,
    /// The one mark seen, or 0.
    pub mark: u8,
    /// Whether some cell shows that the mark is the decimal one.
    pub certain: bool,
    /// The first cell with a mark.
    pub example: String,
}

impl PlainColumn {
    #[inline]
    fn push(&mut self, text: &str) -> bool {
        let Some(plain) = parse_plain(text.as_bytes()).or_else(|| parse_plain(text.trim_ascii().as_bytes())) else {
            self.values.push(f64::NAN);
            return cell::is_missing(text);
        };
        if plain.mark != 0 {
            if self.mark == 0 {
                self.mark = plain.mark;
                self.example = text.trim().into();
            }
            self.certain |= !plain.ambiguous;
        }
        self.values.push(plain.value);
        plain.mark == 0 || plain.mark == self.mark
    }
}

/// Where a column's cells go. Any column can be read as text; plain numbers are only a faster road.
pub(super) enum Sink {
    Plain(PlainColumn),
    Text {
        codes: Vec<u32>,
        dictionary: Dictionary,
    },
    /// Not wanted in this pass, or found not to be plain after all.
    Closed,
}

impl Sink {
    pub fn text() -> Self {
        Self::Text { codes: Vec::new(), dictionary: Dictionary::default() }
    }

    /// For a plain column: the mark about which it has nothing left to learn, or 0.
    pub fn settled_mark(&self, separator: u8) -> Option<u8> {
        let Self::Plain(column) = self else { return None };
        Some(if column.certain && column.mark != separator { column.mark } else { 0 })
    }

    #[inline]
    pub fn push_number(&mut self, value: f64) {
        if let Self::Plain(column) = self {
            column.values.push(value);
        }
    }

    pub fn push(&mut self, text: &str) {
        match self {
            Self::Plain(column) => {
                if !column.push(text) {
                    *self = Self::Closed;
                }
            }
            Self::Text { codes, dictionary } => codes.push(dictionary.code(text)),
            Self::Closed => {}
        }
    }

    pub fn reserve(&mut self, rows: usize) {
        match self {
            Self::Plain(column) => column.values.reserve_exact(rows.saturating_sub(column.values.len())),
            Self::Text { codes, .. } => codes.reserve_exact(rows.saturating_sub(codes.len())),
            Self::Closed => {}
        }
    }
}
