//! A perceptron with one hidden layer, trained by Adam and stopped early.

use serde::{Deserialize, Serialize};

use crate::distribution::{logistic, logit};
use crate::random::Draws;

const BATCH: usize = 32;
const RATE: f64 = 0.003;
const DECAY: f64 = 1e-4;
const MOST_EPOCHS: usize = 400;
/// Epochs without a better loss on the rows kept aside, after which training stops.
const PATIENCE: usize = 20;
/// A large file is judged after this many rows, not after a whole pass.
const LONGEST_EPOCH: usize = 20_000;

/// What a network's hidden unit makes of its weighted sum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Activation {
    /// The sum if it is positive, and else 0.
    #[default]
    Relu,
    /// The hyperbolic tangent.
    Tanh,
    /// The logistic function.
    Sigmoid,
}

impl Activation {
    /// A unit's output for this sum.
    pub fn at(self, sum: f64) -> f64 {
        match self {
            Self::Relu => sum.max(0.0),
            Self::Tanh => 2.0 * logistic(2.0 * sum) - 1.0,
            Self::Sigmoid => logistic(sum),
        }
    }

    /// Its derivative, where it gives this output.
    fn slope(self, output: f64) -> f64 {
        match self {
            Self::Relu => (output > 0.0).into(),
            Self::Tanh => 1.0 - output * output,
            Self::Sigmoid => output * (1.0 - output),
        }
    }
}

/// A network's hidden layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layer {
    /// How many units it has.
    pub units: usize,
    /// That of every unit.
    pub activation: Activation,
}

impl Default for Layer {
    fn default() -> Self {
        Self { units: 32, activation: Activation::Relu }
    }
}

/// A trained perceptron, whose output is the log-odds of the event.
pub struct Network {
    /// Each unit's weight in the output, its bias, then its weight on each input.
    pub units: Vec<Vec<f64>>,
    /// The output's bias.
    pub bias: f64,
    /// After each epoch, the mean log-loss on the training rows and on those kept aside.
    pub losses: Vec<[f64; 2]>,
}

/// All the parameters in one vector: the units as in [`Network`], then the bias.
struct Parameters {
    values: Vec<f64>,
    activation: Activation,
}

impl Parameters {
    /// The output for some inputs. Each unit's own is left in `hidden`.
    fn forward(&self, inputs: &[f64], hidden: &mut [f64]) -> f64 {
        let mut output = self.values[self.values.len() - 1];
        for (unit, active) in self.values.chunks_exact(inputs.len() + 2).zip(hidden) {
            *active = self
                .activation
                .at(unit[1] + unit[2..].iter().zip(inputs).map(|(weight, input)| weight * input).sum::<f64>());
            output += unit[0] * *active;
        }
        output
    }

    /// Adds one row's gradient, given the derivative of its loss by the output.
    fn backward(&self, inputs: &[f64], hidden: &[f64], slope: f64, gradient: &mut [f64]) {
        gradient[self.values.len() - 1] += slope;
        let units = self.values.chunks_exact(inputs.len() + 2).zip(gradient.chunks_exact_mut(inputs.len() + 2));
        for ((unit, sums), &active) in units.zip(hidden) {
            sums[0] += slope * active;
            let by_sum = slope * unit[0] * self.activation.slope(active);
            if by_sum != 0.0 {
                sums[1] += by_sum;
                sums[2..].iter_mut().zip(inputs).for_each(|(sum, input)| *sum += by_sum * input);
            }
        }
    }
}

/// The parameters that have done best on the rows kept aside.
struct Best {
    loss: f64,
    epoch: usize,
    parameters: Vec<f64>,
}
fn loss(output: f64, event: bool) -> f64 {
    libm::log1p(libm::exp(-output.abs())) + if event { -output } else { output }.max(0.0)
}

impl Network {
    /// [`Self::train_layer`], with the default layer.
    pub fn train(
        inputs: &[f64],
        outcome: &[bool],
        weights: Option<&[f64]>,
        seed: u64,
        progress: &mut dyn FnMut(f64),
    ) -> Self {
        Self::train_layer(Layer::default(), inputs, outcome, weights, seed, progress)
    }

