//! The PD of a typical loan as one variable moves.

use ardoise_dataset::{Phase, Session};
use serde::{Deserialize, Serialize};

use super::linearity::Linearity;
use crate::estimators::regression::Regression;
use crate::fit::scenario::{self, Setting, Value};
use crate::frame::{Frame, Predictor};
use crate::sample::Sample;

/// A curve is drawn in this many straight pieces.
const PIECES: u32 = 48;
/// Of a category with more levels than this, only the commonest are shown.
const MOST_LEVELS: usize = 30;

/// How the PD responds to one variable, the others being at their median or their commonest level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Response {
    /// The name of its column.
    pub variable: String,
    /// The values at which the PD is given.
    pub values: Vec<Value>,
    /// Whether those values trace a line, from the 1st percentile to the 99th, rather than stand apart.
    pub continuous: bool,
    /// One, or one for each of a few values of the first variable that it interacts with.
    pub curves: Vec<PdCurve>,
    /// For a number with enough distinct values to show a bend.
    pub linearity: Option<Linearity>,
}

/// The PD along a variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PdCurve {
    /// The value of the variable that it interacts with, if there is one.
    pub given: Option<Setting>,
    /// Those that the data fix.
    pub points: Vec<PdPoint>,
}

/// The PD at one value of a variable.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PdPoint {
    /// The place of that value among [`Response::values`].
    pub place: usize,
    /// Before calibration.
    pub pd: f64,
    /// Wald's 95 % interval, taken on the link.
    pub interval: [f64; 2],
}

pub fn all(sample: &Sample, regression: &Regression, session: &Session) -> Vec<Response> {
    let Regression { frame, fit, .. } = regression;
    let products = frame.products();
    let probabilities = fit.probabilities(&frame.design());
    let typical: Vec<Setting> = frame.variables().map(|predictor| Setting::typical(frame, predictor)).collect();
    let mut responses = Vec::new();
    for (place, predictor) in frame.variables().enumerate() {
        session.tell(Phase::Fitting, place as f64 / typical.len() as f64);
        let terms = frame.terms_using(&predictor.name);
        if terms.iter().all(|&term| fit.estimates[term].is_none()) {
            continue;
        }
        let (settings, continuous) = along(frame, predictor);
        let curve = |given: Option<Setting>| {
            let point = |(place, setting): (usize, &Setting)| {
                let settings: Vec<&Setting> = [setting].into_iter().chain(&given).chain(&typical).collect();
                let weights = scenario::weights(&products, &settings);
                let score = fit.combination(&weights);
                (!score.spoiled && fit.is_estimable(&weights, &terms)).then(|| PdPoint {
                    place,
                    pd: fit.link.probability(score.value),
                    interval: score.interval().map(|end| fit.link.probability(end)),
                })
            };
            PdCurve { points: settings.iter().enumerate().filter_map(point).collect(), given }
        };
        let curves = Setting::of_partner(frame, predictor).into_iter().map(curve);
        responses.push(Response {
            variable: predictor.name.clone(),
            curves: curves.filter(|curve| !curve.points.is_empty()).collect(),
            values: settings.into_iter().map(|setting| setting.value).collect(),
            continuous,
            linearity: Linearity::new(sample, regression, predictor, &probabilities),
        });
    }
    responses
}

/// The values to give the PD at, and whether they trace a line.
fn along(frame: &Frame, predictor: &Predictor) -> (Vec<Setting>, bool) {
    let Some([least, low, high, most]) = scenario::quantiles(frame, predictor, [0.0, 0.01, 0.99, 1.0]) else {
        let codes = scenario::commonest(frame, predictor, MOST_LEVELS).into_iter();
        return (codes.map(|code| Setting::level(predictor, &predictor.levels()[code])).collect(), false);
    };
    if predictor.quantities().into_iter().flatten().all(|&value| value == least || value == most) {
        return ([least, most].map(|end| Setting::number(predictor, end)).into(), false);
    }
    let [from, to] = if low < high { [low, high] } else { [least, most] };
    let at = |piece: u32| Setting::number(predictor, from + (to - from) * f64::from(piece) / f64::from(PIECES));
    ((0..=PIECES).map(at).collect(), true)
}
