//! The values that a box plot draws beyond its whiskers.

use ardoise_stats::summary::{self, Spread};
use serde::{Deserialize, Serialize};

use super::figures::Values;

/// More points than this, beyond one whisker, would only cover each other.
const MOST_DRAWN: usize = 100;

/// The values beyond the whiskers of one box.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outliers {
    /// The distinct values within reach, in order. If there are very many, some evenly spaced in rank, with both ends.
    pub drawn: Vec<f64>,
    /// Those too low to draw without flattening the boxes, then those too high.
    pub remote: [Option<Remote>; 2],
}

/// Outliers that lie off the scale on one side.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remote {
    /// How many loans have such a value.
    pub loans: f64,
    /// The farthest of them.
    pub farthest: f64,
}

impl Outliers {
    /// For two boxes that share one scale, which goes beyond their whiskers by no more than the whiskers span.
    pub(super) fn of(sides: &[Values; 2], boxes: [Option<Spread>; 2]) -> [Self; 2] {
        let [low, high] = summary::ends(&boxes.iter().flatten().flat_map(|spread| spread.whiskers).collect::<Vec<_>>());
        let span = if high > low { high - low } else { span_without_whiskers(sides, low) };
        let scale = [low - span, high + span];
        [0, 1].map(|side| {
            boxes[side].map(|spread| Self::beyond(&sides[side], spread.whiskers, scale)).unwrap_or_default()
        })
    }

    fn beyond(values: &Values, whiskers: [f64; 2], scale: [f64; 2]) -> Self {
        let mut near = [Vec::new(), Vec::new()];
        let mut remote = [None; 2];
        for (place, &value) in values.numbers.iter().enumerate() {
            let end = usize::from(value > whiskers[1]);
            if value < scale[0] || value > scale[1] {
                let Remote { loans, farthest } = remote[end].get_or_insert(Remote { loans: 0.0, farthest: value });
                *loans += values.weights.as_ref().map_or(1.0, |weights| weights[place]);
                *farthest = if end == 1 { farthest.max(value) } else { farthest.min(value) };
            } else if value < whiskers[0] || value > whiskers[1] {
                near[end].push(value);
            }
        }
        Self { drawn: near.map(thinned).concat(), remote }
    }
}

/// Where most loans share one value the boxes have no span, so the other values set the scale: four times their median
/// distance from it.
fn span_without_whiskers(sides: &[Values; 2], common: f64) -> f64 {
    let distances = sides.iter().flat_map(|side| &side.numbers).map(|value| (value - common).abs());
    let distances: Vec<f64> = distances.filter(|&distance| distance > 0.0).collect();
    if distances.is_empty() { 0.0 } else { 4.0 * summary::quantile(&distances, 0.5) }
}

fn thinned(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
    if values.len() <= MOST_DRAWN {
        return values;
    }
    let step = (values.len() - 1) as f64 / (MOST_DRAWN - 1) as f64;
    (0..MOST_DRAWN).map(|point| values[(point as f64 * step).round() as usize]).collect()
}
