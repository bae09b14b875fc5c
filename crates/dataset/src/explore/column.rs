//! One column, split by outcome.

use ardoise_stats::binning::Counts;
use ardoise_stats::summary::{self, Spread};
use serde::{Deserialize, Serialize};

use super::with_outcome;
use crate::outcome::Outcome;
use crate::{Data, Error, MOST_TERMS, Session, tally};

const BARS: f64 = 30.0;

/// Asks how one column is spread among sound loans and defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Describe {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// The column, by name.
    pub column: String,
}

/// Each pair is for sound loans, then defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    /// A number's histogram: each bar's ends and counts. The end bars also hold the farthest half percent.
    pub bars: Vec<([f64; 2], Counts)>,
    /// A number's quartiles and whiskers.
    pub boxes: [Option<BoxPlot>; 2],
    /// A category's levels: the commonest, if there are very many.
    pub levels: Vec<(String, Counts)>,
    /// The rows with no value.
    pub blanks: Counts,
}

/// What a box plot draws.
pub type BoxPlot = Spread;

impl Describe {
    /// Counts the column on the rows whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Distribution, Error> {
        let table = session.table(&self.data)?;
        let (view, cases) = with_outcome(&table, &self.data, &self.outcome)?;
        let column = view.column(&self.column)?;
        let Some(numbers) = column.numbers() else {
            let (mut levels, blanks) = tally::by_level(column, &view.rows, &cases);
            if levels.len() > MOST_TERMS {
                levels.sort_by(|a, b| tally::size(&b.1).total_cmp(&tally::size(&a.1)));
                levels.truncate(MOST_TERMS);
            }
            return Ok(Distribution { levels, blanks, ..Distribution::default() });
        };
        let values: Vec<f64> = view.rows.iter().map(|&row| numbers[row]).collect();
        let side = |side: bool| {
            values
                .iter()
                .zip(&cases.outcome)
                .filter(|(_, defaulted)| **defaulted == side)
                .map(|(value, _)| *value)
                .collect::<Vec<_>>()
        };
        let (start, width, count) = bars(&summary::present(&values));
        // The nudge keeps 0.3 / 0.1 in the bar that starts at 0.3.
        let bar = |value: &f64| {
            if value.is_nan() {
                count
            } else {
                (((value - start) / width + 1e-9) as usize).min(count.saturating_sub(1))
            }
        };
        let counts = tally::by_group(count + 1, values.iter().map(bar), &cases);
        let bars =
            (0..count).map(|bar| ([bar, bar + 1].map(|edge| start + edge as f64 * width), counts[bar])).collect();
        Ok(Distribution {
            bars,
            boxes: [false, true].map(|defaulted| Spread::of(&side(defaulted))),
            levels: Vec::new(),
            blanks: counts[count],
        })
    }
}

/// Where bars start, their round width, and how many there are. One wild value must not flatten the rest.
fn bars(values: &[f64]) -> (f64, f64, usize) {
    if values.is_empty() {
        return (0.0, 1.0, 0);
    }
    let [low, high] = [0.005, 0.995].map(|share| summary::quantile(values, share));
    let least = if values.iter().all(|value| value.fract() == 0.0) || low == high { 1.0 } else { f64::MIN_POSITIVE };
    let rough = ((high - low) / BARS).max(least);
    let power = libm::pow(10.0, libm::log10(rough).floor());
    let width = power * [1.0, 2.0, 5.0].into_iter().find(|factor| factor * power >= rough).unwrap_or(10.0);
    let start = (low / width).floor() * width;
    (start, width, (((high - start) / width) as usize).min(2 * BARS as usize) + 1)
}
