//! Each model's classification matrix, on its training rows and on new loans.

use ardoise_dataset::{Notice, Phase, Session};
use ardoise_stats::roc::{Cut, Ranking};
use serde::{Deserialize, Serialize};

use crate::basis::Basis;
use crate::calibration::train_and_calibrate;
use crate::confusion::Confusion;
use crate::estimators::Depth;
use crate::fit::Curves;
use crate::kind::ModelKind;
use crate::recipe::Split;
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;
use crate::{Error, Warning, folds};

/// How one model classes loans.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classification {
    /// The PD from which a loan is classed as a default.
    pub threshold: f64,
    /// The rows that it was trained on.
    pub training: Option<Confusion>,
    /// New loans, if it was tried on any.
    pub test: Option<Confusion>,
}

impl Classification {
    /// The threshold of the textbooks, of SPSS and of R: a loan goes to its more probable group.
    pub const USUAL_THRESHOLD: f64 = 0.5;

    /// At the usual threshold, from the scores of the training rows and of new loans.
    pub(super) fn usual(training: &Scores, test: &Scores, sample: &Sample) -> Self {
        Counted::of(training, test, sample).at(Self::USUAL_THRESHOLD)
    }
}

/// One model's counts at every threshold.
struct Counted {
    training: Curves,
    test: Curves,
}

impl Counted {
    fn of(training: &Scores, test: &Scores, sample: &Sample) -> Self {
        let curves = |scores: &Scores| {
            let cases = sample.cases(&scores.rows);
            Curves::of(&Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()))
        };
        Self { training: curves(training), test: curves(test) }
    }

    fn at(&self, threshold: f64) -> Classification {
        let matrix = |curves: &Curves| {
            let Cut { true_positives, false_positives, .. } = curves.chosen(Some(threshold));
            Confusion::new([
                [curves.sound - false_positives, false_positives],
                [curves.defaults - true_positives, true_positives],
            ])
        };
        let threshold = self.training.chosen(Some(threshold)).threshold;
        Classification { threshold, training: matrix(&self.training), test: matrix(&self.test) }
    }
}

/// Asks for the matrices of the models of a [`Contest`](super::Contest), each calibrated as the recipe says.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Classify {
    /// The study's file and recipe.
    pub fit: Fit,
    /// [`Classification::USUAL_THRESHOLD`] if there is none.
    pub threshold: Option<f64>,
}

/// The matrices of several kinds of model, on the loans that the recipe's own can score.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrices {
    /// What stands for new loans.
    pub basis: Basis,
    /// The recipe's own model, then the others that could be trained.
    pub models: Vec<(ModelKind, Classification)>,
    /// Why any model is absent.
    pub warnings: Vec<Notice>,
}

impl Classify {
    /// The session keeps the counts, so that another threshold trains nothing again.
    pub fn compute(self, session: &mut Session) -> Result<Matrices, Error> {
        let Fit { data, recipe } = &self.fit;
        let table = session.table(data)?;
        let session = &*session;
        let field = session.memory.recall(&self.fit, || Field::of(&Sample::new(&table, data, recipe)?, session))?;
        let threshold = self.threshold.unwrap_or(Classification::USUAL_THRESHOLD);
        Ok(Matrices {
            basis: Basis::of_new_loans(recipe),
            models: field.models.iter().map(|(kind, counted)| (*kind, counted.at(threshold))).collect(),
            warnings: field.warnings.clone(),
        })
    }
}

/// The counts of every model of a contest.
struct Field {
    models: Vec<(ModelKind, Counted)>,
    warnings: Vec<Notice>,
}

impl Field {
    fn of(shared: &Sample, session: &Session) -> Result<Self, Error> {
        let own_kind = ModelKind::of(shared.recipe);
        let rivals = own_kind.rivals();
        let scored = |place: usize, sample: &Sample| {
            let outer = session.begin(Phase::Comparing, place, rivals.len() + 1);
            let scores = training_and_new(sample, place > 0, session);
            session.end(outer);
            scores
        };
        let [own_training, own_test] = scored(0, shared)?;
        let mut models = vec![(own_kind, Counted::of(&own_training, &own_test, shared))];
        let mut warnings = Vec::new();
        for (place, &kind) in (1..).zip(&rivals) {
            let recipe = shared.recipe.for_kind(kind);
            match Sample::new(shared.table, shared.data, &recipe).and_then(|sample| scored(place, &sample)) {
                Ok([training, test]) => {
                    let counted = Counted::of(&training.on_rows_of(&own_training), &test.on_rows_of(&own_test), shared);
                    models.push((kind, counted));
                }
                Err(cause) => warnings.push(Warning::ModelFailed { kind, cause: Box::new(cause) }.into()),
            }
        }
        Ok(Self { models, warnings })
    }
}

/// A model's scores on its training rows, then on its test sample or else out of fold.
fn training_and_new(sample: &Sample, neutral: bool, session: &Session) -> Result<[Scores; 2], Error> {
    let model = train_and_calibrate(sample, Depth::ModelOnly, session)?.model;
    let new_loans = match sample.recipe.split {
        Split::None => {
            Scores::pooled(folds::each_fold(sample, train_and_calibrate, neutral, session, &|scores| scores)?)
        }
        _ => Scores::of(sample.table, &model, &sample.test, neutral)?,
    };
    Ok([Scores::of(sample.table, &model, &sample.train, neutral)?, new_loans])
}
