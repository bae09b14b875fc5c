//! Cox's partial likelihood with Efron's ties, in one pass over the times.
//!
//! The information is Σ rows w H x xᵀ − Σ events x̄ x̄ᵀ, where H is the hazard that a row has lived through. So
//! only the sums of w and w x follow the risk sets, and no matrix does.

use nalgebra::{DMatrix, DVector};

use super::Spells;
use crate::Variable;

/// What a term was centred on, and divided by.
pub(super) struct Standardisation {
    pub mean: f64,
    pub deviation: f64,
}
/// The rows' terms, centred and scaled. Each row starts with a 1, so that one sum gives both Σ w and Σ w x.
pub(super) struct Terms {
    cells: Vec<f64>,
    pub width: usize,
    pub scalings: Vec<Standardisation>,
}

impl Terms {
    /// `kept` are the terms to use, counted over all the variables.
    pub fn new(variables: &[Variable], rows: usize, kept: &[usize]) -> Self {
        let width = kept.len() + 1;
        let mut cells = vec![1.0; rows * width];
        let mut scalings = Vec::new();
        let terms =
            variables.iter().flat_map(|variable| (1..=variable.terms() as u32).map(move |level| (variable, level)));
        for (_, (variable, level)) in terms.enumerate().filter(|(term, _)| kept.contains(term)) {
            let value = |row: usize| match variable {
                Variable::Number(values) => values[row],
                Variable::Columns(columns) => columns[level as usize - 1][row],
                Variable::Category { codes, .. } => f64::from(codes[row] == level),
            };
            // Measured from the first value, a constant has exactly its own mean.
            let mean = value(0) + (0..rows).map(|row| value(row) - value(0)).sum::<f64>() / rows as f64;
            let deviation = ((0..rows).map(|row| (value(row) - mean).powi(2)).sum::<f64>() / rows as f64).sqrt();
            let deviation = if deviation > 0.0 { deviation } else { 1.0 };
            scalings.push(Standardisation { mean, deviation });
            for (row, cells) in cells.chunks_exact_mut(width).enumerate() {
                cells[scalings.len()] = (value(row) - mean) / deviation;
            }
        }
        Self { cells, width, scalings }
    }

    pub fn row(&self, row: usize) -> &[f64] {
        &self.cells[row * self.width..][..self.width]
    }
}

/// The likelihood at some coefficients.
pub(super) struct Sweep<'a> {
    terms: &'a Terms,
    spells: &'a Spells,
    weights: Vec<f64>,
    /// For each time: Σ w (1, x) over the risk set, the same over its events, and Σ (1, x) over its events.
    sums: Vec<f64>,
    pub log_likelihood: f64,
}

impl<'a> Sweep<'a> {
    pub fn new(terms: &'a Terms, spells: &'a Spells, coefficients: &[f64]) -> Self {
        let width = terms.width;
        let times = spells.times.len();
        let mut sums = vec![0.0; 3 * width * times];
        let mut entering = vec![0.0; width * times];
        let mut weights = Vec::with_capacity(spells.events.len());
        let mut counts = vec![0i64; times];
        let mut log_likelihood = 0.0;
        for ((row, places), &event) in terms.cells.chunks_exact(width).zip(&spells.places).zip(&spells.events) {
            let score: f64 = row[1..].iter().zip(coefficients).map(|(x, beta)| x * beta).sum();
            let weight = libm::exp(score);
            let [first, last] = places.map(|place| place as usize);
            weights.push(weight);
            let at_stop = &mut sums[3 * width * last..][..3 * width];
            add(&mut at_stop[..width], weight, row);
            add(&mut entering[width * first..][..width], weight, row);
            counts[last] += 1;
            counts[first] -= 1;
            if event {
                add(&mut at_stop[width..2 * width], weight, row);
                add(&mut at_stop[2 * width..], 1.0, row);
                log_likelihood += score;
            }
        }
        let mut staying = vec![0.0; width];
        let mut count = 0;
        for time in (0..times).rev() {
            let at_time = &mut sums[3 * width * time..][..3 * width];
            add(&mut staying, 1.0, &at_time[..width]);
            at_time[..width].copy_from_slice(&staying);
            add(&mut staying, -1.0, &entering[width * time..][..width]);
            count += counts[time];
            // Rounding must not outlive the rows that caused it.
            if count == 0 {
                staying.fill(0.0);
            }
        }
        let mut sweep = Self { terms, spells, weights, sums, log_likelihood };
        sweep.each_event(|_, _, total, _| log_likelihood -= libm::log(total));
        sweep.log_likelihood = log_likelihood;
        sweep
    }

