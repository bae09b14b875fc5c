//! Cox's proportional hazards model.

use nalgebra::{DMatrix, DVector};

use super::Spells;
use super::sweep::{Standardisation, Sweep, Terms};
use crate::Variable;
use crate::distribution::ChiSquare;
use crate::linear::{independent_columns, inverse_form};
use crate::regression::Estimate;

const MOST_STEPS: usize = 60;

/// A fitted model.
pub struct Cox {
    /// One a term, or none where earlier terms, or time itself, determine it.
    pub estimates: Vec<Option<Estimate>>,
    /// Of the partial likelihood.
    pub log_likelihood: f64,
    /// The same with every coefficient at zero.
    pub null_log_likelihood: f64,
    /// The likelihood-ratio, score and Wald tests that all coefficients are zero.
    pub tests: [Option<ChiSquare>; 3],
    /// The linear predictor of a row whose terms are all at their means.
    pub mean_score: f64,
    /// That row's cumulative hazard at each of [`Spells::times`], as R's `survfit` gives it.
    pub hazard: Vec<f64>,
    pub(super) terms: Terms,
    pub(super) kept: Vec<usize>,
    pub(super) scaled: DVector<f64>,
    pub(super) information: DMatrix<f64>,
}

impl Cox {
    /// Fails if no term varies within a risk set.
    pub fn fit(variables: &[Variable], spells: &Spells, progress: &mut dyn FnMut(f64)) -> Option<Self> {
        let rows = spells.events.len();
        let count = variables.iter().map(Variable::terms).sum();
        let mut kept: Vec<usize> = (0..count).collect();
        let mut terms;
        let (null_log_likelihood, mut gradient, mut information) = loop {
            terms = Terms::new(variables, rows, &kept);
            let null = Sweep::new(&terms, spells, &vec![0.0; kept.len()]);
            let (mut information, whole) = null.information(|_| 1.0);
            // What is the same for every row at risk leaves only rounding.
            (0..kept.len()).for_each(|term| {
                information[(term, term)] *= f64::from(information[(term, term)] > 1e-10 * whole[term])
            });
            let usable = independent_columns(&information);
            if usable.len() == kept.len() {
                break (null.log_likelihood, null.gradient(|_| 1.0), information);
            }
            kept = usable.into_iter().map(|place| kept[place]).collect();
        };
        let size = Some(kept.len()).filter(|&size| size > 0)?;
        let score_test = ChiSquare::new(inverse_form(information.clone(), &gradient)?, size);

        let mut scaled = DVector::zeros(size);
        let mut log_likelihood = null_log_likelihood;
        let mut step = information.clone().cholesky()?.solve(&gradient);
        for tried in 0..MOST_STEPS {
            // The second test ends the march of a coefficient toward infinity.
            if step.amax() < 1e-10 || (tried > 12 && step.dot(&gradient) < 1e-9) {
                break;
            }
            progress(tried as f64 / (tried + 3) as f64);
            let next = &scaled + &step;
            let sweep = Sweep::new(&terms, spells, next.as_slice());
            let better = sweep.log_likelihood.is_finite()
                && sweep.log_likelihood >= log_likelihood - 1e-11 * log_likelihood.abs();
            match better
                .then(|| sweep.information(|_| 1.0).0)
                .and_then(|found| Some((found.clone().cholesky()?, found)))
            {
                Some((factor, found)) => {
                    scaled = next;
                    log_likelihood = sweep.log_likelihood;
                    gradient = sweep.gradient(|_| 1.0);
                    information = found;
                    step = factor.solve(&gradient);
                }
                None => step /= 2.0,
            }
        }

        let covariance = information.clone().cholesky()?.inverse();
        let mut estimates = vec![None; count];
        let mut mean_score = 0.0;
        let left = &covariance * &gradient;
        for (place, (&term, Standardisation { mean, deviation })) in kept.iter().zip(&terms.scalings).enumerate() {
            let value = scaled[place] / deviation;
            let std_error = covariance[(place, place)].sqrt() / deviation;
            estimates[term] = Some(Estimate { value, std_error, spoiled: left[place].abs() > 1e-4 });
            mean_score += value * mean;
        }
        let mut hazard = vec![0.0; spells.times.len()];
        Sweep::new(&terms, spells, scaled.as_slice()).each_event(|time, _, total, _| hazard[time] += 1.0 / total);
        (1..hazard.len()).for_each(|time| hazard[time] += hazard[time - 1]);
        let ratio = 2.0 * (log_likelihood - null_log_likelihood);
        let wald = (&information * &scaled).dot(&scaled);
        let tests = [ChiSquare::new(ratio, size), score_test, ChiSquare::new(wald, size)];
        Some(Self {
            estimates,
            log_likelihood,
            null_log_likelihood,
            tests,
            mean_score,
            hazard,
            terms,
            kept,
            scaled,
            information,
        })
    }

    /// The events that each row is expected to have, as R's `predict(type = "expected")`. They add up to those observed.
    pub fn expected_events(&self, spells: &Spells) -> Vec<f64> {
        Sweep::new(&self.terms, spells, self.scaled.as_slice()).expected(|_| 1.0).collect()
    }
}
