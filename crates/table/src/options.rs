//! What a user may say about a file, and what the reader settled on.

use serde::{Deserialize, Serialize};

use crate::{Codebook, DateOrder, Decimal, Format, Kind};

/// What stands between the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Separator {
    /// A tabulation.
    Tab,
    /// `;`
    Semicolon,
    /// `|`
    Pipe,
    /// `,`
    Comma,
    /// Two spaces or more, so that labels may hold single spaces.
    Aligned,
    /// Any run of spaces.
    Space,
    /// `:`
    Colon,
}

impl Separator {
    /// Every separator, from the least to the most likely to appear inside a cell.
    pub const ALL: [Self; 7] =
        [Self::Tab, Self::Semicolon, Self::Pipe, Self::Comma, Self::Aligned, Self::Space, Self::Colon];

    /// The byte that marks it.
    pub fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Pipe => b'|',
            Self::Comma => b',',
            Self::Aligned | Self::Space => b' ',
            Self::Colon => b':',
        }
    }
}

/// Choices that overrule the reader's guesses. The default guesses everything.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ReadOptions {
    /// A workbook's sheet, or a file of an archive, by name.
    pub sheet: Option<String>,
    /// An encoding's name, such as `windows-1252`.
    pub encoding: Option<String>,
    /// What stands between cells.
    pub separator: Option<Separator>,
    /// The decimal mark of every column.
    pub decimal: Option<Decimal>,
    /// The order of day and month in every column.
    pub date_order: Option<DateOrder>,
    /// How many lines come before the table.
    pub skip: Option<u32>,
    /// Whether the table's first row names the columns.
    pub header: Option<bool>,
    /// Take totals and notes at the bottom as data.
    pub keep_footer: bool,
    /// Leave out, and count, the rows with too many or too few cells.
    pub skip_ragged: bool,
    /// More codes that mean missing, in every column.
    pub missing: Vec<String>,
    /// Usual words for a missing value, such as `NA`, that are labels in this file. Among numbers or dates they
    /// still mean missing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub not_missing: Vec<String>,
    /// Choices for single columns.
    pub columns: Vec<ColumnOptions>,
    /// What to call variables and levels. It changes no value.
    #[serde(skip_serializing_if = "Codebook::is_empty")]
    pub labels: Codebook,
}

impl ReadOptions {
    /// The same choices without the labels: those that decide what the cells hold.
    pub fn unlabelled(&self) -> Self {
        Self { labels: Codebook::default(), ..self.clone() }
    }

    /// The missing codes that the user added, and that apply to this column.
    pub fn missing_in(&self, name: &str) -> Vec<&str> {
        let named = self.columns.iter().filter(|column| crate::cell::fold(&column.name) == crate::cell::fold(name));
        self.missing.iter().chain(named.flat_map(|column| &column.missing)).map(String::as_str).collect()
    }

    /// Whether the user said that this text is a label, though it usually means missing.
    pub fn is_label(&self, text: &str) -> bool {
        crate::cell::is_among(&self.not_missing, text)
    }

    /// The choices for a column, added if there were none.
    pub fn column(&mut self, name: &str) -> &mut ColumnOptions {
        let place = self.columns.iter().position(|column| column.name == name).unwrap_or_else(|| {
            self.columns.push(ColumnOptions { name: name.into(), ..ColumnOptions::default() });
            self.columns.len() - 1
        });
        &mut self.columns[place]
    }
}

/// Choices for one column.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ColumnOptions {
    /// The column's name.
    pub name: String,
    /// Its kind.
    pub kind: Option<Kind>,
    /// Its decimal mark.
    pub decimal: Option<Decimal>,
    /// More codes that mean missing in it.
    pub missing: Vec<String>,
}

/// How a text file is written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Dialect {
    /// The encoding's name.
    pub encoding: String,
    /// Whether a byte-order mark opens the file.
    pub byte_order_mark: bool,
    /// What stands between cells.
    pub separator: Separator,
    /// Whether lines end as on Windows.
    pub crlf: bool,
}

/// How a file was read.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reading {
    /// For a text file.
    pub dialect: Option<Dialect>,
    /// For a file that is neither plain text nor a workbook.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub format: Option<Format>,
    /// What the file was packed in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub archive: Option<Format>,
    /// For a workbook, the sheet read; for an archive of several files, the file.
    pub sheet: Option<String>,
    /// All the sheets, or all the files.
    pub sheets: Vec<String>,
    /// The mark of most columns.
    pub decimal: Decimal,
    /// The order of most date columns, if any needs one.
    pub date_order: Option<DateOrder>,
    /// How many lines come before the table.
    pub skip: u32,
    /// Whether the table's first row names the columns.
    pub header: bool,
    /// The first line of the totals or notes left out at the bottom.
    pub footer_line: Option<u32>,
}

impl Reading {
    /// A table that fills its file, under a header.
    pub(crate) fn blank() -> Self {
        Self {
            dialect: None,
            format: None,
            archive: None,
            sheet: None,
            sheets: Vec::new(),
            decimal: Decimal::Point,
            date_order: None,
            skip: 0,
            header: true,
            footer_line: None,
        }
    }
}
