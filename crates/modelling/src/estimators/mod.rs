//! One estimator for each kind of model, and [`train`], the one way to reach them.
//!
//! A new kind of challenger is a file here with an `estimate` function, and an arm in [`train`].

pub mod cells;
pub mod discriminant;
mod encoding;
pub mod forest;
mod linear;
pub mod model_file;
mod network;
pub mod regression;
mod regression_score;
pub mod selection;
pub mod tree;

use ardoise_credit::Model;
use ardoise_credit::model::Score;
use ardoise_dataset::{Notice, Phase, Session};
use ardoise_table::Codebook;
use serde::{Deserialize, Serialize};

use self::discriminant::Discriminant;
use self::forest::Importance;
use self::regression::Regression;
use self::tree::Branch;
use crate::frame::Frame;
use crate::kind::ModelKind;
use crate::recipe::Filters;
use crate::sample::Sample;
use crate::{Error, Warning, screen};

/// Whether to spend time on details that only a reader needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    ModelOnly,
    Explained,
}

/// A model of any kind, with what its training showed.
pub struct Trained<'a> {
    pub model: Model,
    /// How many rows it was trained on.
    pub rows: usize,
    pub details: Details,
    pub warnings: Vec<Notice>,
    /// The estimates behind a logit, a probit or a scorecard.
    pub regression: Option<Regression<'a>>,
}

/// What each kind of model has to show. The others' parts stay empty.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    /// For a discriminant analysis.
    pub discriminant: Option<Discriminant>,
    /// For a tree: its nodes.
    pub tree: Vec<Branch>,
    /// For a forest: its error as trees are added.
    pub out_of_bag_errors: Vec<f64>,
    /// For a forest: its variables, the most important first.
    pub importance: Vec<Importance>,
    /// After each epoch, on the training rows and on those kept aside.
    pub losses: Vec<[f64; 2]>,
    /// The user's labels, which its tables show.
    #[serde(default, skip_serializing_if = "Codebook::is_empty")]
    pub codebook: Codebook,
}

/// What a challenger's estimator is given.
struct Job<'a> {
    sample: &'a Sample<'a>,
    frame: &'a Frame<'a>,
    depth: Depth,
    session: &'a Session,
}

/// What it gives back.
struct Estimate {
    score: Score,
    details: Details,
    warnings: Vec<Warning>,
}

/// Trains the kind of model that the sample's recipe asks for, without its calibration.
pub fn train<'a>(sample: &'a Sample, depth: Depth, session: &Session) -> Result<Trained<'a>, Error> {
    let challenger = |estimator| train_challenger(estimator, sample, depth, session);
    match ModelKind::of(sample.recipe) {
        ModelKind::Logit | ModelKind::Probit | ModelKind::Scorecard => train_regression(sample, session),
        ModelKind::Discriminant => challenger(discriminant::estimate),
        ModelKind::Tree => challenger(tree::estimate),
        ModelKind::Forest => challenger(forest::estimate),
        ModelKind::Network => challenger(network::estimate),
    }
}

fn train_regression<'a>(sample: &'a Sample, session: &Session) -> Result<Trained<'a>, Error> {
    let mut warnings = sample.warnings.clone();
    let regression = Regression::new(sample, &mut warnings, session)?;
    let model = model_file::build(sample, &regression.frame, regression.score(sample.recipe))?;
    let rows = regression.frame.rows.len();
    Ok(Trained { model, rows, details: Details::default(), warnings, regression: Some(regression) })
}

/// The candidates that pass the filters, as they are: a challenger has no interaction, square or spline.
pub fn challenger_frame<'a>(
    sample: &'a Sample,
    warnings: &mut Vec<Notice>,
    session: &Session,
) -> Result<Frame<'a>, Error> {
    let mut columns = sample.candidates();
    if sample.recipe.filters != Filters::default() {
        let mut screened = screen::screen(sample, None, session)?.into_iter();
        columns.retain(|_| screened.next().is_some_and(|variable| variable.dropped.is_none()));
    }
    if columns.is_empty() {
        return Err(Error::NothingSelected);
    }
    let frame = sample.frame(&columns, warnings)?;
    frame.check_size(ModelKind::of(sample.recipe).is_linear())?;
    Ok(frame)
}

fn train_challenger(
    estimator: fn(&Job) -> Result<Estimate, Error>,
    sample: &Sample,
    depth: Depth,
    session: &Session,
) -> Result<Trained<'static>, Error> {
    let mut warnings = sample.warnings.clone();
    let frame = challenger_frame(sample, &mut warnings, session)?;
    let estimate = estimator(&Job { sample, frame: &frame, depth, session })?;
    warnings.extend(estimate.warnings.into_iter().map(Notice::from));
    let model = model_file::build(sample, &frame, estimate.score)?;
    let details = Details { codebook: sample.view.codebook(), ..estimate.details };
    Ok(Trained { model, rows: frame.rows.len(), details, warnings, regression: None })
}

impl Job<'_> {
    fn seed(&self) -> u64 {
        self.sample.recipe.seed.into()
    }

    /// Tells the front end what share of the work is done.
    fn tell(&self, share: f64) {
        self.session.tell(Phase::Fitting, share);
    }
}
