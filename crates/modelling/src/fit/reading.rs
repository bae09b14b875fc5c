//! What each variable does to the risk, through all its terms: the figures behind its sentence.

use ardoise_stats::distribution::{ALPHA, ChiSquare};
use ardoise_stats::regression::Estimate;
use ardoise_stats::summary;
use serde::{Deserialize, Serialize};

use super::scenario::{self, Setting, Value};
use crate::estimators::regression::Regression;
use crate::frame::Predictor;
use crate::terms::Product;

/// One variable's effect, with its squares, splines and interactions.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The name of its column.
    pub variable: String,
    /// Wald's test that all the terms which change with it are zero.
    pub test: Option<ChiSquare>,
    /// Whether separation leaves one of those terms without a finite value.
    pub unreliable: bool,
    /// Whether it has a square or a spline.
    pub curved: bool,
    /// The variable that it interacts with first, whose values the changes are given at.
    pub partner: Option<String>,
    /// How many of the partner's levels no change is given at.
    pub untold_levels: usize,
    /// The others that it interacts with, each at a typical value.
    pub held: Vec<Setting>,
    /// Some changes of the variable, and what each does to the score.
    pub changes: Vec<Change>,
}

/// What one change of a variable does to the log-odds of default, or to the probit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    /// How the variable changes.
    pub movement: Movement,
    /// The partner's value, if there is one.
    pub given: Option<Setting>,
    /// The change in the score.
    pub estimate: f64,
    /// Of that change.
    pub std_error: f64,
    /// Of Wald's test that it is zero.
    pub p_value: f64,
}

/// How a variable changes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Movement {
    /// A number rises by this much, from anywhere.
    Rise(f64),
    /// It is the logarithm of this column, which doubles.
    Doubling(String),
    /// It goes from the first value to the second.
    Between(Value, Value),
    /// In a scorecard, it goes from the bin with the most points to that with the fewest.
    WorstBin,
}

/// What is known of a number before it is read.
pub(super) struct Step {
    /// The rise for which its effect is shown.
    pub unit: f64,
    /// The column whose logarithm it is, if the user chose no unit.
    pub logarithm_of: Option<String>,
}

impl Change {
    /// Whether it differs from zero at 5 %.
    pub fn is_significant(&self) -> bool {
        self.p_value < ALPHA
    }
}

impl Reading {
    /// Whether the variable's terms together differ from zero at 5 %.
    pub fn is_significant(&self) -> bool {
        !self.unreliable && self.test.is_some_and(|test| test.p_value < ALPHA)
    }

    /// None for a variable whose terms were all set aside. `products` are the frame's, and a number has a `step`.
    pub(super) fn new(
        regression: &Regression,
        products: &[Product],
        predictor: &Predictor,
        step: Option<Step>,
    ) -> Option<Self> {
        let Regression { frame, fit, .. } = regression;
        let terms = frame.terms_using(&predictor.name);
        let estimates: Vec<Estimate> = terms.iter().filter_map(|&term| fit.estimates[term]).collect();
        if estimates.is_empty() {
            return None;
        }
        let partners = frame.partners(&predictor.name);
        let held: Vec<Setting> = partners.iter().skip(1).map(|other| Setting::typical(frame, other)).collect();
        let givens = Setting::of_partner(frame, predictor);
        let mut changes = Vec::new();
        for (movement, ends) in movements(regression, predictor, step, !partners.is_empty()) {
            for given in &givens {
                // The variables that are not set have the same terms at both ends, whatever they are taken to be.
                let [from, to] = ends.each_ref().map(|end| {
                    let settings: Vec<&Setting> = [end].into_iter().chain(given).chain(&held).collect();
                    scenario::weights(products, &settings)
                });
                let difference: Vec<f64> = to.iter().zip(from).map(|(to, from)| to - from).collect();
                let estimate = fit.combination(&difference);
                let test = estimate.wald().filter(|_| !estimate.spoiled && fit.is_estimable(&difference, &terms));
                changes.extend(test.map(|test| Change {
                    movement: movement.clone(),
                    given: given.clone(),
                    estimate: estimate.value,
                    std_error: estimate.std_error,
                    p_value: test.p_value,
                }));
            }
        }
        Some(Self {
            variable: predictor.name.clone(),
            test: fit.joint_test(terms),
            unreliable: estimates.iter().any(|estimate| estimate.spoiled),
            curved: frame.is_curved(&predictor.name),
            partner: partners.first().map(|partner| partner.name.clone()),
            untold_levels: partners.first().map_or(0, |partner| partner.levels().len().saturating_sub(givens.len())),
            held,
            changes,
        })
    }
}

/// The changes worth telling of a variable, each with the settings that it goes from and to.
fn movements(
    regression: &Regression,
    predictor: &Predictor,
    step: Option<Step>,
    interacts: bool,
) -> Vec<(Movement, [Setting; 2])> {
    let Regression { frame, fit, .. } = regression;
    let numbers = |ends: [f64; 2]| ends.map(|end| Setting::number(predictor, end));
    let between = |ends: [Setting; 2]| (Movement::Between(ends[0].value.clone(), ends[1].value.clone()), ends);
    let Some((values, step)) = predictor.quantities().zip(step) else {
        let levels = predictor.levels();
        let from_reference = |level: &String| between([&levels[0], level].map(|end| Setting::level(predictor, end)));
        return levels.iter().skip(1).map(from_reference).collect();
    };
    if regression.bins.is_some() {
        let [low, high] = summary::ends(values);
        let slope = fit.coefficients()[frame.terms_using(&predictor.name)[0]];
        vec![(Movement::WorstBin, numbers(if slope < 0.0 { [high, low] } else { [low, high] }))]
    } else if frame.is_curved(&predictor.name) {
        let [low, middle, high] = scenario::round_quantiles(frame, predictor, [0.1, 0.5, 0.9]).unwrap_or_default();
        let spans = if interacts { vec![[low, high]] } else { vec![[low, middle], [middle, high]] };
        spans.into_iter().filter(|[from, to]| from < to).map(numbers).map(between).collect()
    } else if let Some(column) = step.logarithm_of {
        vec![(Movement::Doubling(column), numbers([0.0, std::f64::consts::LN_2]))]
    } else if step.unit == 1.0 && values.iter().all(|&value| value == 0.0 || value == 1.0) {
        vec![between(numbers([0.0, 1.0]))]
    } else {
        vec![(Movement::Rise(step.unit), numbers([0.0, step.unit]))]
    }
}
