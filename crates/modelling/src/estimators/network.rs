//! A perceptron, trained on standardised variables.

use ardoise_credit::machine::Machine;
use ardoise_credit::model::{Score, Term};
use ardoise_stats::network::{Layer, Network};

use super::encoding::encode;
use super::{Details, Estimate, Job};
use crate::Error;

/// What brings a variable to a mean of 0 and a deviation of 1. A constant has a factor of 0.
struct Scaling {
    mean: f64,
    factor: f64,
}

pub(super) fn estimate(job: &Job) -> Result<Estimate, Error> {
    let frame = job.frame;
    let (terms, columns): (Vec<Term>, Vec<Vec<f64>>) =
        frame.predictors.iter().map(|predictor| encode(frame, predictor)).unzip();
    let scalings: Vec<Scaling> = columns
        .iter()
        .map(|values| frame.moments(values))
        .map(|[mean, spread]| Scaling { mean, factor: if spread > 1e-12 * mean.abs() { spread.recip() } else { 0.0 } })
        .collect();
    let row = |row: usize| {
        columns.iter().zip(&scalings).map(move |(values, Scaling { mean, factor })| (values[row] - mean) * factor)
    };
    let inputs: Vec<f64> = (0..frame.rows.len()).flat_map(row).collect();
    let cases = &frame.cases;
    let shape = job.sample.recipe.network;
    let layer = Layer { units: shape.units.max(1).into(), activation: shape.activation };
    let Network { mut units, bias, losses } =
        Network::train_layer(layer, &inputs, &cases.outcome, cases.weights.as_deref(), job.seed(), &mut |share| {
            job.tell(share)
        });
    // The standardisation goes into the weights, so that the model takes raw values.
    for unit in &mut units {
        for (place, Scaling { mean, factor }) in scalings.iter().enumerate() {
            unit[place + 2] *= factor;
            unit[1] -= unit[place + 2] * mean;
        }
    }
    let score = Score { machine: Some(Machine::network(units, layer.activation)), ..Score::log_odds(bias, terms) };
    Ok(Estimate { score, details: Details { losses, ..Details::default() }, warnings: Vec::new() })
}
