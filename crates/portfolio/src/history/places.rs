//! Where in a history something is wrong.

/// Some rows of a history, of which the first few are named.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Places {
    /// How many rows there are, named or not.
    pub count: usize,
    /// The first few.
    pub named: Vec<Place>,
}

/// A row, as the user can find it in the file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// Absent if the history has no column of loans.
    pub loan: Option<String>,
    /// As the file counts it.
    pub line: u32,
}
