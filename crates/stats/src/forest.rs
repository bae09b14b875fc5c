//! Breiman's random forest. Its prediction is the mean of its trees' leaf rates.

use crate::random::Draws;
use crate::tree::{Cells, Growth, Tree, impurity};

/// A forest, and what its out-of-bag rows say of it.
pub struct Forest {
    /// Each grown on a bootstrap sample.
    pub trees: Vec<Tree>,
    /// After each tree, the share of cases misclassified at one half by the trees that did not see them.
    pub errors: Vec<f64>,
    /// Each variable's mean decrease in Gini impurity.
    pub gini: Vec<f64>,
    /// The mean rise in a tree's squared error when the variable is shuffled among its out-of-bag rows.
    pub permutation: Vec<f64>,
}

/// How to grow a forest.
#[derive(Clone, Copy)]
pub struct Plan {
    /// How many trees.
    pub trees: usize,
    /// How many variables each split tries.
    pub variables: usize,
    /// Whether to work out the errors and importances, which takes longer than growing.
    pub explain: bool,
    /// For the samples and the variables.
    pub seed: u64,
}

/// How a forest does on the cases that its trees did not see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct OutOfBag {
    /// The share misclassified at one half.
    pub error: f64,
    /// The mean squared error of the predictions.
    pub brier: f64,
    /// How many cases some tree did not see.
    pub cases: f64,
}

impl OutOfBag {
    /// That of the forest which [`Forest::grow`] gives, without keeping its trees.
    pub fn of(cells: &Cells, weights: Option<&[f64]>, plan: Plan, progress: &mut dyn FnMut(f64)) -> Self {
        let mut votes = Votes::new(cells);
        each_tree(cells, weights, plan, progress, &mut |tree, times| _ = votes.add(&tree, times));
        votes.tally(weights)
    }
}

/// What the trees so far predict for the rows that they did not see.
struct Votes<'a> {
    cells: &'a Cells<'a>,
    /// For each row, the sum of its predictions' leads over one half, and their number.
    leads: Vec<(f64, u32)>,
}

impl<'a> Votes<'a> {
    fn new(cells: &'a Cells<'a>) -> Self {
        Self { cells, leads: vec![(0.0, 0); cells.outcome.len()] }
    }

    /// Returns the rows that the tree did not see, given the times that it drew each.
    fn add(&mut self, tree: &Tree, times: &[f64]) -> Vec<usize> {
        let unseen: Vec<usize> = (0..times.len()).filter(|&row| times[row] == 0.0).collect();
        for &row in &unseen {
            let (lead, count) = &mut self.leads[row];
            *lead += tree.predict(|variable| self.cells.columns[variable][row]) - 0.5;
            *count += 1;
        }
        unseen
    }

    fn tally(&self, weights: Option<&[f64]>) -> OutOfBag {
        let mut wrong = 0.0;
        let mut squares = 0.0;
        let mut cases = 0.0;
        for (row, &(lead, count)) in self.leads.iter().enumerate().filter(|(_, (_, count))| *count > 0) {
            let weight = weights.map_or(1.0, |weights| weights[row]);
            let event = self.cells.outcome[row];
            wrong += weight * f64::from((lead >= 0.0) != event);
            squares += weight * (0.5 + lead / f64::from(count) - f64::from(event)).powi(2);
            cases += weight;
        }
        OutOfBag { error: wrong / cases, brier: squares / cases, cases }
    }
}

/// Grows each tree, and hands it over with the times that it drew each row.
fn each_tree(
    cells: &Cells,
    weights: Option<&[f64]>,
    plan: Plan,
    progress: &mut dyn FnMut(f64),
    take: &mut dyn FnMut(Tree, &[f64]),
) {
    let rows = cells.outcome.len();
    let growth = Growth { variables: plan.variables, least_split: 10.0, least_leaf: 0.0 };
    let mut draws = Draws::new(plan.seed);
    for grown in 0..plan.trees {
        progress(grown as f64 / plan.trees as f64);
        let mut times = vec![0.0; rows];
        match weights {
            None => (0..rows).for_each(|_| times[draws.below(rows)] += 1.0),
            Some(weights) => {
                times.iter_mut().zip(weights).for_each(|(times, &weight)| *times = poisson(weight, &mut draws))
            }
        }
        let sample: Vec<(u32, f64)> = (0..).zip(times.iter().copied()).filter(|(_, times)| *times > 0.0).collect();
        if !sample.is_empty() {
            take(Tree::grow(cells, &sample, growth, &mut draws), &times);
        }
    }
}

