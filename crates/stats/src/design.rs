//! The predictors of a model. The design matrix is never held whole: blocks of it are built on demand.

use std::ops::Range;

/// One predictor, without missing values.
#[derive(Clone, Copy, Debug)]
pub enum Variable<'a> {
    /// A number a row, which makes one term.
    Number(&'a [f64]),
    /// A level a row, from 0 to `levels - 1`. Level 0 is the reference, and each other makes a term.
    Category {
        /// The level of each row.
        codes: &'a [u32],
        /// How many levels there are.
        levels: usize,
    },
    /// Several numbers a row, which make a term each and are tested together.
    Columns(&'a [Vec<f64>]),
}

impl Variable<'_> {
    /// How many terms the variable adds to a model.
    pub fn terms(&self) -> usize {
        match self {
            Self::Number(_) => 1,
            Self::Category { levels, .. } => levels.saturating_sub(1),
            Self::Columns(columns) => columns.len(),
        }
    }
}

/// Predictors and a binary outcome. Term 0 is the intercept; each variable's terms follow in order.
#[derive(Clone, Debug)]
pub struct Design<'a> {
    /// The predictors, each as long as the outcome.
    pub variables: Vec<Variable<'a>>,
    /// Whether the event happened, for each row.
    pub outcome: &'a [bool],
    /// How many cases each row stands for, if not one.
    pub weights: Option<&'a [f64]>,
}

impl Design<'_> {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.outcome.len()
    }

    /// The cases without the event, and those with it.
    pub fn totals(&self) -> [f64; 2] {
        let mut totals = [0.0; 2];
        for (row, &event) in self.outcome.iter().enumerate() {
            totals[usize::from(event)] += self.weights.map_or(1.0, |weights| weights[row]);
        }
        totals
    }

    /// The number of terms, the intercept included.
    pub fn terms(&self) -> usize {
        1 + self.variables.iter().map(Variable::terms).sum::<usize>()
    }

    /// The terms of each variable.
    pub fn term_ranges(&self) -> Vec<Range<usize>> {
        let mut next = 1;
        let mut take = |count| {
            next += count;
            next - count..next
        };
        self.variables.iter().map(|variable| take(variable.terms())).collect()
    }

    /// The linear predictor of each row. Rows with equal predictors get exactly equal values, so ties stay ties.
    pub fn predict(&self, coefficients: &[f64]) -> Vec<f64> {
        let mut scores = vec![coefficients[0]; self.rows()];
        // A part of the scores at a time, so that it stays in the processor's cache.
        const PART: usize = 2048;
        let ranges = self.term_ranges();
        for (first, scores) in (0..).step_by(PART).zip(scores.chunks_mut(PART)) {
            for (variable, terms) in self.variables.iter().zip(&ranges) {
                let effects = &coefficients[terms.clone()];
                match *variable {
                    Variable::Number(values) => add_times(scores, effects[0], &values[first..]),
                    Variable::Columns(columns) => {
                        columns
                            .iter()
                            .zip(effects)
                            .for_each(|(values, &slope)| add_times(scores, slope, &values[first..]));
                    }
                    Variable::Category { codes, .. } => {
                        for (score, &code) in scores.iter_mut().zip(&codes[first..]).filter(|(_, code)| **code > 0) {
                            *score += effects[code as usize - 1];
                        }
                    }
                }
            }
        }
        scores
    }

    /// For each term, the sum over the rows of its value times the row's factor.
    pub fn term_sums(&self, factors: &[f64]) -> Vec<f64> {
        let dot = |values: &[f64]| values.iter().zip(factors).map(|(value, factor)| value * factor).sum::<f64>();
        let mut sums = vec![factors.iter().sum()];
        for variable in &self.variables {
            match *variable {
                Variable::Number(values) => sums.push(dot(values)),
                Variable::Columns(columns) => sums.extend(columns.iter().map(|values| dot(values))),
                Variable::Category { codes, levels } => {
                    let mut by_level = vec![0.0; levels];
                    codes.iter().zip(factors).for_each(|(&code, factor)| by_level[code as usize] += factor);
                    sums.extend(by_level.into_iter().skip(1));
                }
            }
        }
        sums
    }
}

fn add_times(scores: &mut [f64], slope: f64, values: &[f64]) {
    scores.iter_mut().zip(values).for_each(|(score, value)| *score += slope * value);
}
