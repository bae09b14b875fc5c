//! What a user should know about the rows behind a result.

use ardoise_text::Text;

use crate::Blanks;

/// What a user should know about the rows behind a result.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Warning {
    /// Rows that repeat an earlier one, with the first pair.
    Duplicates { rows: usize, line: u32, earlier: u32 },
    /// Rows with a blank outcome were left out.
    NoOutcome { column: String, rows: usize, line: u32 },
    /// Rows that are neither default nor sound were left out.
    OtherOutcomes { values: Vec<String>, rows: usize },
    /// Rows with a blank variable were left out.
    RowsDropped(Blanks),
    /// Those rows are many, and unlike the others.
    BlanksMatter(Blanks),
    /// Categories whose levels hold too few loans for χ² to be trusted.
    SparseTables(Vec<String>),
    /// A formula has no value in some rows.
    Undefined { column: String, rows: usize, line: u32, why: ardoise_credit::formula::Undefined },
    /// Some applicants have no score.
    Unscored { rows: usize, line: u32, why: Text },
    /// Some applicants' scores are less sure.
    Cautioned { rows: usize, line: u32, why: Text },
    /// Some blanks or unknown levels were given the average part.
    CountedAsAverage { rows: usize },
    /// Inputs in percent whose values never pass 1.
    Fractions(Vec<String>),
}
