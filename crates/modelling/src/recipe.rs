//! Every choice that leads from a table to a model. Drafts keep these, so fields may be added but not renamed.

pub use ardoise_credit::machine::Activation;
use ardoise_credit::model::{Link, Points};
pub use ardoise_dataset::Direction;
use ardoise_dataset::outcome::Outcome;
use ardoise_stats::binning::Shape;

use serde::{Deserialize, Serialize};

pub use crate::terms::{Addition, Knots};

/// Every choice that leads from a table to a model.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Recipe {
    /// Which column says what became of a loan, and which of its values mean default.
    pub outcome: Outcome,
    /// Every usable column if none is given.
    pub predictors: Option<Vec<String>>,
    /// Columns that stay out, whatever `predictors` says.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub excluded: Vec<String>,
    /// Pairs of a category and its reference level.
    pub references: Vec<(String, String)>,
    /// The effect that the user expects of some numbers.
    pub expected: Vec<(String, Direction)>,
    /// What becomes of blanks.
    pub missing: Missing,
    /// A column of frequencies.
    pub weight: Option<String>,
    /// Which rows are kept for testing.
    pub split: Split,
    /// A column whose rows, such as one borrower's loans, always fall on the same side of a split.
    pub group: Option<String>,
    /// Fixes every random draw: splits, folds, fills, forests and networks.
    pub seed: u32,
    /// Another kind of model than a regression.
    pub challenger: Option<Challenger>,
    /// Applies only if the challenger is a forest.
    pub forest: ForestSize,
    /// How PDs are adjusted after training, if at all.
    pub calibration: Option<Calibrate>,
    /// Applies only to a regression.
    pub link: Link,
    /// Use Huber-White standard errors.
    pub robust: bool,
    /// Use Firth's penalised likelihood, which stays finite under separation.
    pub firth: bool,
    /// What a variable must pass before selection considers it.
    pub filters: Filters,
    /// How variables are chosen. All that pass the filters enter if none is given.
    pub selection: Option<Selection>,
    /// Variables that filters and selection must keep.
    pub forced: Vec<String>,
    /// Regress on weights of evidence, and scale to these points.
    pub scorecard: Option<Points>,
    /// The user's say on some variables' bins.
    pub bins: Vec<BinRule>,
    /// Interactions, squares and splines. They apply to a logit or a probit.
    #[serde(skip_serializing_if = "is_default")]
    pub terms: Vec<Addition>,
    /// A column whose rows may depend on each other, for clustered standard errors.
    #[serde(skip_serializing_if = "is_default")]
    pub cluster: Option<String>,
    /// Save with the model what it takes to give each PD an interval.
    #[serde(skip_serializing_if = "is_default")]
    pub intervals: bool,
    /// The change in a number for which its effect is given, where the user chose one.
    #[serde(skip_serializing_if = "is_default")]
    pub units: Vec<(String, f64)>,
    /// Applies only to discriminant analysis.
    #[serde(skip_serializing_if = "is_default")]
    pub priors: Priors,
    /// Applies only if the challenger is a network.
    #[serde(skip_serializing_if = "is_default")]
    pub network: NetworkShape,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// How likely discriminant analysis takes each outcome to be, before it sees a loan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Priors {
    /// As in the training rows.
    #[default]
    Sample,
    /// One half each, as SPSS assumes.
    Equal,
}

/// A network's hidden layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NetworkShape {
    /// How many units it has.
    pub units: u16,
    /// What each unit makes of its weighted sum.
    pub activation: Activation,
}

impl Default for NetworkShape {
    fn default() -> Self {
        Self { units: 32, activation: Activation::default() }
    }
}

/// A kind of model other than a regression, as a recipe names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Challenger {
    /// Linear discriminant analysis.
    Lda,
    /// One decision tree.
    Tree,
    /// A random forest.
    Forest,
    /// A perceptron.
    Network,
}

/// How large a random forest grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ForestSize {
    /// How many trees. Zero counts as one.
    pub trees: u16,
    /// Tried at each split; by default, the square root of their number.
    pub variables: Option<u16>,
}

impl Default for ForestSize {
    fn default() -> Self {
        Self { trees: 500, variables: None }
    }
}

/// A way to bring PDs into line with default rates.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Calibrate {
    /// Moves the odds from the sample's default rate to this one.
    Shift(f64),
    /// A logistic regression on the out-of-fold log-odds.
    Platt,
    /// A rising curve through the out-of-fold PDs.
    Isotonic,
}

/// What becomes of a row with a blank in a regression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Missing {
    /// The row is left out. A scorecard gives blanks a bin instead.
    #[default]
    Drop,
    /// The blank takes the median, or the commonest level.
    Impute,
    /// The blank takes a value drawn from the training rows.
    Draw,
    /// A number takes its median and gains a variable that flags its blanks; a category gains a level.
    Flag,
}

/// Which rows are kept unseen, to test on.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Split {
    /// Every row is for training.
    #[default]
    None,
    /// This share of the defaults and of the sound loans, drawn with the seed.
    Holdout(f64),
    /// A column that says `train` or `test`.
    Column(String),
    /// The rows from this date, or number, onward.
    From {
        /// A column of dates or numbers.
        column: String,
        /// The first value that is for testing, as the user typed it.
        start: String,
    },
}

