//! What a total rests on: the rows that it counts, and what was taken for granted.

use ardoise_credit::capital::{Class, Commitment};
use ardoise_credit::ecl::Repayment;
use ardoise_dataset::field::{Field, Unit};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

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
    /// These columns were guessed.
    Guessed(Vec<Guess>),
    /// The months that the model's PDs cover. If the user has not said, they are taken as a year.
    PdPeriod(Option<f64>),
    /// The book is made of past loans.
    PastLoans(PastLoans),
}

/// A column that seems to hold a field, though it does not bear the field's name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Guess {
    /// What it seems to hold.
    pub field: Field,
    /// Its name in the file.
    pub heading: String,
    /// What its bare numbers seem to be in, if not the field's own unit.
    pub unit: Option<Unit>,
}

/// What becomes of a past loan that is known to have defaulted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Defaulted {
    /// It has a PD of 1, and is in stage 3.
    #[default]
    InDefault,
    /// It is in no total, as if written off.
    LeftOut,
    /// It keeps the PD that it had when it was granted, which tells what new loans like these would cost.
    AsNew,
}

/// How a file of past loans was made into a book.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PastLoans {
    /// How many could be read, with those that defaulted.
    pub loans: usize,
    /// How many of them defaulted.
    pub defaults: usize,
    /// What became of those.
    pub defaulted: Defaulted,
    /// How many other rows the preparation leaves out.
    pub excluded: usize,
}

impl Basis {
    /// Whether a model's PDs were taken to cover a year, for want of an answer.
    pub fn assumes_a_year(&self) -> bool {
        self.assumptions.contains(&Assumption::PdPeriod(None))
    }

    /// Whether the loans not in default are only those that outlived the others, and so are safer than new ones.
    pub fn has_only_survivors(&self) -> bool {
        self.assumptions.iter().any(|assumption| {
            matches!(assumption, Assumption::PastLoans(past) if past.defaults > 0 && past.defaulted != Defaulted::AsNew)
        })
    }

    /// The class given to the loans that have none, if there are any.
    pub fn assumed_class(&self) -> Option<Class> {
        self.assumptions.iter().find_map(|assumption| match assumption {
            Assumption::Blank { stand_in: StandIn::Class(class), .. } => Some(*class),
            _ => None,
        })
    }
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