    /// `inputs` holds each row's standardised values in turn. A fifth of the rows is kept aside to know when to stop.
    pub fn train_layer(
        layer: Layer,
        inputs: &[f64],
        outcome: &[bool],
        weights: Option<&[f64]>,
        seed: u64,
        progress: &mut dyn FnMut(f64),
    ) -> Self {
        let width = inputs.len() / outcome.len();
        let mut draws = Draws::new(seed);
        let mut hidden = vec![0.0; layer.units];
        let inputs_of = |row: usize| &inputs[row * width..][..width];
        let weight = |row: usize| weights.map_or(1.0, |weights| weights[row]);
        let mass = |rows: &[usize]| rows.iter().map(|&row| weight(row)).sum::<f64>();
        let mut rows: Vec<usize> = (0..outcome.len()).collect();
        draws.shuffle(&mut rows);
        let aside = rows.split_off(rows.len() - (rows.len() / 5).clamp(1, LONGEST_EPOCH));
        let typical = mass(&rows) / rows.len() as f64;
        let events = rows.iter().filter(|&&row| outcome[row]).map(|&row| weight(row)).sum::<f64>();
        let spread = |place: usize| if place.is_multiple_of(width + 2) { 0.1 } else { (width as f64).sqrt().recip() };
        let start = logit((events + 0.5) / (mass(&rows) + 1.0));
        let values = (0..layer.units * (width + 2)).map(|place| spread(place) * draws.normal()).chain([start]);
        let mut now = Parameters { values: values.collect(), activation: layer.activation };
        let mut moments = vec![[0.0; 2]; now.values.len()];
        let mut mean_fading = 1.0;
        let mut square_fading = 1.0;
        let mut gradient = vec![0.0; now.values.len()];
        let mut best = Best { loss: f64::INFINITY, epoch: 0, parameters: now.values.clone() };
        let mut losses = Vec::new();
        while losses.len() < MOST_EPOCHS.min(best.epoch + PATIENCE) {
            progress(losses.len() as f64 / (best.epoch + 2 * PATIENCE) as f64);
            draws.shuffle(&mut rows);
            let epoch = &rows[..rows.len().min(LONGEST_EPOCH)];
            let mut seen_loss = 0.0;
            for batch in epoch.chunks(BATCH) {
                for &row in batch {
                    let output = now.forward(inputs_of(row), &mut hidden);
                    seen_loss += weight(row) * loss(output, outcome[row]);
                    now.backward(
                        inputs_of(row),
                        &hidden,
                        weight(row) / typical * (logistic(output) - f64::from(outcome[row])) / BATCH as f64,
                        &mut gradient,
                    );
                }
                mean_fading *= 0.9;
                square_fading *= 0.999;
                for ((value, slope), [mean, square]) in now.values.iter_mut().zip(&mut gradient).zip(&mut moments) {
                    let slope = std::mem::take(slope) + DECAY * *value;
                    *mean = 0.9 * *mean + 0.1 * slope;
                    *square = 0.999 * *square + 0.001 * slope * slope;
                    *value -= RATE * *mean / (1.0 - mean_fading) / ((*square / (1.0 - square_fading)).sqrt() + 1e-8);
                    // A dead unit's weights decay into subnormal numbers, which processors handle very slowly.
                    if value.abs() < 1e-30 {
                        *value = 0.0;
                        *mean = 0.0;
                    }
                }
            }
            let unseen = aside
                .iter()
                .map(|&row| weight(row) * loss(now.forward(inputs_of(row), &mut hidden), outcome[row]))
                .sum::<f64>()
                / mass(&aside);
            losses.push([seen_loss / mass(epoch), unseen]);
            if unseen < best.loss {
                best = Best { loss: unseen, epoch: losses.len(), parameters: now.values.clone() };
            }
        }
        let units = best.parameters.chunks_exact(width + 2).map(Vec::from).collect();
        Self { units, bias: best.parameters[best.parameters.len() - 1], losses }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Against central differences of the loss, whose derivative by the output is the probability less the outcome.
    #[test]
    fn the_gradient_matches_finite_differences() {
        let inputs = [0.7, -1.3];
        let mut draws = Draws::new(3);
        let mut hidden = [0.0; 8];
        for activation in [Activation::Relu, Activation::Tanh, Activation::Sigmoid] {
            let start = Parameters { values: (0..=8 * 4).map(|_| 0.3 * draws.normal()).collect(), activation };
            let mut gradient = vec![0.0; start.values.len()];
            let output = start.forward(&inputs, &mut hidden);
            start.backward(&inputs, &hidden, logistic(output) - 1.0, &mut gradient);
            for (place, slope) in gradient.into_iter().enumerate() {
                let [below, above] = [-1e-6, 1e-6].map(|step| {
                    let mut moved = Parameters { values: start.values.clone(), activation };
                    moved.values[place] += step;
                    loss(moved.forward(&inputs, &mut hidden), true)
                });
                assert!(((above - below) / 2e-6 - slope).abs() < 1e-7, "{activation:?}, parameter {place}");
            }
        }
    }
}
