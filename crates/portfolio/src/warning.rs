//! What the reader of a book's results should know before trusting them.

use ardoise_dataset::Notice;
use ardoise_dataset::field::Field;
use ardoise_table::Note;

use crate::flaw::LeftOut;
use crate::history::structure::Source;

/// What the reader of a book's results should know before trusting them.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Warning {
    /// Some rows are in no total.
    LeftOut(LeftOut),
    /// How the file was read.
    Reading(Note),
    /// So many loans call for a caution. The line is that of the first.
    Loans { caution: Caution, loans: usize, line: u32 },
    /// The scenarios agree on these variables of the economy or, if there are none, on the factor.
    ScenariosAlike { drivers: Vec<String> },
    /// Without these fields, some tests of staging cannot be made.
    StagingIncomplete(Vec<Field>),
    /// A warning of the history that gives the term structure.
    TermStructure { source: Source, cause: Notice },
    /// The loan to break down is not among those counted.
    UnknownLoan { name: String },
    /// The fit weights its rows by this column, and the totals do not.
    WeightsIgnored { column: String },
}

/// What may surprise in the capital of a loan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caution {
    /// Its arrears put it in default, whatever its PD.
    OverdueAsDefault,
    /// Its PD or LGD is under the rule set's floor.
    Floored,
    /// It uses the lender's LGD, where Basel III imposes one.
    LgdNotAllowed,
    /// It has none of the lender's weights, though others do.
    NoOwnWeight,
}
