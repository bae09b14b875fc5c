//! Why a history, or a matrix, cannot be used as it was asked.

use ardoise_dataset::Notice;

use super::fault::{Fault, RowSum};
use super::places::Places;

/// Why a history, or a matrix, cannot be used as it was asked.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "the fields are named for the facts that they carry")]
pub enum Error {
    /// The file cannot be read or prepared, or lacks a column or a value.
    Dataset(ardoise_dataset::Error),
    /// A regression cannot be fitted.
    Modelling(ardoise_modelling::Error),
    /// The session has no such file, and says so in its own words.
    NotOpen(Notice),
    /// Blanks leave no row. Nothing here can fill a blank, so the dataset's fixes do not apply.
    Blanks(ardoise_dataset::Error),
    /// A setting lies outside its range. `most` is `f64::MAX` where there is no upper bound.
    OutOfRange { setting: Setting, value: f64, least: f64, most: f64 },
    /// Neither a column of durations is named, nor those of the loan and the period.
    NoAgeColumns,
    /// Counting moves needs the columns of the loan, the period and the state.
    NoStateColumns,
    /// A cell cannot be read as a period, or not as the others are.
    NotAPeriod { column: String, text: String, line: u32 },
    /// A survival model was asked of rating actions. These rows come after a skipped period.
    ActionsForSurvival(Places),
    /// Rating actions were to be counted as a panel. These rows come after a skipped period.
    ActionsAsPanel(Places),
    /// A loan has two rows for one period. `cohorts_would_do` if they may be two rating actions.
    RepeatedPeriod { rows: Places, cohorts_would_do: bool },
    /// These rows end before they start, or start before their loan.
    NegativeTime(Places),
    /// These rows start before the loan's previous row has ended.
    Overlap(Places),
    /// A conditional PD was asked at an age that no loan reached.
    AgeUnseen { age: f64, oldest: f64, period_months: Option<f64> },
    /// The column of groups has too many values for one curve each.
    TooManyGroups { column: String, count: usize },
    /// The column of states has too many values for a matrix.
    TooManyStates { column: String, count: usize },
    /// A discrete-time hazard was asked of rows that do not each cover one period.
    NotPeriodic,
    /// No variable differs between loans of the same age, so a Cox model has nothing to compare.
    NoContrast,
    /// Monthly hazards are needed, and nothing tells how long a period lasts.
    NoPeriodLength,
    /// One state was said to mean both a default and a withdrawn rating.
    WithdrawnDefault { state: String },
    /// Not one move could be counted.
    NoMoves { by_cohorts: bool },
    /// The calendar has no period of this length.
    OddCohorts { months: f64 },
    /// Cohorts need dates, and the column holds plain numbers, which may be a spreadsheet's serial dates.
    Undated { column: String, are_serials: bool },
    /// The column dates a rating only to within `grain` months, which do not divide a cohort.
    CohortsTooFine { column: String, months: f64, grain: i64 },
    /// The dates do not cover one whole cohort.
    NoCohort { months: f64 },
    /// A written matrix is malformed.
    Matrix(Fault),
    /// These rows of a written matrix miss 1 by more than rounding explains.
    RowsNotOne(Vec<RowSum>),
}

/// A number that the user gives, and that must lie within a range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// The months in a period, of a history or of a written matrix.
    PeriodMonths,
    /// The periods over which a matrix is projected.
    Horizon,
    /// The age from which a conditional PD runs.
    FirstAge,
    /// The age up to which it runs.
    SecondAge,
}

impl Setting {
    /// Refuses a value that was given and lies outside `least..=most`.
    pub(super) fn check(self, value: Option<f64>, least: f64, most: f64) -> Result<(), Error> {
        match value {
            Some(value) if !(least..=most).contains(&value) => {
                Err(Error::OutOfRange { setting: self, value, least, most })
            }
            _ => Ok(()),
        }
    }
}

impl From<ardoise_dataset::Error> for Error {
    fn from(cause: ardoise_dataset::Error) -> Self {
        Self::Dataset(cause)
    }
}

impl From<ardoise_table::Problem> for Error {
    fn from(problem: ardoise_table::Problem) -> Self {
        Self::Dataset(problem.into())
    }
}

impl From<ardoise_modelling::Error> for Error {
    fn from(cause: ardoise_modelling::Error) -> Self {
        Self::Modelling(cause)
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Matrix(fault)
    }
}
