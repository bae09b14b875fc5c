//! What a user should know about a model.

use ardoise_credit::Unscored;
use ardoise_dataset::inspect::Unusable;
use ardoise_stats::binning::Counts;

use crate::Error;
use crate::basis::Basis;
use crate::kind::ModelKind;
use crate::terms::Addition;

/// Something that does not stop a request, but bears on its result.
#[derive(Clone, Debug, PartialEq)]
#[expect(missing_docs, reason = "each variant says what its fields are")]
pub enum Warning {
    /// Columns that cannot be candidates, each with its reason.
    ColumnsLeftOut(Vec<(String, Unusable)>),
    /// All but a few loans share one `value`, and those few, too few for a bin, default at another rate.
    RareValues { column: String, value: f64, usual: Counts, rare: Counts },
    /// Terms that are constant, or determined by earlier ones.
    Collinear { terms: Vec<String> },
    /// The `causes`, which are terms of these `variables`, predict the outcome of some `rows` without error.
    Separation {
        causes: Vec<String>,
        variables: Vec<String>,
        /// Each category with its levels at fault, if a few stray rows are the whole cause.
        strays: Vec<(String, Vec<String>)>,
        rows: usize,
    },
    /// Other levels are compared with one that has few `rows`.
    RareReference { column: String, reference: String, rows: usize, commonest: String },
    /// The estimates were still moving after these many steps.
    NotConverged { iterations: usize },
    /// Each variable with its blanks.
    Filled(Vec<(String, usize)>),
    /// The `rarer` outcome has fewer than ten cases for each of the `terms`.
    FewDefaults {
        rarer: usize,
        terms: usize,
        /// The variable that makes most of the terms, if one does.
        largest: Option<String>,
    },
    /// Variables whose effect is the opposite of what the user expected.
    UnexpectedSign(Vec<String>),
    /// In a scorecard: variables whose points run against their own default rates.
    ReversedEvidence(Vec<String>),
    /// Variables that the others nearly determine.
    Inflated(Vec<String>),
    /// Test rows that the model cannot score, with the line and reason of the first.
    TestRowsUnscored { rows: usize, line: u32, why: Unscored },
    /// The test rows lack defaults or sound loans.
    NoTest,
    /// An effect was expected of something that is not a column of numbers.
    NoSign { column: String },
    /// These many groups have rows on both sides of the split.
    DividedGroups { column: String, groups: usize },
    /// One model of a comparison could not be trained or scored.
    ModelFailed { kind: ModelKind, cause: Box<Error> },
    /// A column of scores has an AUC under one half.
    ReversedScore { column: String },
    /// Grades with a lower default rate than the safer grade before them.
    InvertedGrades(Vec<String>),
    /// Grades that no borrower has.
    EmptyGrades(Vec<String>),
    /// Borrowers crowd into a few grades.
    Concentration { herfindahl: f64 },
    /// Fewer grades hold sound borrowers than Basel asks for.
    FewGrades { count: usize },
    /// The AUC on some loans that the model never saw is materially under that of its `training` rows.
    AucFalls {
        training: f64,
        basis: Basis,
        auc: f64,
        /// Those loans are so few that the AUC's interval reaches the other.
        may_be_chance: bool,
    },
    /// Results could not be broken down by the column asked for.
    NoSegments(Box<Error>),
    /// Columns of the first file that the newer one lacks.
    SecondFileLacks(Vec<String>),
    /// So many of the newer file's rows are also in the first.
    RepeatedLoans { repeated: usize, rows: usize },
    /// Terms whose variables a filter left out.
    TermsFiltered(Vec<Addition>),
    /// Terms that a scorecard cannot hold.
    TermsInScorecard(Vec<Addition>),
    /// Clustered errors rest on too few clusters to be trusted.
    FewClusters { column: String, clusters: usize },
    /// The column by which errors are clustered is also a predictor.
    ClusterAsPredictor { column: String },
    /// So many rows have no cluster, the first on this line, and are each taken as one.
    BlankClusters { column: String, rows: usize, line: u32 },
    /// Likelihood-ratio tests or profile intervals were asked of a model with robust or clustered errors.
    LikelihoodNotRobust,
    /// A unit was given for something that is not a column of numbers.
    NoUnit { column: String },
}
