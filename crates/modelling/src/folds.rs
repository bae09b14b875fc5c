//! Cross-validation: each training row is scored by a model that the whole recipe made without it.

use ardoise_dataset::{Phase, Session, tally};

use crate::Error;
use crate::estimators::{Depth, Trained};
use crate::sample::Sample;
use crate::scores::Scores;

/// How each fold's model is made: with its calibration, or without.
pub type Trainer = for<'a> fn(&'a Sample, Depth, &Session) -> Result<Trained<'a>, Error>;

/// The PD of every training row, from the model of its fold.
pub fn out_of_fold(sample: &Sample, trainer: Trainer, session: &Session) -> Result<Scores, Error> {
    each_fold(sample, trainer, false, session, &|scores| scores).map(Scores::pooled)
}

/// What `keep` makes of each fold's scores, which need not then stay in memory. `neutral` is that of [`Scores::of`].
pub fn each_fold<T>(
    sample: &Sample,
    trainer: Trainer,
    neutral: bool,
    session: &Session,
    keep: &dyn Fn(Scores) -> T,
) -> Result<Vec<T>, Error> {
    let folds = sample.folds()?;
    let fold = |(number, held_out): (usize, &Vec<bool>)| {
        let outer = session.begin(Phase::CrossValidating, number, folds.len());
        let scores = sample.without(held_out).and_then(|fold| score_fold(&fold, trainer, neutral, session));
        session.end(outer);
        scores.map(keep)
    };
    folds.iter().enumerate().map(fold).collect()
}

fn score_fold(fold: &Sample, trainer: Trainer, neutral: bool, session: &Session) -> Result<Scores, Error> {
    match trainer(fold, Depth::ModelOnly, session).map(|trained| trained.model) {
        Ok(model) => Scores::of(fold.table, &model, &fold.test, neutral),
        // Finding nothing is a result too: everyone gets the average.
        Err(error) if error.is_empty_model() => {
            Ok(Scores::flat(fold.test.clone(), tally::rate(&fold.cases(&fold.train).totals())))
        }
        Err(error) => Err(error),
    }
}
