//! A migration matrix, and its powers.

use super::note::Note;
use super::warning::Warning;

pub const MOST_STATES: usize = 60;

#[derive(Default)]
pub struct Matrix {
    pub states: Vec<String>,
    /// The state that absorbs.
    pub default: usize,
    /// From each state to each, in one period.
    pub chances: Vec<Vec<f64>>,
    /// The moves counted from each state, if they were.
    pub moves: Option<Vec<usize>>,
    /// How long a period lasts.
    pub months: Option<f64>,
    /// How it was counted or read.
    pub notes: Vec<Note>,
    pub warnings: Vec<Warning>,
}

/// The row of a state that is never left.
pub fn staying(state: usize, states: usize) -> Vec<f64> {
    (0..states).map(|other| f64::from(other == state)).collect()
}

impl Matrix {
    /// For each state, the chance of having defaulted after each period.
    pub fn cumulative(&self, periods: usize) -> Vec<Vec<f64>> {
        let mut pds = staying(self.default, self.states.len());
        let mut curves = vec![Vec::new(); self.states.len()];
        for _ in 0..periods {
            let next = |(row, before): (&Vec<f64>, &f64)| {
                row.iter().zip(&pds).map(|(chance, pd)| chance * pd).sum::<f64>().clamp(*before, 1.0)
            };
            pds = self.chances.iter().zip(&pds).map(next).collect();
            curves.iter_mut().zip(&pds).for_each(|(curve, pd)| curve.push(*pd));
        }
        curves
    }
}
