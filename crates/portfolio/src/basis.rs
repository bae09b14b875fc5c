//! What a total rests on: the rows that it counts, and what was taken for granted.

use ardoise_credit::capital::{Class, Commitment};
use ardoise_credit::ecl::Repayment;
use ardoise_dataset::field::Field;
use ardoise_text::Text;

use crate::flaw::Column;

/// What a book's totals rest on.
#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    /// How many loans they count.
    pub loans: usize,
    /// How many rows they do not.
    pub left_out: usize,
    /// In the order in which they are told.
    pub assumptions: Vec<Assumption>,
}

/// Something that was taken for granted.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Assumption {
    /// These columns were taken for fields of another name.
    Columns(Vec<Column>),
    /// So many loans leave a field blank, and take a stand-in.
    Blank { field: Field, stand_in: StandIn, loans: usize },
    /// The history gives the losses, so the loans' PDs only set their stages.
    PdsOnlyStage,
    /// What the history says of its term structure.
    History(Text),
    /// Variables of the economy that some scenario leaves out, each with its latest value.
    EconomyAsLastSeen(Vec<(String, f64)>),
}

/// What takes the place of a blank cell.
#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum StandIn {
    /// The class in the terms.
    Class(Class),
    /// The kind of commitment in the terms.
    Commitment(Commitment),
    /// The kind of repayment in the terms.
    Repayment(Repayment),
    /// The LGD in the terms.
    Lgd(f64),
    /// The rule set's LGDs.
    RulesLgd { firms: f64, others: f64 },
    /// The CCF in the terms, or else the rule set's.
    Ccf(f64),
    /// A length of time, in the field's unit.
    Duration(f64),
    /// The standardised weight of a loan that lacks the field.
    StandardWeight(f64),
    /// The interest rate in the terms.
    Rate(f64),
    /// The interest rate of the loan's grade.
    GradeRate,
    /// No days past due, or no months on book.
    Zero,
    /// The PD has not risen since origination.
    NoRise,
}
