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
pub fn evidence([others, events]: Counts, totals: Counts) -> [f64; 2] {
    if others + events <= 0.0 {
        return [0.0; 2];
    }
    let extra = if others <= 0.0 || events <= 0.0 { 0.5 } else { 0.0 };
    let (others, events) = ((others + extra) / totals[0], (events + extra) / totals[1]);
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

/// The best binning whose last bin is known, and the start and run of the bin before that one.
#[derive(Clone, Copy)]
struct Best {
    information: f64,
    before: (usize, usize),
}

/// The shape only binds neighbours, so the best binning that ends with a given bin extends one that ends just before it.
fn solve(cells: &[Counts], totals: Counts, least: f64, runs: &[Run]) -> Option<(f64, Vec<usize>)> {
    let size = cells.len() + 1;
    let mut sums = vec![[0.0; 2]];
    cells.iter().enumerate().for_each(|(place, cell)| sums.push([0, 1].map(|side| sums[place][side] + cell[side])));
    let counts = |start: usize, end: usize| [0, 1].map(|side| sums[end][side] - sums[start][side]);
    let index = |start: usize, end: usize, run: usize| (end * size + start) * runs.len() + run;
    let (mut best, mut rates): (Vec<Option<Best>>, _) = (vec![None; size * size * runs.len()], vec![0.0; size * size]);
    for (start, end) in (1..size).flat_map(|end| (0..end).map(move |start| (start, end))) {
        let own = counts(start, end);
        if own[0] + own[1] < least * (1.0 - 1e-12) {
            continue;
        }
        let (gain, rate) = (evidence(own, totals)[1], own[1] / (own[0] + own[1]));
        rates[end * size + start] = rate;
        if start == 0 {
            best[index(0, end, 0)] = Some(Best { information: gain, before: (0, 0) });
        }
        for (run, way) in runs.iter().enumerate() {
            for (earlier, earlier_run) in (0..start).flat_map(|earlier| (0..=run).map(move |run| (earlier, run))) {
                let Some(before) = best[index(earlier, start, earlier_run)] else { continue };
                let (step, information) = (rate - rates[start * size + earlier], before.information + gain);
                let allowed = match way {
                    Run::Up => step > 0.0,
                    Run::Down => step < 0.0,
                    Run::Any => step != 0.0,
                };
                let own = &mut best[index(start, end, run)];
                if allowed && own.is_none_or(|own| information > own.information) {
                    *own = Some(Best { information, before: (earlier, earlier_run) });
                }
            }
        }
    }
    let (mut end, mut cuts) = (cells.len(), Vec::new());
    let lasts = (0..end).flat_map(|start| (0..runs.len()).map(move |run| (start, run)));
    let lasts = lasts.filter_map(|(start, run)| Some((best[index(start, end, run)]?.information, (start, run))));
    let (information, (mut start, mut run)) = lasts.max_by(|a, b| a.0.total_cmp(&b.0))?;
    while start > 0 {
        cuts.insert(0, start);
        ((start, run), end) = (best[index(start, end, run)]?.before, start);
    }
    Some((information, cuts))
}
