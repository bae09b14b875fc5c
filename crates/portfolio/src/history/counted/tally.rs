//! How many moves were seen from each state to each.

use ardoise_table::Labels;

/// States are the codes of the column of grades, and one more for default.
pub struct Tally<'a> {
    labels: &'a Labels,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    pub default: usize,
    withdrawn: Vec<usize>,
    counts: Vec<Vec<usize>>,
    /// The moves from a grade to a withdrawn state, which are not among the counts.
    pub withdrawals: usize,
}

impl<'a> Tally<'a> {
    pub fn new(labels: &'a Labels, defaulted: Vec<bool>, withdrawn: Vec<usize>) -> Self {
        let default = labels.levels.len();
        Self { labels, defaulted, default, withdrawn, counts: vec![vec![0; default + 1]; default], withdrawals: 0 }
    }

    pub fn state(&self, row: usize) -> usize {
        if self.defaulted[row] { self.default } else { self.labels.codes[row] as usize }
    }

    /// Whether moves from this state are counted.
    pub fn is_grade(&self, state: usize) -> bool {
        state != self.default && !self.withdrawn.contains(&state)
    }

    pub fn add(&mut self, from: usize, to: usize, times: usize) {
        if !self.is_grade(from) {
            return;
        }
        if self.withdrawn.contains(&to) {
            self.withdrawals += times;
        } else {
            self.counts[from][to] += times;
        }
    }

    pub fn between(&self, from: usize, to: usize) -> usize {
        self.counts[from][to]
    }

    pub fn leaving(&self, state: usize) -> usize {
        self.counts.get(state).map_or(0, |row| row.iter().sum())
    }

    /// The grades that a counted move leaves or reaches.
    pub fn seen(&self) -> Vec<usize> {
        let is_reached = |state: usize| self.counts.iter().any(|row| row[state] > 0);
        (0..self.default).filter(|&state| self.leaving(state) > 0 || is_reached(state)).collect()
    }
}
