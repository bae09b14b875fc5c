//! Classification trees on columns that are already cut into ordered cells.

use crate::binning::Counts;
use crate::random::Draws;

/// For each variable, the cell of each row.
pub struct Cells<'a> {
    /// One a variable.
    pub columns: &'a [Vec<u16>],
    /// Whether the event happened, for each row.
    pub outcome: &'a [bool],
}

/// A node. Its left child is the next node.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Node {
    /// The training cases that reached it.
    pub counts: Counts,
    /// None for a leaf.
    pub split: Option<Split>,
}

/// Rows whose cell is below `cut` go left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    /// The column.
    pub variable: usize,
    /// The first cell on the right.
    pub cut: u16,
    /// The place of the right child.
    pub right: usize,
}

/// Nodes, each before its left then its right branch.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tree(pub Vec<Node>);

/// When to stop splitting.
#[derive(Clone, Copy)]
pub struct Growth {
    /// How many variables, drawn at random, each split considers.
    pub variables: usize,
    /// The fewest cases that may be split.
    pub least_split: f64,
    /// The fewest cases in a leaf.
    pub least_leaf: f64,
}

/// In one column.
const MOST_CELLS: usize = 1024;
/// rpart's limit, which also bounds recursion.
const DEEPEST: usize = 30;

/// Half the Gini impurity times the cases, which is also the squared error of predicting the node's rate.
pub(crate) fn impurity([others, events]: Counts) -> f64 {
    others * events / (others + events)
}

impl Node {
    /// Its event rate.
    pub fn rate(&self) -> f64 {
        let [others, events] = self.counts;
        events / (others + events)
    }
}

struct Grower<'a> {
    cells: &'a Cells<'a>,
    growth: Growth,
    draws: &'a mut Draws,
    order: Vec<usize>,
    histogram: Box<[Counts; MOST_CELLS]>,
    nodes: Vec<Node>,
}

/// A row in a node. It carries its outcome, which would otherwise be fetched from afar for each variable tried.
#[derive(Clone, Copy)]
struct Case {
    row: u32,
    event: bool,
    weight: f64,
}

/// Adds rows to an empty histogram. Gives one bit for each cell in use, so that a small node costs little to scan and to clear.
#[inline(never)]
fn count(rows: &[Case], column: &[u16], histogram: &mut [Counts; MOST_CELLS]) -> [u64; MOST_CELLS / 64] {
    /// With more rows than this, looking at each cell afterwards costs less than marking each row's.
    const MANY: usize = 256;
    let mut used = [0; MOST_CELLS / 64];
    let add = |case: &Case| {
        let cell = usize::from(column[case.row as usize]) % MOST_CELLS;
        histogram[cell][usize::from(case.event)] += case.weight;
        cell
    };
    if rows.len() <= MANY {
        rows.iter().map(add).for_each(|cell| used[cell / 64] |= 1 << (cell % 64));
    } else {
        let top = rows.iter().map(add).fold(0, |top, cell| top | cell);
        for (bits, cells) in used.iter_mut().zip(histogram[..=top].chunks(64)) {
            *bits = cells.iter().rfold(0, |bits, [others, events]| bits << 1 | u64::from(others + events > 0.0));
        }
    }
    used
}

impl Grower<'_> {
    fn grow(&mut self, rows: &mut [Case], depth: usize) {
        let place = self.nodes.len();
        // Choosing a side by index would keep the sums in memory, not in registers.
        let counts = rows.iter().fold([0.0; 2], |[others, events], case| {
            let event_weight = case.weight * f64::from(u8::from(case.event));
            [others + (case.weight - event_weight), events + event_weight]
        });
        self.nodes.push(Node { counts, split: None });
        if depth == DEEPEST || counts[0] + counts[1] < self.growth.least_split || impurity(counts) == 0.0 {
            return;
        }
        let Some((variable, cut)) = self.best_split(rows, counts) else { return };
        let column = &self.cells.columns[variable];
        let mut left = 0;
        for at in 0..rows.len() {
            // Swapping every row costs less than a branch that cannot be predicted.
            let goes_left = column[rows[at].row as usize] < cut;
            rows.swap(left, at);
            left += usize::from(goes_left);
        }
        self.grow(&mut rows[..left], depth + 1);
        self.nodes[place].split = Some(Split { variable, cut, right: self.nodes.len() });
        self.grow(&mut rows[left..], depth + 1);
    }

    #[inline(never)]
    fn best_split(&mut self, rows: &[Case], counts: Counts) -> Option<(usize, u16)> {
        let mut least = impurity(counts) * (1.0 - 1e-12);
        let mut best = None;
        for tried in 0..self.growth.variables.min(self.order.len()) {
            let other = tried + self.draws.below(self.order.len() - tried);
            self.order.swap(tried, other);
            let variable = self.order[tried];
            let mut left = [0.0; 2];
            let histogram = &mut *self.histogram;
            let mut last = None;
            let used = count(rows, &self.cells.columns[variable], histogram);
            for (word, mut bits) in used.into_iter().enumerate() {
                while bits != 0 {
                    let cell = (64 * word + bits.trailing_zeros() as usize) % MOST_CELLS;
                    bits &= bits - 1;
                    let right = [counts[0] - left[0], counts[1] - left[1]];
                    let sizes = [left[0] + left[1], right[0] + right[1]];
                    let split = impurity(left) + impurity(right);
                    if split < least
                        && sizes.iter().all(|&size| size >= self.growth.least_leaf)
                        && let Some(last) = last
                    {
                        least = split;
                        best = Some((variable, usize::div_ceil(last + cell, 2) as u16));
                    }
                    let [others, events] = std::mem::take(&mut histogram[cell]);
                    left = [left[0] + others, left[1] + events];
                    last = Some(cell);
                }
            }
        }
        best
    }
}

