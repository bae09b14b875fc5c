//! How a matrix or a curve was obtained, where the reader could not guess it.

use super::cohorts::Cohorts;

#[derive(Clone, Debug, PartialEq)]
pub enum Note {
    /// Rating actions were counted by these cohorts, of dates if `on_calendar` and else of numbered periods.
    Cohorts { cohorts: Cohorts, on_calendar: bool },
    /// This many moves to withdrawn states were not counted.
    Withdrawals { states: Vec<String>, count: usize },
    /// A written matrix has no line of states.
    StatesUnnamed,
    /// A written matrix has a line of states, and rows without labels.
    RowsUnlabelled,
    /// These lines were taken for titles, totals or notes.
    LinesSkipped(Vec<u32>),
    /// These columns were taken for totals or counts.
    ColumnsSkipped(Vec<String>),
    /// The share of these withdrawn states was spread over the others.
    WithdrawnSpread(Vec<String>),
    /// The curves are trusted up to this age, and extended beyond it.
    AgesCovered { months: f64 },
}
