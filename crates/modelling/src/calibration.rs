//! Brings a model's PDs into line with default rates, whatever its kind.

use ardoise_credit::model::Calibration;
use ardoise_credit::scale::Scale;
use ardoise_dataset::{Session, tally};
use ardoise_stats::distribution::logit;
use ardoise_stats::roc::Ranking;
use ardoise_stats::{Design, Variable, regression};

use crate::estimators::{self, Depth, Trained};
use crate::recipe::Calibrate;
use crate::sample::Sample;
use crate::scores::Scores;
use crate::{Error, folds};

/// The PD that Basel sets as a floor, which also keeps a calibrated PD from being zero.
pub const LEAST_PD: f64 = 0.0003;

/// [`estimators::train`], then the calibration that the recipe asks for.
pub fn train_and_calibrate<'a>(sample: &'a Sample, depth: Depth, session: &Session) -> Result<Trained<'a>, Error> {
    let mut trained = estimators::train(sample, depth, session)?;
    let model = &mut trained.model;
    // A model is always right about its own rows, so curves are drawn through out-of-fold PDs.
    let out_of_fold = || folds::out_of_fold(sample, estimators::train, session);
    let calibration = match sample.recipe.calibration {
        None => {
            if let Some(rate) = sample.recipe.assumed_rate() {
                model.scale = Scale::around(rate);
            }
            return Ok(trained);
        }
        Some(Calibrate::Shift(rate)) if rate > 0.0 && rate < 1.0 => {
            // The rows that the model was fitted on: those that it can score.
            let fitted = Scores::of(sample.table, model, &sample.train, false)?.rows;
            let from = sample.recipe.assumed_rate().unwrap_or_else(|| tally::rate(&sample.cases(&fitted).totals()));
            model.scale = Scale::around(rate);
            Calibration::Linear([logit(rate) - logit(from), 1.0])
        }
        Some(Calibrate::Shift(_)) => return Err(Error::LongRunRate),
        Some(Calibrate::Platt) => platt(sample, &out_of_fold()?)?,
        Some(Calibrate::Isotonic) => isotonic(sample, &out_of_fold()?),
    };
    if !calibration.is_sound() {
        return Err(Error::NoRanking);
    }
    model.score.calibration = Some(calibration);
    Ok(trained)
}

/// The logistic regression of the outcome on the log-odds.
fn platt(sample: &Sample, scores: &Scores) -> Result<Calibration, Error> {
    let cases = sample.cases(&scores.rows);
    let odds: Vec<f64> = scores.pds.iter().map(|&pd| logit(pd)).collect();
    let design =
        Design { variables: vec![Variable::Number(&odds)], outcome: &cases.outcome, weights: cases.weights.as_deref() };
    let fit = regression::fit(&design, Default::default(), None, &mut |_| {}).map_err(|_| Error::NoRanking)?;
    let coefficients = fit.coefficients();
    Ok(Calibration::Linear([coefficients[0], coefficients[1]]))
}

/// The rising curve that is nearest to the default rates.
fn isotonic(sample: &Sample, scores: &Scores) -> Calibration {
    let cases = sample.cases(&scores.rows);
    let points = Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()).isotonic();
    Calibration::Curve(
        points.into_iter().map(|[pd, rate]| [pd.min(1.0), rate.clamp(LEAST_PD, 1.0 - LEAST_PD)]).collect(),
    )
}