/// Thresholds that a variable must pass on its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Filters {
    /// The information value must reach this.
    pub least_iv: Option<f64>,
    /// The p-value of the variable's Wald test must be under this.
    pub most_p_value: Option<f64>,
    /// The AUC must be above this.
    pub least_auc: Option<f64>,
    /// Of two numbers whose rank correlation is beyond this, the one with less information goes.
    pub most_correlation: Option<f64>,
    /// A number's correlation ratio η with the outcome must reach this.
    #[serde(skip_serializing_if = "is_default")]
    pub least_eta: Option<f64>,
}

/// A way to choose variables among the candidates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Selection {
    /// Adds the most significant variable while one is, at 5 %.
    Forward,
    /// Starts from all, and drops the least significant while one is not, at 5 %.
    Backward,
    /// Forward, with backward steps after each entry.
    Stepwise,
    /// Starts from all, and drops variables while that lowers the AIC.
    Aic,
    /// The same with the BIC.
    Bic,
    /// Adds the variable that raises the AUC most, while one does.
    Auc,
    /// Keeps every variable that passes on its own, then adds others while the AUC rises.
    #[serde(alias = "auc-extend")]
    AucExtend,
}

/// The user's say on one variable's bins.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct BinRule {
    /// The name of its column.
    pub variable: String,
    /// How the default rate may move from bin to bin.
    pub shape: Shape,
    /// Codes that get a bin each.
    pub special: Vec<f64>,
    /// A number's edges, if the user set them.
    pub edges: Option<Vec<f64>>,
    /// A category's groups, if the user set them.
    pub groups: Option<Vec<Vec<String>>>,
}

impl Filters {
    /// The textbook thresholds, offered when the user turns a filter on.
    pub const USUAL: Self = Self {
        least_iv: Some(0.1),
        most_p_value: Some(0.05),
        least_auc: Some(0.6),
        most_correlation: Some(0.7),
        least_eta: None,
    };
    /// The same for η, which is no part of [`Self::USUAL`].
    pub const USUAL_ETA: f64 = 0.1;
    /// A scorecard always leaves out variables with less information than this, unless the user sets another floor.
    pub const SCORECARD_IV: f64 = 0.02;
}

impl Recipe {
    /// The plain regression of an outcome on every usable column.
    pub fn new(column: &str, bad: &str) -> Self {
        Self { outcome: Outcome { column: column.into(), bad: vec![bad.into()], good: Vec::new() }, ..Self::default() }
    }

    /// The columns that have another part to play than predicting.
    pub fn reserved(&self) -> impl Iterator<Item = &String> {
        let split = self.split.column();
        [&self.outcome.column].into_iter().chain(&self.weight).chain(&self.group).chain(split)
    }

    /// Takes the reserved columns out of the predictors, once the user has given one another part.
    pub fn release_reserved(&mut self) {
        let reserved: Vec<String> = self.reserved().cloned().collect();
        self.predictors
            .iter_mut()
            .chain([&mut self.forced])
            .for_each(|names| names.retain(|name| !reserved.contains(name)));
        self.terms.retain(|term| !reserved.iter().any(|name| term.uses(name)));
    }

    /// Turns the recipe into a scorecard. Blanks then have their own bin, and need no flag.
    pub fn use_scorecard(&mut self) {
        if self.scorecard.is_none() && self.missing == Missing::Flag {
            self.missing = Missing::Drop;
        }
        self.scorecard.get_or_insert_default();
        self.link = Link::Logit;
    }

    /// The same with sound defaults, keeping the user's own choices.
    pub fn automate_scorecard(&mut self) {
        self.use_scorecard();
        self.filters.most_correlation = self.filters.most_correlation.or(Filters::USUAL.most_correlation);
        self.selection.get_or_insert(Selection::Stepwise);
        if self.split == Split::None {
            self.split = Split::Holdout(0.25);
        }
    }

    /// Sets the change in a number for which its effect is given. A step that is not above zero brings back the usual one.
    pub fn set_unit(&mut self, variable: &str, step: f64) {
        self.units.retain(|(name, _)| name != variable);
        self.units.extend((step > 0.0).then(|| (variable.into(), step)));
    }

    /// The rule for a variable's bins, added if there was none.
    pub fn bin_rule(&mut self, variable: &str) -> &mut BinRule {
        let place = self.bins.iter().position(|rule| rule.variable == variable).unwrap_or_else(|| {
            self.bins.push(BinRule { variable: variable.into(), ..BinRule::default() });
            self.bins.len() - 1
        });
        &mut self.bins[place]
    }
}

impl Challenger {
    /// Every challenger, in the order that a comparison shows them.
    pub const ALL: [Self; 4] = [Self::Lda, Self::Tree, Self::Forest, Self::Network];
}

impl Split {
    /// The column that decides the split, if one does.
    pub fn column(&self) -> Option<&String> {
        if let Self::Column(column) | Self::From { column, .. } = self { Some(column) } else { None }
    }
}

impl Selection {
    /// Every way, in the order of a menu.
    pub const MENU: &[Self] =
        &[Self::Forward, Self::Backward, Self::Stepwise, Self::Aic, Self::Bic, Self::Auc, Self::AucExtend];
    /// The first six of [`Self::MENU`]. Programs rely on its length.
    pub const ALL: [Self; 6] = [Self::Forward, Self::Backward, Self::Stepwise, Self::Aic, Self::Bic, Self::Auc];
}