impl Tree {
    /// Grows a tree on rows, each with a weight above zero.
    pub fn grow(cells: &Cells, rows: &[(u32, f64)], growth: Growth, draws: &mut Draws) -> Self {
        let order = (0..cells.columns.len()).collect();
        let histogram = Box::new([[0.0; 2]; MOST_CELLS]);
        let mut grower = Grower { cells, growth, draws, order, histogram, nodes: Vec::new() };
        let case = |&(row, weight): &(u32, f64)| Case { row, event: cells.outcome[row as usize], weight };
        grower.grow(&mut rows.iter().map(case).collect::<Vec<_>>(), 0);
        Self(grower.nodes)
    }

    /// The event rate of the leaf that a row reaches, given its cell for each variable.
    pub fn predict(&self, cell: impl Fn(usize) -> u16) -> f64 {
        let mut at = 0;
        while let Some(Split { variable, cut, right }) = self.0[at].split {
            at = if cell(variable) < cut { at + 1 } else { right };
        }
        self.0[at].rate()
    }

    /// The subtree with the least impurity once each leaf is charged `price`.
    pub fn pruned(&self, price: f64) -> Self {
        let mut pruned = Self::default();
        self.copy(0, price, &mut pruned.0);
        pruned
    }

    fn copy(&self, at: usize, price: f64, into: &mut Vec<Node>) -> f64 {
        let node = self.0[at];
        let place = into.len();
        let as_leaf = impurity(node.counts) + price;
        into.push(Node { split: None, ..node });
        let Some(split) = node.split else { return as_leaf };
        let left = self.copy(at + 1, price, into);
        let right = into.len();
        let as_branch = left + self.copy(split.right, price, into);
        if as_branch < as_leaf {
            into[place].split = Some(Split { right, ..split })
        } else {
            into.truncate(place + 1)
        }
        as_branch.min(as_leaf)
    }

    /// CART: a large tree, pruned back to the size whose five-fold squared error is least.
    ///
    /// The one-standard-error rule would leave too few leaves to rank loans.
    pub fn cart(cells: &Cells, weights: Option<&[f64]>, seed: u64, progress: &mut dyn FnMut(f64)) -> Self {
        const FOLDS: usize = 5;
        let growth = Growth { variables: usize::MAX, least_split: 20.0, least_leaf: 7.0 };
        let mut draws = Draws::new(seed);
        let mut rows: Vec<(u32, f64)> =
            (0..cells.outcome.len()).map(|row| (row as u32, weights.map_or(1.0, |weights| weights[row]))).collect();
        draws.shuffle(&mut rows);
        rows.sort_by_key(|(row, _)| cells.outcome[*row as usize]);
        // Prices as shares of the root's impurity, from the dearest.
        let shares: Vec<f64> = std::iter::successors(Some(0.5), |share| Some(share * 0.75)).take(32).collect();
        let mut errors = vec![0.0; shares.len()];
        for fold in 0..FOLDS {
            progress(fold as f64 / (FOLDS + 1) as f64);
            let training: Vec<_> =
                rows.iter().enumerate().filter(|(place, _)| place % FOLDS != fold).map(|(_, row)| *row).collect();
            let tree = Self::grow(cells, &training, growth, &mut draws);
            for (share, sum) in shares.iter().zip(&mut errors) {
                let pruned = tree.pruned(share * impurity(tree.0[0].counts));
                for &(row, weight) in rows.iter().skip(fold).step_by(FOLDS) {
                    let error = (f64::from(cells.outcome[row as usize])
                        - pruned.predict(|variable| cells.columns[variable][row as usize]))
                    .powi(2);
                    *sum += weight * error;
                }
            }
        }
        let tree = Self::grow(cells, &rows, growth, &mut draws);
        let best = shares.iter().zip(errors).min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0.0, |(share, _)| *share);
        tree.pruned(best * impurity(tree.0[0].counts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// By hand: cells 0 and 2 hold no event and cell 10 only events, so the cut is midway, at 6. The root's impurity
    /// is 2 × 2 / 4 = 1 and the leaves have none, so the split is worth any price under 1.
    #[test]
    fn a_split_falls_midway_and_is_pruned_at_its_worth() {
        let cells = Cells { columns: &[vec![0, 2, 10, 10]], outcome: &[false, false, true, true] };
        let growth = Growth { variables: 1, least_split: 2.0, least_leaf: 1.0 };
        let tree = Tree::grow(&cells, &[(0, 1.0), (1, 1.0), (2, 1.0), (3, 1.0)], growth, &mut Draws::new(0));
        assert_eq!(tree.0[0].split, Some(Split { variable: 0, cut: 6, right: 2 }));
        assert_eq!([0.99, 1.0].map(|price| tree.pruned(price).0.len()), [3, 1]);
    }
}
