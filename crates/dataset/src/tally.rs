//! One column against the outcome: the counts that exploring, screening and binning all start from.

use ardoise_credit::typed;
use ardoise_stats::binning::Counts;
use ardoise_stats::roc::Ranking;
use ardoise_table::Column;

use crate::Cases;

/// Bins and trees cut at this many quantiles at least, and never four times as many.
const FINE_CELLS: usize = 200;

/// The cases at each distinct value of a number, leaving out those for which `keep` fails, and blanks.
pub fn by_value(numbers: &[f64], rows: &[usize], cases: &Cases, keep: impl Fn(f64) -> bool) -> Ranking {
    if rows.len() == numbers.len() && numbers.iter().all(|&number| !number.is_nan() && keep(number)) {
        return Ranking::weighted(numbers, &cases.outcome, cases.weights.as_deref());
    }
    let places: Vec<usize> =
        (0..rows.len()).filter(|&place| !numbers[rows[place]].is_nan() && keep(numbers[rows[place]])).collect();
    let (values, outcome): (Vec<f64>, Vec<bool>) =
        places.iter().map(|&place| (numbers[rows[place]], cases.outcome[place])).unzip();
    let weights: Option<Vec<f64>> =
        cases.weights.as_ref().map(|weights| places.iter().map(|&place| weights[place]).collect());
    Ranking::weighted(&values, &outcome, weights.as_deref())
}

/// The cases in each of `size` groups, given each row's. Any other group counts as the last.
pub fn by_group(size: usize, groups: impl Iterator<Item = usize>, cases: &Cases) -> Vec<Counts> {
    let mut counts = vec![[0.0; 2]; size];
    for (place, group) in groups.enumerate() {
        counts[group.min(size - 1)][usize::from(cases.outcome[place])] += cases.weight(place);
    }
    counts
}

/// The levels that some row has, with their cases, and the cases without a value.
pub fn by_level(column: &Column, rows: &[usize], cases: &Cases) -> (Vec<(String, Counts)>, Counts) {
    let labels = column.labels();
    let counts = by_group(labels.levels.len() + 1, rows.iter().map(|&row| labels.codes[row] as usize), cases);
    let levels = labels.levels.iter().zip(&counts).filter(|(_, counts)| size(counts) > 0.0);
    (levels.map(|(name, counts)| (name.into(), *counts)).collect(), counts[labels.levels.len()])
}

/// The loans in a group.
pub fn size(counts: &Counts) -> f64 {
    counts[0] + counts[1]
}

/// A group's default rate.
pub fn rate(counts: &Counts) -> f64 {
    counts[1] / size(counts)
}

/// The AUC of groups ranked by their own default rates.
pub fn grouped_auc<'a>(groups: impl IntoIterator<Item = &'a Counts>) -> f64 {
    let tie = |counts: &Counts| ardoise_stats::roc::Tie { score: rate(counts), events: counts[1], others: counts[0] };
    Ranking::of_ties(groups.into_iter().filter(|counts| size(counts) > 0.0).map(tie).collect()).auc()
}

/// Small cells of about equal size, and the round edges between them. A value is never split.
pub fn fine_cells(ranking: &Ranking) -> (Vec<f64>, Vec<Counts>) {
    let size =
        if ranking.ties.len() <= FINE_CELLS { 0.0 } else { (ranking.events + ranking.others) / FINE_CELLS as f64 };
    // The cases of each outcome below each value.
    let ties = &ranking.ties;
    let mut sum = [0.0; 2];
    let mut below = Vec::with_capacity(ties.len() + 1);
    below.push(sum);
    below.extend(ties.iter().map(|tie| {
        sum = [sum[0] + tie.others, sum[1] + tie.events];
        sum
    }));
    let mut edges = Vec::new();
    let mut cells = Vec::new();
    let mut start = 0;
    while start < ties.len() {
        let rest = &ties[start..];
        let before = below[start];
        let cell = |sum: &Counts| [sum[0] - before[0], sum[1] - before[1]];
        let fitting = |room: f64| below[start + 1..].partition_point(|sum| self::size(&cell(sum)) <= room).max(1);
        // Letting a cell end anywhere in its second half leaves room for an edge that is easy to read.
        let edge = rest.get(fitting(size)).map(|beyond| roundest(rest[fitting(size / 2.0) - 1].score, beyond.score));
        start += edge.map_or(rest.len(), |edge| rest.partition_point(|tie| tie.score < edge));
        cells.push(cell(&below[start]));
        edges.extend(edge);
    }
    (edges, cells)
}

/// The number with fewest digits above `low` and up to `high`.
fn roundest(low: f64, high: f64) -> f64 {
    let coarsest = -(libm::log10(low.abs().max(high.abs())).ceil() as i32);
    let rounded =
        (coarsest..coarsest + 17).map(|decimals| typed::shift(typed::shift(high, decimals).floor(), -decimals) + 0.0);
    rounded.into_iter().find(|&edge| edge > low && edge <= high).unwrap_or(high)
}
