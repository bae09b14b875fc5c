//! The grouping of ordered cells that holds the most information, found exactly by dynamic programming.

use serde::{Deserialize, Serialize};

/// Cases without the event, then cases with it.
pub type Counts = [f64; 2];

/// How the event rate may run from the first bin to the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    /// Rising or falling, whichever holds more information.
    #[default]
    Monotone,
    /// Up, then down.
    Peak,
    /// Down, then up.
    Valley,
    /// Any way.
    Free,
}

/// A bin's weight of evidence, and its part in the information value.
///
/// A bin with an empty cell gets half a case in both. A bin with no case at all is no evidence.
///
/// ```
/// use ardoise_stats::binning::evidence;
///
/// // Half of the sound cases and a quarter of the events: ln 2, times a gap of a quarter.
/// assert_eq!(evidence([40.0, 5.0], [80.0, 20.0]), [std::f64::consts::LN_2, std::f64::consts::LN_2 / 4.0]);
/// ```
pub fn evidence([others, events]: Counts, [all_others, all_events]: Counts) -> [f64; 2] {
    if others + events <= 0.0 {
        return [0.0; 2];
    }
    let extra = if others <= 0.0 || events <= 0.0 { 0.5 } else { 0.0 };
    let others = (others + extra) / all_others;
    let events = (events + extra) / all_events;
    let woe = libm::log(others / events);
    [woe, (others - events) * woe]
}

/// Where to cut `cells` so that the information value is greatest, with at least `least` cases a bin.
///
/// `totals` counts every case, those outside these cells too. A cut at `i` starts a bin at cell `i`.
pub fn optimal_cuts(cells: &[Counts], totals: Counts, least: f64, shape: Shape) -> Vec<usize> {
    let plans: &[&[Run]] = match shape {
        Shape::Monotone => &[&[Run::Up], &[Run::Down]],
        Shape::Peak => &[&[Run::Up, Run::Down]],
        Shape::Valley => &[&[Run::Down, Run::Up]],
        Shape::Free => &[&[Run::Any]],
    };
    let solved = plans.iter().filter_map(|runs| solve(cells, totals, least, runs));
    solved.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cuts)| cuts).unwrap_or_default()
}

#[derive(Clone, Copy)]
enum Run {
    Up,
    Down,
    Any,
}

/// The best binning whose last bin is known.
#[derive(Clone, Copy)]
struct Best {
    information: f64,
    /// That bin's event rate, its first cell, and the run that it belongs to.
    rate: f64,
    start: usize,
    run: usize,
    /// The place of the binning that it extends, among those that end at `start`.
    before: usize,
    /// For each run, the least and greatest rates so far in its list, among the binnings that this run may follow.
    reach: [[f64; 2]; 2],
}

const NO_RATES: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// The shape only binds neighbours, so the best binning that ends with a given bin extends one that ends just before it.
fn solve(cells: &[Counts], totals: Counts, least: f64, runs: &[Run]) -> Option<(f64, Vec<usize>)> {
    let mut sums = vec![[0.0; 2]];
    cells.iter().enumerate().for_each(|(place, cell)| sums.push([0, 1].map(|side| sums[place][side] + cell[side])));
    // The binnings that end before each cell, the best first, so that the first one allowed is the one to extend.
    let mut ending: Vec<Vec<Best>> = vec![Vec::new()];
    for end in 1..sums.len() {
        let mut found = Vec::new();
        for start in 0..end {
            let [others, events] = [0, 1].map(|side| sums[end][side] - sums[start][side]);
            if others + events < least * (1.0 - 1e-12) {
                continue;
            }
            let rate = events / (others + events);
            let extend = |run: usize, before: usize, so_far: f64| Best {
                information: so_far + evidence([others, events], totals)[1],
                rate,
                start,
                run,
                before,
                reach: [NO_RATES; 2],
            };
            found.extend((start == 0).then(|| extend(0, 0, 0.0)));
            for (run, way) in runs.iter().enumerate() {
                let before = ending[start].partition_point(|before| !way.allows(rate, before.reach[run]));
                found.extend(ending[start].get(before).map(|best| extend(run, before, best.information)));
            }
        }
        found.sort_by(|a, b| b.information.total_cmp(&a.information));
        let mut reach = [NO_RATES; 2];
        // One that widens no reach can never be the first allowed.
        found.retain_mut(|best| {
            let before = reach;
            for (way, [low, high]) in runs.iter().zip(&mut reach).skip(best.run) {
                *low = if matches!(way, Run::Down) { *low } else { low.min(best.rate) };
                *high = if matches!(way, Run::Up) { *high } else { high.max(best.rate) };
            }
            best.reach = reach;
            reach != before
        });
        ending.push(found);
    }
    let mut best = ending.last()?.first()?;
    let mut cuts = Vec::new();
    let information = best.information;
    while best.start > 0 {
        cuts.insert(0, best.start);
        best = &ending[best.start][best.before];
    }
    Some((information, cuts))
}

impl Run {
    /// Whether a bin with this rate may follow one of those whose rates span `low` to `high`.
    fn allows(self, rate: f64, [low, high]: [f64; 2]) -> bool {
        match self {
            Self::Up => low < rate,
            Self::Down => high > rate,
            Self::Any => low < rate || high > rate,
        }
    }
}
