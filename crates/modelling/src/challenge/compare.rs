//! Six models, trained on the same rows and judged on the same others.

use ardoise_credit::Model;
use ardoise_dataset::{Data, Notice, Phase, Session};
use ardoise_stats::roc::paired_test;
use ardoise_table::Table;
use serde::{Deserialize, Serialize};

use super::matrices::Classification;
use super::plain::PlainVariables;
use crate::calibration::train_and_calibrate;
use crate::estimators::{Depth, Details, Trained};
use crate::fit::Fitted;
use crate::kind::ModelKind;
use crate::recipe::{Recipe, Split};
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::{Scores, roc_points};
use crate::{Error, Warning};

/// Asks for six kinds of model from one recipe. If that has no split, 30 % of the rows are held out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compare(pub Fit);

/// Several kinds of model on the same test rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    /// How many test rows there are.
    pub rows: usize,
    /// How many of them defaulted.
    pub defaults: usize,
    /// Those that could be trained, the logistic one first.
    pub models: Vec<Contender>,
    /// Among them, why any model is absent.
    pub warnings: Vec<Notice>,
}

/// One model of a comparison.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contender {
    /// `logit`, `scorecard`, `lda`, `tree`, `forest` or `network`.
    pub name: String,
    /// On the test rows.
    pub auc: f64,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// DeLong's test against the logistic model.
    pub p_value: Option<f64>,
    /// Points of its curve: the share of sound loans refused, then of defaults.
    pub roc: Vec<[f64; 2]>,
    /// At the usual threshold.
    pub classification: Classification,
    /// What its kind has to show.
    pub details: Details,
    /// Ready to be kept and used.
    pub model: Model,
}

impl Compare {
    /// A model that cannot be trained is left out, with a warning.
    pub fn compute(self, session: &mut Session) -> Result<Comparison, Error> {
        let Fit { data, mut recipe } = self.0;
        if recipe.split == Split::None {
            recipe.split = Split::Holdout(0.3);
        }
        let table = session.table(&data)?;
        let sample = Sample::new(&table, &data, &recipe)?;
        let cases = sample.cases(&sample.test);
        let mut models = Vec::new();
        let mut warnings = sample.warnings.clone();
        let mut logistic = None;
        warnings.extend(sample.candidate_doubts(session)?.into_iter().chain(table.notes.iter().map(Notice::from)));
        warnings.extend(PlainVariables::beside(&recipe).map(Notice::from));
        let kinds = ModelKind::compared();
        for (place, &kind) in kinds.iter().enumerate() {
            let outer = session.begin(Phase::Comparing, place, kinds.len());
            let entry = Entry::new(kind, &sample, session);
            session.end(outer);
            let Entry { model, details, scores, classification } = match entry {
                Ok(entry) => entry,
                Err(cause) => {
                    warnings.push(Warning::ModelFailed { kind, cause: Box::new(cause) }.into());
                    continue;
                }
            };
            let ranking = scores.ranking(&sample).ok_or(Error::NoTest)?;
            let whole = scores.rows.len() == sample.test.len();
            let test = logistic.as_ref().filter(|_| whole).and_then(|first: &Vec<f64>| {
                paired_test([first, &scores.risks], &cases.outcome, cases.weights.as_deref())
            });
            let roc = roc_points(&ranking, 200.0);
            let auc = ranking.auc();
            let auc_interval = ranking.auc_interval();
            let p_value = test.map(|test| test.p_value);
            models.push(Contender {
                name: kind.key().into(),
                auc,
                auc_interval,
                p_value,
                roc,
                classification,
                details,
                model,
            });
            warnings.extend(scores.warning());
            if kind == ModelKind::Logit && whole {
                logistic = Some(scores.risks);
            }
        }
        Ok(Comparison {
            rows: sample.test.len(),
            defaults: cases.outcome.iter().filter(|&&event| event).count(),
            models,
            warnings,
        })
    }
}

/// One kind of model, with its scores on the test rows that all kinds share.
struct Entry {
    model: Model,
    details: Details,
    scores: Scores,
    classification: Classification,
}

impl Entry {
    fn new(kind: ModelKind, shared: &Sample, session: &Session) -> Result<Self, Error> {
        let (model, details) = explained(kind, shared.table, shared.data, shared.recipe, session)?;
        // A level that training never saw counts as average, so that every model scores every row.
        let scores = Scores::of(shared.table, &model, &shared.test, true)?;
        let training = Scores::of(shared.table, &model, &shared.train, true)?;
        let classification = Classification::usual(&training, &scores, shared);
        Ok(Self { model, details, scores, classification })
    }
}

/// The model of one kind that a recipe's other choices give, with what it has learnt.
pub(super) fn explained(
    kind: ModelKind,
    table: &Table,
    data: &Data,
    shared: &Recipe,
    session: &Session,
) -> Result<(Model, Details), Error> {
    let recipe = shared.for_kind(kind);
    let sample = Sample::new(table, data, &recipe)?;
    let Trained { mut model, rows, details, warnings, regression } =
        train_and_calibrate(&sample, Depth::Explained, session)?;
    // The user may keep any of these models, so each says where it comes from.
    match regression {
        Some(regression) => model = Fitted::new(&sample, model, regression, warnings, session)?.model,
        None => model.origin.note = recipe.challenger_origin(kind, rows),
    }
    model.name = kind.into();
    Ok((model, details))
}

impl Comparison {
    /// Whether a model is better or worse than the logistic one, if the gap is significant.
    pub(crate) fn standing(&self, contender: &Contender) -> Option<bool> {
        contender.p_value.filter(|&p| p < 0.05).map(|_| contender.auc > self.models[0].auc)
    }
}
