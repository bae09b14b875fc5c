//! A perceptron with one hidden layer of rectified units, trained by Adam and stopped early.

use crate::distribution::{logistic, logit};
use crate::random::Draws;

const UNITS: usize = 32;
const BATCH: usize = 32;
const RATE: f64 = 0.003;
const DECAY: f64 = 1e-4;
const MOST_EPOCHS: usize = 400;
/// Epochs without a better loss on the rows kept aside, after which training stops.
const PATIENCE: usize = 20;
/// A large file is judged after this many rows, not after a whole pass.
const LONGEST_EPOCH: usize = 20_000;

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
struct Parameters(Vec<f64>);

impl Parameters {
    /// The output for some inputs. Each unit's activation is left in `hidden`.
    fn forward(&self, inputs: &[f64], hidden: &mut [f64; UNITS]) -> f64 {
        let mut output = self.0[self.0.len() - 1];
        for (unit, active) in self.0.chunks_exact(inputs.len() + 2).zip(hidden) {
            *active =
                (unit[1] + unit[2..].iter().zip(inputs).map(|(weight, input)| weight * input).sum::<f64>()).max(0.0);
            output += unit[0] * *active;
        }
        output
    }

    /// Adds one row's gradient, given the derivative of its loss by the output.
    fn backward(&self, inputs: &[f64], hidden: &[f64; UNITS], slope: f64, gradient: &mut [f64]) {
        gradient[self.0.len() - 1] += slope;
        let units = self.0.chunks_exact(inputs.len() + 2).zip(gradient.chunks_exact_mut(inputs.len() + 2));
        for ((unit, sums), &active) in units.zip(hidden).filter(|(_, active)| **active > 0.0) {
            sums[0] += slope * active;
            sums[1] += slope * unit[0];
            sums[2..].iter_mut().zip(inputs).for_each(|(sum, input)| *sum += slope * unit[0] * input);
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
    /// `inputs` holds each row's standardised values in turn. A fifth of the rows is kept aside to know when to stop.
    pub fn train(
        inputs: &[f64],
        outcome: &[bool],
        weights: Option<&[f64]>,
        seed: u64,
        progress: &mut dyn FnMut(f64),
    ) -> Self {
        let width = inputs.len() / outcome.len();
        let mut draws = Draws::new(seed);
        let mut hidden = [0.0; UNITS];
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
        let mut now =
            Parameters((0..UNITS * (width + 2)).map(|place| spread(place) * draws.normal()).chain([start]).collect());
        let mut moments = vec![[0.0; 2]; now.0.len()];
        let mut mean_fading = 1.0;
        let mut square_fading = 1.0;
        let mut gradient = vec![0.0; now.0.len()];
        let mut best = Best { loss: f64::INFINITY, epoch: 0, parameters: now.0.clone() };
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
                for ((value, slope), [mean, square]) in now.0.iter_mut().zip(&mut gradient).zip(&mut moments) {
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
                best = Best { loss: unseen, epoch: losses.len(), parameters: now.0.clone() };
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
        let start = Parameters((0..=UNITS * 4).map(|_| 0.3 * draws.normal()).collect());
        let mut hidden = [0.0; UNITS];
        let mut gradient = vec![0.0; start.0.len()];
        let output = start.forward(&inputs, &mut hidden);
        start.backward(&inputs, &hidden, logistic(output) - 1.0, &mut gradient);
        for (place, slope) in gradient.into_iter().enumerate() {
            let [below, above] = [-1e-6, 1e-6].map(|step| {
                let mut moved = Parameters(start.0.clone());
                moved.0[place] += step;
                loss(moved.forward(&inputs, &mut hidden), true)
            });
            assert!(((above - below) / 2e-6 - slope).abs() < 1e-7, "parameter {place}");
        }
    }
}
