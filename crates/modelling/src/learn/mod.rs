//! What holds for every kind of model: learning it from a study, cross-validating it, and calibrating it.

mod scores;

use ardoise_credit::Model;
use ardoise_credit::model::Calibration;
use ardoise_credit::scale::Scale;
use ardoise_dataset::{Notice, Phase, Session, tally};
use ardoise_stats::distribution::logit;
use ardoise_stats::roc::Ranking;
use ardoise_stats::{Design, Variable, regression};
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};

pub(crate) use self::scores::Scores;
pub use self::scores::Unseen;
use crate::fit::{Fit, Trained, model};
use crate::recipe::{Calibrate, Recipe};
use crate::study::Study;
use crate::{Error, challenge};

/// The PD that Basel sets as a floor, which also keeps a calibrated PD from being zero.
pub const LEAST_PD: f64 = 0.0003;

/// The model that a study's recipe gives, before calibration.
fn raw_model(study: &Study, session: &Session) -> Result<Model, Notice> {
    match study.recipe.challenger {
        Some(kind) => challenge::train(study, kind, false, session).map(|(model, ..)| model),
        None => Trained::new(study, session)
            .and_then(|trained| model::build(study, &trained.frame, model::score(study, &trained))),
    }
}

/// Each fold's rows, scored by a model that the whole recipe made without them.
pub(crate) fn out_of_fold(study: &Study, calibrated: bool, session: &Session) -> Result<Vec<Scores>, Notice> {
    each_fold(study, calibrated, session, &|scores| scores)
}

/// What `keep` makes of each fold's scores, which need not then stay in memory.
fn each_fold<T>(
    study: &Study,
    calibrated: bool,
    session: &Session,
    keep: &dyn Fn(Scores) -> T,
) -> Result<Vec<T>, Notice> {
    let folds = study.folds()?;
    let score = |held_out: &[bool]| {
        let own = study.without(held_out)?;
        let mut model = match raw_model(&own, session) {
            // Finding nothing is a result too: everyone gets the average.
            Err(refusal) if refusal.code == "no_predictors" => {
                return Ok(Scores::flat(own.test.clone(), tally::rate(&own.cases(&own.train).totals())));
            }
            model => model?,
        };
        if calibrated {
            calibrate(&own, &mut model, session)?;
        }
        Scores::of(own.table, &model, &own.test, false)
    };
    let fold = |(number, held_out): (usize, &Vec<bool>)| {
        let outer = session.begin(Phase::CrossValidating, number, folds.len());
        let scores = score(held_out);
        session.end(outer);
        scores.map(keep)
    };
    folds.iter().enumerate().map(fold).collect()
}

/// Platt scaling and isotonic regression learn from out-of-fold PDs: a model is always right about its own rows.
pub(crate) fn calibrate(study: &Study, model: &mut Model, session: &Session) -> Result<(), Notice> {
    let calibration = match study.recipe.calibration {
        None => return Ok(()),
        Some(Calibrate::Shift(rate)) if rate > 0.0 && rate < 1.0 => {
            // The rows that the model was fitted on: those that it can score.
            let fitted = Scores::of(study.table, model, &study.train, false)?.rows;
            model.scale = Scale::around(rate);
            Calibration::Linear([logit(rate) - logit(tally::rate(&study.cases(&fitted).totals())), 1.0])
        }
        Some(Calibrate::Shift(_)) => {
            return Err(ardoise_dataset::Error::Share {
                what: ["The long-run default rate", "Le taux de défaut de long terme"],
                most: 1.0,
            }
            .into());
        }
        Some(way) => {
            let scores = Scores::pooled(out_of_fold(study, false, session)?);
            let cases = study.cases(&scores.rows);
            if way == Calibrate::Isotonic {
                let points = Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()).isotonic();
                Calibration::Curve(
                    points.into_iter().map(|[pd, rate]| [pd.min(1.0), rate.clamp(LEAST_PD, 1.0 - LEAST_PD)]).collect(),
                )
            } else {
                let odds: Vec<f64> = scores.pds.iter().map(|&pd| logit(pd)).collect();
                let design = Design {
                    variables: vec![Variable::Number(&odds)],
                    outcome: &cases.outcome,
                    weights: cases.weights.as_deref(),
                };
                let fit = regression::fit(&design, Default::default(), None, &mut |_| {})
                    .map_err(|_| Error::NoRanking)?
                    .coefficients();
                Calibration::Linear([fit[0], fit[1]])
            }
        }
    };
    model.score.calibration = Some(Some(calibration).filter(Calibration::is_sound).ok_or(Error::NoRanking)?);
    Ok(())
}

/// Asks for the mean AUC of five stratified folds of the training rows, with the whole recipe redone in each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CrossValidate(pub Fit);

impl CrossValidate {
    /// Its refusal, as a warning beside a fit that stands.
    pub fn failure(refusal: &Notice) -> Notice {
        let message = Text::both(|lang| {
            tr!(lang, "There is no cross-validated AUC. ", "Il n’y a pas d’AUC en validation croisée. ")
                + refusal.message.get(lang)
        });
        Notice::new("not_cross_validated", message)
    }
}

impl CrossValidate {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<f64, Notice> {
        let (table, recipe): (_, &Recipe) = (session.table(&self.0.data)?, &self.0.recipe);
        let study = Study::new(&table, &self.0.data, recipe)?;
        // Each fold is judged apart. Pooling would set one fold's PDs against another's.
        let aucs = each_fold(&study, false, session, &|scores| Some(scores.ranking(&study)?.auc()))?;
        let aucs: Vec<f64> = aucs.into_iter().flatten().collect();
        if aucs.is_empty() { Err(Error::TooFewToFold.into()) } else { Ok(aucs.iter().sum::<f64>() / aucs.len() as f64) }
    }
}