impl Forest {
    /// A weighted row is drawn as often as the cases that it stands for would be.
    pub fn grow(cells: &Cells, weights: Option<&[f64]>, plan: Plan, progress: &mut dyn FnMut(f64)) -> Self {
        let width = cells.columns.len();
        let mut shuffles = Draws::new(!plan.seed);
        let weight = |row: usize| weights.map_or(1.0, |weights| weights[row]);
        let mut forest =
            Self { trees: Vec::new(), errors: Vec::new(), gini: vec![0.0; width], permutation: vec![0.0; width] };
        let mut votes = Votes::new(cells);
        each_tree(cells, weights, plan, progress, &mut |tree, times| {
            if plan.explain {
                let unseen = votes.add(&tree, times);
                forest.errors.push(votes.tally(weights).error);
                forest.credit(&tree, cells, &unseen, &weight, &mut shuffles);
            }
            forest.trees.push(tree);
        });
        forest.gini.iter_mut().chain(&mut forest.permutation).for_each(|sum| *sum /= plan.trees as f64);
        forest
    }

    fn credit(
        &mut self,
        tree: &Tree,
        cells: &Cells,
        unseen: &[usize],
        weight: &dyn Fn(usize) -> f64,
        shuffles: &mut Draws,
    ) {
        /// More rows than this add little to a mean over hundreds of trees.
        const ENOUGH: usize = 1000;
        for (at, node) in tree.0.iter().enumerate() {
            if let Some(split) = node.split {
                self.gini[split.variable] += 2.0
                    * (impurity(node.counts) - impurity(tree.0[at + 1].counts) - impurity(tree.0[split.right].counts));
            }
        }
        let mut rows = unseen.to_vec();
        shuffles.shuffle(&mut rows);
        rows.truncate(ENOUGH);
        let all: f64 = rows.iter().map(|&row| weight(row)).sum();
        let error = |shuffled: usize| -> f64 {
            let squared_error = |(&row, &other): (&usize, &usize)| {
                let predicted =
                    tree.predict(|variable| cells.columns[variable][if variable == shuffled { other } else { row }]);
                weight(row) / all * (f64::from(cells.outcome[row]) - predicted).powi(2)
            };
            rows.iter().zip(rows.iter().cycle().skip(1)).map(squared_error).sum()
        };
        let plain = error(usize::MAX);
        self.permutation.iter_mut().enumerate().for_each(|(variable, sum)| *sum += error(variable) - plain);
    }
}

/// By Knuth's method, or the normal approximation for a large mean.
fn poisson(mean: f64, draws: &mut Draws) -> f64 {
    if mean > 30.0 {
        return (mean + mean.sqrt() * draws.normal()).round().max(0.0);
    }
    let floor = libm::exp(-mean);
    let mut product = draws.uniform();
    let mut count = 0.0;
    while product > floor {
        product *= draws.uniform();
        count += 1.0;
    }
    count
}

#[cfg(test)]
mod tests {
    use super::{Draws, poisson};

    /// A Poisson count has its mean as its variance, so the mean of n draws has a standard error of √(mean / n).
    #[test]
    fn poisson_draws_have_their_mean_by_either_method() {
        let mut draws = Draws::new(1);
        for mean in [0.5, 29.0, 400.0] {
            let found = (0..10_000).map(|_| poisson(mean, &mut draws)).sum::<f64>() / 10_000.0;
            assert!((found - mean).abs() < 4.0 * (mean / 10_000.0).sqrt(), "{found} for {mean}");
        }
    }
}
