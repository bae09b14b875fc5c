//! Why a model cannot be fitted or judged.

use ardoise_dataset::Blanks;

use crate::kind::ModelKind;
use crate::terms::Fault;

/// Why a model cannot be fitted or judged.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each variant says what its fields are")]
pub enum Error {
    /// The file cannot be used as it was asked.
    Dataset(ardoise_dataset::Error),
    /// The recipe both forces this column in and leaves it out.
    ForcedAndExcluded { column: String },
    /// No column is a candidate.
    NoPredictors,
    /// No candidate passed the filters and the selection.
    NothingSelected,
    /// Nothing was selected, because these columns give away the outcome.
    SelectionLeaks(Vec<String>),
    /// Where test rows start, which is neither a number nor a date.
    Start { column: String, start: String, dates: bool },
    /// This line has a blank in the column that the split compares.
    Undated { column: String, line: u32 },
    /// Too few defaults or sound loans to make folds.
    TooFewToFold,
    /// The scores do not rank loans the right way, so they cannot be calibrated or graded.
    NoRanking,
    /// The split leaves the training rows without defaults, or without sound loans.
    NothingToTrainOn,
    /// On this line, the column of the split says neither `train` nor `test`.
    Split { column: String, value: String, line: u32 },
    /// Firth's method and scorecards are for the logit link.
    NeedsLogit,
    /// Blanks leave only defaults, or only sound loans.
    OneOutcomeComplete(Blanks),
    /// Blanks leave no more rows than terms.
    FewComplete { terms: usize, blanks: Blanks },
    /// There are too many terms, for the rows or outright. The `largest` variable makes `its_terms`.
    TooManyTerms { terms: usize, rows: usize, largest: String, its_terms: usize },
    /// The information matrix has no inverse.
    Singular,
    /// The share held out is not strictly between 0 and 1.
    HoldoutShare,
    /// The default rate to calibrate to is not strictly between 0 and 1.
    LongRunRate,
    /// The rows to judge on lack defaults or sound loans.
    NoTest,
    /// A forest's trees saw every row, which large weights make them do.
    NoOutOfBag,
    /// The newer file has none of the columns to compare.
    SecondFileLacks(Vec<String>),
    /// A regression's report was asked of another kind of model.
    NotARegression(ModelKind),
    /// An interaction, a square or a spline cannot be made.
    Term(Fault),
    /// Errors were to be clustered by this column, which has one value in the rows fitted.
    OneCluster { column: String },
    /// The smaller model of a nested test names something that is not among the model's `variables`.
    NotInModel { name: String, variables: Vec<String> },
    /// The smaller model of a nested test is the whole model.
    NothingToTest,
    /// Marginal effects, or curves of PD, were asked of a scorecard.
    ScorecardHasNoSlopes,
}

impl Error {
    /// Whether the recipe was followed, and left no variable.
    pub(crate) fn is_empty_model(&self) -> bool {
        matches!(self, Self::NoPredictors | Self::NothingSelected | Self::SelectionLeaks(_))
    }
}

impl<Cause: Into<ardoise_dataset::Error>> From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self::Dataset(cause.into())
    }
}
