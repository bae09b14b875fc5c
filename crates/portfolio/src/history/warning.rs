//! What may bias the PDs learnt from a history or a matrix.

use ardoise_dataset::Notice;
use ardoise_dataset::checks::Doubt;

use super::fault::RowSum;
use super::places::Places;

#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    /// About the preparation or the outcome, in the dataset's own words.
    Dataset(Notice),
    /// About rows left out for their blanks. Nothing here can fill a blank, so the dataset's fixes do not apply.
    Blanks(Notice),
    /// A guess of the file's reader.
    Reading(ardoise_table::Note),
    /// A predictor looks wrong.
    Doubt(Doubt),
    Modelling(ardoise_modelling::Warning),
    /// These terms have no finite estimate.
    Separation(Vec<String>),
    Rows(Oddity, Places),
    /// The months in a period were given, where dates and cohorts set them.
    PeriodUnused,
    /// No move is seen from these grades.
    NeverLeft(Vec<String>),
    /// States that were counted as grades, though named as defaults are.
    LooksDefault(Vec<String>),
    /// States that were counted as grades, though named as withdrawn ratings are.
    LooksWithdrawn(Vec<String>),
    /// These rows of a written matrix did not sum to 1.
    RowsRescaled(Vec<RowSum>),
    /// The row of this default state shows moves out of it, which are ignored.
    DefaultAbsorbs(String),
    /// This state is taken as default for its name, though it is not the last.
    DefaultGuessed(String),
}

/// What is odd about some rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Oddity {
    /// They follow their loan's default, and are left out.
    AfterDefault,
    /// They cover no time, and are left out.
    NoLength,
    /// They follow a gap, during which the loan is not at risk.
    GapInRisk,
    /// They follow a gap, across which no move is counted.
    GapInMoves,
    /// They contradict another rating of the same date.
    SameDay,
    /// They are defaults that no cohort sees.
    UncountedDefault,
    /// They lie years from all the other dates.
    StrayDate,
    /// They are the last of loans that seem to have left a panel, and that cohorts keep.
    Vanished,
}
