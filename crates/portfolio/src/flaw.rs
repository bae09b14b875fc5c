//! Why a row of a book is left out of every total.

use ardoise_credit::Unscored;
use ardoise_dataset::field::Field;

/// Where a field is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// What it says of each loan.
    pub field: Field,
    /// Its name in the file. Absent for a loan typed in, or if the file has no such column.
    pub heading: Option<String>,
}

/// Why a row is left out.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Flaw {
    /// It is a total or a note under the loans.
    Footer,
    /// It has more or fewer cells than there are headings.
    Ragged,
    /// A cell that is needed is blank.
    Blank(Column),
    /// A cell holds what its field cannot be.
    Unreadable { column: Column, text: String, fault: Fault },
    /// The model cannot score it.
    Unscored(Vec<Unscored>),
    /// A driver or a group has a value that the history never met.
    UnknownToHistory { heading: String, text: String },
    /// It is a past loan that a step of the preparation leaves out.
    Excluded,
    /// It is a past loan that defaulted, and the user leaves those out.
    Defaulted,
}

/// What is wrong with a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It reads as a number with neither decimal mark.
    NotANumber,
    /// It is not between 0 and 1.
    NotAShare,
    /// It is below 0, in a field that has no sign.
    Negative,
    /// It is beyond what the field can be in any unit.
    TooLarge,
    /// It would be plausible in another unit.
    OtherUnit,
    /// It names no Basel class.
    NotAClass,
    /// It names no kind of commitment.
    NotACommitment,
    /// It names no kind of repayment.
    NotARepayment,
    /// It is neither an agency's rating nor a word for having none.
    NotARating,
    /// It is not 1, 2 or 3.
    NotAStage,
    /// The migration matrix has no such grade.
    NotAState,
    /// It is more than this many months.
    TooLong(usize),
}

/// The rows of a file that are left out, in brief.
#[derive(Clone, Debug, PartialEq)]
pub struct LeftOut {
    /// How many are left out.
    pub rows: usize,
    /// How many the file has.
    pub all_rows: usize,
    /// The first few, each with its line.
    pub first: Vec<(u32, Flaw)>,
    /// The fields of which some cell looks to be in another unit.
    pub doubtful: Vec<Field>,
}
