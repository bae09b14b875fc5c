//! Time to an event, with censoring and late entry.
//!
//! ```
//! use ardoise_stats::survival::Spells;
//!
//! // Of four at risk one fails, one leaves, then one of the last two fails: ¾ × ½.
//! let spells = Spells::new(&[0.0; 4], &[1.0, 2.0, 3.0, 4.0], &[true, false, true, false]);
//! assert_eq!(spells.kaplan_meier(0..4)[2].survival, 0.375);
//! ```

mod concordance;
mod cox;
mod schoenfeld;
mod sweep;

use serde::Serialize;

pub use self::concordance::Concordance;
pub use self::cox::Cox;
pub use self::schoenfeld::Proportionality;
use crate::distribution::Z_95;

/// Intervals (start, stop], placed once among the distinct stop times.
#[derive(Clone, Debug)]
pub struct Spells {
    /// Rising.
    pub times: Vec<f64>,
    /// For each row, the places of the first and last times at which it is at risk.
    places: Vec<[u32; 2]>,
    events: Vec<bool>,
}

/// A survival curve at one time.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Step {
    /// A time at which some row stops.
    pub time: f64,
    /// The rows at risk just before it.
    pub at_risk: usize,
    /// The events at it.
    pub events: usize,
    /// The chance of lasting beyond it.
    pub survival: f64,
    /// The 95 % interval, from Greenwood's variance of the logarithm, as in R.
    pub interval: Option<[f64; 2]>,
}

/// What happens at one time.
#[derive(Clone, Copy, Default)]
struct Flows {
    entered: usize,
    stopped: usize,
    events: usize,
}
impl Spells {
    /// Each start must come before its stop.
    pub fn new(starts: &[f64], stops: &[f64], events: &[bool]) -> Self {
        let times = distinct(stops);
        let place = |(&start, &stop): (&f64, &f64)| {
            [times.partition_point(|&time| time <= start) as u32, times.partition_point(|&time| time < stop) as u32]
        };
        Self { places: starts.iter().zip(stops).map(place).collect(), times, events: events.into() }
    }

    /// The product-limit curve of some rows.
    pub fn kaplan_meier(&self, rows: impl IntoIterator<Item = usize>) -> Vec<Step> {
        let mut counts = vec![Flows::default(); self.times.len()];
        for row in rows {
            let [first, last] = self.places[row].map(|place| place as usize);
            counts[first].entered += 1;
            counts[last].stopped += 1;
            counts[last].events += usize::from(self.events[row]);
        }
        let mut at_risk = 0;
        let mut survival = 1.0;
        let mut variance = 0.0;
        let mut steps = Vec::new();
        for (&time, Flows { entered, stopped, events }) in self.times.iter().zip(counts) {
            at_risk += entered;
            if stopped > 0 {
                let all = at_risk as f64;
                let failed = events as f64;
                survival *= 1.0 - failed / all;
                variance += failed / (all * (all - failed));
                let spread = libm::exp(Z_95 * f64::sqrt(variance));
                let interval = (survival > 0.0).then(|| [survival / spread, f64::min(survival * spread, 1.0)]);
                steps.push(Step { time, at_risk, events, survival, interval });
            }
            at_risk -= stopped;
        }
        steps
    }
}

/// The different values, rising. A panel has only a few, which are then found without sorting its rows.
pub fn distinct(values: &[f64]) -> Vec<f64> {
    let mut few: Vec<f64> = Vec::new();
    for &value in values {
        let place = few.partition_point(|&known| known < value);
        if few.get(place) != Some(&value) {
            few.insert(place, value);
        }
        if few.len() > 2048 {
            few = values.into();
            few.sort_unstable_by(f64::total_cmp);
            few.dedup();
            break;
        }
    }
    few
}
