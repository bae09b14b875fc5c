//! Schoenfeld's residuals, and Grambsch and Therneau's score test, as `cox.zph` in R's survival 3.

use nalgebra::{DMatrix, DVector};

use super::sweep::Sweep;
use super::{Cox, Spells};
use crate::Variable;
use crate::distribution::ChiSquare;
use crate::linear::{inverse_form, pick, select};

/// Whether effects drift with time, which is measured by one minus the Kaplan-Meier curve.
pub struct Proportionality {
    /// One test a variable.
    pub tests: Vec<Option<ChiSquare>>,
    /// The test of all at once.
    pub global: Option<ChiSquare>,
    /// The time of each event, rising.
    pub times: Vec<f64>,
    /// For each estimated term, each event's scaled residual plus the estimate: the effect as of that time.
    pub residuals: Vec<Vec<f64>>,
}

impl Cox {
    /// Tests whether the effects stay the same over time. `variables` and `spells` are those of the fit.
    pub fn proportionality(&self, variables: &[Variable], spells: &Spells) -> Proportionality {
        Proportionality::of(self, variables, spells)
    }
}
impl Proportionality {
    fn of(cox: &Cox, variables: &[Variable], spells: &Spells) -> Self {
        let size = cox.kept.len();
        let rows = spells.events.len();
        let mut events: Vec<usize> = (0..rows).filter(|&row| spells.events[row]).collect();
        let time_of = |row: usize| spells.places[row][1] as usize;
        events.sort_by_key(|&row| time_of(row));
        let curve = spells.kaplan_meier(0..rows);
        let elapsed = |time: usize| time.checked_sub(1).map_or(0.0, |before| 1.0 - curve[before].survival);
        let middle = events.iter().map(|&row| elapsed(time_of(row))).sum::<f64>() / events.len() as f64;
        let drift = |time: usize| elapsed(time) - middle;

        let sweep = Sweep::new(&cox.terms, spells, cox.scaled.as_slice());
        let blocks = [&cox.information, &sweep.information(drift).0, &sweep.information(|time| drift(time).powi(2)).0];
        let information =
            DMatrix::from_fn(2 * size, 2 * size, |i, j| blocks[i / size + j / size][(i % size, j % size)]);
        let gradient = [&vec![0.0; size], sweep.gradient(drift).as_slice()].concat();
        let test = |terms: std::ops::Range<usize>| {
            let drifts = (0..size).filter(|&place| terms.contains(&cox.kept[place])).map(|place| size + place);
            let places: Vec<usize> = (0..size).chain(drifts).collect();
            ChiSquare::new(inverse_form(select(&information, &places), &pick(&gradient, &places))?, places.len() - size)
        };
        let mut next = 0;
        let tests = variables.iter().map(|variable| {
            next += variable.terms();
            test(next - variable.terms()..next)
        });

        // Tied events are each set against the mean of Efron's means.
        let mut means = vec![(DVector::zeros(size), 0.0); spells.times.len()];
        sweep.each_event(|time, _, _, mean| {
            means[time] = (&means[time].0 + DVector::from_column_slice(mean), means[time].1 + 1.0)
        });
        let mut residuals = vec![Vec::new(); size];
        if let Some(factor) = cox.information.clone().cholesky() {
            for &row in &events {
                let (sum, ties) = &means[time_of(row)];
                let residual = DVector::from_column_slice(&cox.terms.row(row)[1..]) - sum / *ties;
                let effect = &cox.scaled + factor.solve(&residual) * events.len() as f64;
                residuals
                    .iter_mut()
                    .enumerate()
                    .for_each(|(place, series)| series.push(effect[place] / cox.terms.scalings[place].deviation));
            }
        }
        let times = events.iter().map(|&row| spells.times[time_of(row)]).collect();
        Self { tests: tests.collect(), global: test(0..usize::MAX), times, residuals }
    }
}
