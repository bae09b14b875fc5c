//! What came of reading a codebook.

use ardoise_table::Codebook;

/// The labels that a codebook gives a file, and the lines that gave none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Import {
    /// With names and codes as the file spells them.
    pub codebook: Codebook,
    /// Every line that was not used, but for empty ones and a table's header.
    pub unmatched: Vec<Unmatched>,
}

/// A line of a codebook that gave no label.
#[derive(Clone, Debug, PartialEq)]
pub struct Unmatched {
    /// From 1.
    pub line: usize,
    /// What it says.
    pub text: String,
    /// Why it was not used.
    pub why: Miss,
}

/// Why a line of a codebook was not used.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Miss {
    /// It opens on no column and no level.
    Unknown,
    /// Its column has no such level.
    NoLevel { column: String, code: String },
    /// Nothing says which of these columns its code belongs to.
    Ambiguous { columns: Vec<String> },
    /// It names a variable by a rank that the file does not bear out.
    Rank,
    /// It has a code and nothing else.
    NoLabel,
    /// An earlier line gave another label, which stands.
    Repeated { first: String },
}