    /// Visits each event with its time, the share of its ties that Efron has removed, Σ w, and the mean of x.
    pub fn each_event(&self, mut visit: impl FnMut(usize, f64, f64, &[f64])) {
        let width = self.terms.width;
        let mut mean = vec![0.0; width - 1];
        for (time, sums) in self.sums.chunks_exact(3 * width).enumerate() {
            let all = &sums[..width];
            let failed = &sums[width..2 * width];
            let events = sums[2 * width];
            for event in 0..events as usize {
                let removed = event as f64 / events;
                let total = all[0] - removed * failed[0];
                mean.iter_mut()
                    .enumerate()
                    .for_each(|(term, mean)| *mean = (all[term + 1] - removed * failed[term + 1]) / total);
                visit(time, removed, total, &mean);
            }
        }
    }

    /// The events that each row is expected to have, with each time's part multiplied by `factor`.
    pub fn expected(&self, factor: impl Fn(usize) -> f64) -> impl Iterator<Item = f64> {
        let times = self.spells.times.len();
        let mut hazard = vec![0.0; times + 1];
        let mut spared = vec![0.0; times];
        self.each_event(|time, removed, total, _| {
            hazard[time + 1] += factor(time) / total;
            spared[time] += factor(time) * removed / total;
        });
        (0..times).for_each(|time| hazard[time + 1] += hazard[time]);
        let rows = self.spells.places.iter().zip(&self.spells.events).zip(&self.weights);
        rows.map(move |((places, &event), weight)| {
            let [first, last] = places.map(|place| place as usize);
            weight * (hazard[last + 1] - hazard[first] - if event { spared[last] } else { 0.0 })
        })
    }

    /// The gradient, with the same factors.
    pub fn gradient(&self, factor: impl Fn(usize) -> f64) -> DVector<f64> {
        let width = self.terms.width;
        let mut gradient = vec![0.0; self.terms.width - 1];
        for (time, sums) in self.sums.chunks_exact(3 * width).enumerate() {
            add(&mut gradient, factor(time), &sums[2 * width + 1..]);
        }
        self.each_event(|time, _, _, mean| add(&mut gradient, -factor(time), mean));
        gradient.into()
    }

    /// The same for the information, with the diagonal as it was before the means were taken out.
    pub fn information(&self, factor: impl Fn(usize) -> f64) -> (DMatrix<f64>, Vec<f64>) {
        let size = self.terms.width - 1;
        let mut squares = vec![0.0; size * size];
        let mut means = vec![0.0; size * size];
        self.each_event(|time, _, _, mean| add_square(&mut means, factor(time), mean));
        for (row, expected) in self.terms.cells.chunks_exact(size + 1).zip(self.expected(&factor)) {
            add_square(&mut squares, expected, &row[1..]);
        }
        let cell = |i: usize, j: usize| squares[i.max(j) * size + i.min(j)] - means[i.max(j) * size + i.min(j)];
        (DMatrix::from_fn(size, size, cell), (0..size).map(|term| squares[term * size + term]).collect())
    }
}

#[inline(always)]
fn add(sums: &mut [f64], factor: f64, values: &[f64]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// Adds to the lower triangle only.
#[inline(always)]
fn add_square(matrix: &mut [f64], factor: f64, values: &[f64]) {
    for (term, value) in values.iter().enumerate() {
        add(&mut matrix[term * values.len()..][..=term], factor * value, values);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand, with no effect and x = ±1: two of four fail together, both with x = 1. Efron's risk sets weigh 4 then
    /// 3, with means of 0 and −⅓. So the gradient is 2 + ⅓, and the information is the variances 1 and 1 − ⅑.
    #[test]
    fn tied_events_follow_efron() {
        let terms = Terms::new(&[Variable::Number(&[1.0, 1.0, -1.0, -1.0])], 4, &[0]);
        let spells = Spells::new(&[0.0; 4], &[1.0, 1.0, 2.0, 2.0], &[true, true, false, false]);
        let sweep = Sweep::new(&terms, &spells, &[0.0]);
        assert!((sweep.log_likelihood + libm::log(12.0)).abs() < 1e-14);
        assert!((sweep.gradient(|_| 1.0)[0] - 7.0 / 3.0).abs() < 1e-14);
        assert!((sweep.information(|_| 1.0).0[(0, 0)] - 17.0 / 9.0).abs() < 1e-14);
    }
}
