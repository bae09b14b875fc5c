//! What can be wrong with a written matrix.

/// Why a written matrix is refused, with the line at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Fault {
    /// Nothing looks like a matrix of an allowed size.
    NoMatrix { line: u32 },
    /// A name that is blank, or that an earlier column has.
    StateTwice { line: u32, name: String },
    /// A label, or a state that the user named, that no column has.
    Stranger { line: u32, name: String },
    /// A row has too many figures, or too few.
    Width { line: u32, found: usize, expected: usize },
    /// A cell is no number, or is below 0.
    NotAChance { line: u32, column: String, text: String },
    /// A state has a second row.
    RowTwice { line: u32, name: String },
    /// Rows without labels, of which there are too many or too few to tell whose they are.
    RowCount { line: u32, rows: usize, states: usize },
    /// A state other than default has no row.
    NoRow { line: u32, name: String, default: String },
    /// Columns that look like withdrawn ratings and have no row.
    Undeclared { line: u32, names: Vec<String> },
    /// Every move from a state is a withdrawal.
    AllWithdrawn { line: u32, name: String },
    /// The columns sum to 1, and the rows do not.
    Transposed { line: u32 },
}

/// A row of a written matrix that does not sum to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct RowSum {
    /// The state that the row starts from.
    pub state: String,
    /// As a fraction, even if the row is in percent.
    pub sum: f64,
}
