//! What a user should know about the rows behind a result.

use ardoise_text::Text;

use crate::Blanks;

#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    NoOutcome {
        column: String,
        rows: usize,
        line: u32,
    },
    OtherOutcomes {
        values: Vec<String>,
        rows: usize,
    },
    RowsDropped(Blanks),
    BlanksMatter(Blanks),
    Undefined {
        column: String,
        rows: usize,
        line: u32,
        why: ardoise_credit::formula::Undefined,
    },
    Unscored {
        rows: usize,
        line: u32,
        why: Text,
    },
    Cautioned {
        rows: usize,
        line: u32,
        why: Text,
    },
    CountedAsAverage {
        rows: usize,
    },
    /// Inputs in percent whose values never pass 1.
    Fractions(Vec<String>),
}
