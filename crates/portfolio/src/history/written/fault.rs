//! Why a written matrix is refused.

#[derive(Clone, Debug)]
pub enum Fault {
    NoMatrix {
        line: u32,
    },
    /// A name that is blank, or that an earlier column has.
    StateTwice {
        line: u32,
        name: String,
    },
    /// A label, or a state that the user named, that no column has.
    Stranger {
        line: u32,
        name: String,
    },
    Width {
        line: u32,
        found: usize,
        expected: usize,
    },
    NotAChance {
        line: u32,
        column: String,
        text: String,
    },
    RowTwice {
        line: u32,
        name: String,
    },
    /// Rows without labels, of which there are too many or too few to tell whose they are.
    RowCount {
        line: u32,
        rows: usize,
        states: usize,
    },
    NoRow {
        line: u32,
        name: String,
        default: String,
    },
    /// Columns that look like withdrawn ratings and have no row.
    Undeclared {
        line: u32,
        names: Vec<String>,
    },
    AllWithdrawn {
        line: u32,
        name: String,
    },
    Transposed {
        line: u32,
    },
}
