//! Why a model cannot be fitted or judged.

use ardoise_dataset::Blanks;

/// Why a model cannot be fitted or judged.
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    /// The file cannot be used as it was asked.
    Dataset(ardoise_dataset::Error),
    ForcedAndExcluded {
        column: String,
    },
    NoPredictors,
    NothingSelected,
    /// Nothing was selected, because these columns give away the outcome.
    SelectionLeaks(Vec<String>),
    /// Where test rows start, which is neither a number nor a date.
    Start {
        column: String,
        start: String,
        dates: bool,
    },
    Undated {
        column: String,
        line: u32,
    },
    /// Too few defaults or sound loans to make folds.
    TooFewToFold,
    /// The scores do not rank loans the right way, so they cannot be calibrated or graded.
    NoRanking,
    NothingToLearnFrom,
    Split {
        column: String,
        value: String,
        line: u32,
    },
    /// Firth's method and scorecards are for the logit link.
    NeedsLogit,
    /// Blanks leave only defaults, or only sound loans.
    OneOutcomeComplete(Blanks),
    /// Blanks leave no more rows than terms.
    FewComplete {
        terms: usize,
        blanks: Blanks,
    },
    TooManyTerms {
        terms: usize,
        rows: usize,
        largest: String,
        its_terms: usize,
    },
    Singular,
}

impl<Cause: Into<ardoise_dataset::Error>> From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self::Dataset(cause.into())
    }
}
