//! Cross-validation: each training row is scored by a model that the whole recipe made without it.

use ardoise_dataset::{Phase, Session, tally};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::estimators::{self, Depth, Trained};
use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::Scores;

/// How each fold's model is made: with its calibration, or without.
pub type Trainer = for<'a> fn(&'a Sample, Depth, &Session) -> Result<Trained<'a>, Error>;

/// The PD of every training row, from the model of its fold.
pub fn out_of_fold(sample: &Sample, trainer: Trainer, session: &Session) -> Result<Scores, Error> {
    each_fold(sample, trainer, session, &|scores| scores).map(Scores::pooled)
}

/// What `keep` makes of each fold's scores, which need not then stay in memory.
fn each_fold<T>(
    sample: &Sample,
    trainer: Trainer,
    session: &Session,
    keep: &dyn Fn(Scores) -> T,
) -> Result<Vec<T>, Error> {
    let folds = sample.folds()?;
    let fold = |(number, held_out): (usize, &Vec<bool>)| {
        let outer = session.begin(Phase::CrossValidating, number, folds.len());
        let scores = sample.without(held_out).and_then(|fold| score_fold(&fold, trainer, session));
        session.end(outer);
        scores.map(keep)
    };
    folds.iter().enumerate().map(fold).collect()
}

fn score_fold(fold: &Sample, trainer: Trainer, session: &Session) -> Result<Scores, Error> {
    match trainer(fold, Depth::ModelOnly, session).map(|trained| trained.model) {
        Ok(model) => Scores::of(fold.table, &model, &fold.test, false),
        // Finding nothing is a result too: everyone gets the average.
        Err(error) if error.is_empty_model() => {
            Ok(Scores::flat(fold.test.clone(), tally::rate(&fold.cases(&fold.train).totals())))
        }
        Err(error) => Err(error),
    }
}

/// Asks for the mean AUC of five stratified folds of the training rows, with the whole recipe redone in each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CrossValidate(pub Fit);

impl CrossValidate {
    /// Refuses a sample too small to fold.
    pub fn compute(self, session: &mut Session) -> Result<f64, Error> {
        let Fit { data, recipe } = &self.0;
        let table = session.table(data)?;
        let sample = Sample::new(&table, data, recipe)?;
        // Each fold is judged apart. Pooling would set one fold's PDs against another's.
        let aucs = each_fold(&sample, estimators::train, session, &|scores| Some(scores.ranking(&sample)?.auc()))?;
        let aucs: Vec<f64> = aucs.into_iter().flatten().collect();
        if aucs.is_empty() { Err(Error::TooFewToFold) } else { Ok(aucs.iter().sum::<f64>() / aucs.len() as f64) }
    }
}
