//! Columns that know the outcome, because they were filled in after it.

use ardoise_stats::binning::Counts;
use ardoise_table::Column;

use super::Cause;
use crate::{Cases, tally};

/// No honest variable ranks loans this well alone.
const LEAKING_AUC: f64 = 0.95;
/// Rows of each outcome that clear most columns, at a small part of the cost of sorting them whole.
const SAMPLED: usize = 2_000;
/// Far more than the sample's error.
const SAMPLING_MARGIN: f64 = 0.1;

/// Evenly spaced rows of each outcome.
pub(super) struct Sample {
    rows: Vec<usize>,
    cases: Cases,
}

impl Sample {
    pub fn new(rows: &[usize], cases: &Cases) -> Self {
        let of_side = |side: bool| {
            let places: Vec<usize> = (0..rows.len()).filter(|&place| cases.outcome[place] == side).collect();
            let step = places.len().div_ceil(SAMPLED).max(1);
            places.into_iter().step_by(step)
        };
        let mut places: Vec<usize> = of_side(false).chain(of_side(true)).collect();
        places.sort_unstable();
        let outcome = places.iter().map(|&place| cases.outcome[place]).collect();
        let weights = cases.weights.as_ref().map(|weights| places.iter().map(|&place| weights[place]).collect());
        Self { rows: places.iter().map(|&place| rows[place]).collect(), cases: Cases { outcome, weights } }
    }
}

pub(super) fn find(column: &Column, rows: &[usize], cases: &Cases, sample: &Sample) -> Option<Cause> {
    let (mut groups, blanks, values_auc) = match column.numbers() {
        Some(numbers) => {
            let auc = |rows: &[usize], cases: &Cases| {
                let auc = tally::by_value(numbers, rows, cases, |_| true).auc();
                auc.max(1.0 - auc)
            };
            let is_suspect = auc(&sample.rows, &sample.cases) >= LEAKING_AUC - SAMPLING_MARGIN;
            // An amount such as a recovery is zero until a loan defaults.
            let group = |&row: &usize| if numbers[row].is_nan() { 2 } else { usize::from(numbers[row] != 0.0) };
            let counts = tally::by_group(3, rows.iter().map(group), cases);
            (counts[..2].to_vec(), counts[2], is_suspect.then(|| auc(rows, cases)))
        }
        None => {
            let (levels, blanks) = tally::by_level(column, rows, cases);
            let groups: Vec<Counts> = levels.into_iter().map(|(_, counts)| counts).collect();
            // Levels of a row or two match any outcome.
            let loans: f64 = groups.iter().map(tally::size).sum();
            let auc = (10.0 * groups.len() as f64 <= loans).then(|| tally::grouped_auc(&groups));
            (groups, blanks, auc)
        }
    };
    let filled = [0, 1].map(|side| groups.iter().map(|counts| counts[side]).sum());
    let auc = tally::grouped_auc(&[filled, blanks]).max(values_auc.unwrap_or(0.0));
    if auc >= LEAKING_AUC {
        return Some(Cause::Leak { auc });
    }
    let totals = [filled[0] + blanks[0], filled[1] + blanks[1]];
    groups.push(blanks);
    let defaults = telltale_defaults(&groups).max(telltale_defaults(&[filled]));
    let is_telltale = 4.0 * defaults >= totals[1] && tally::rate(&totals) <= 0.6;
    is_telltale.then(|| Cause::Telltale { defaults: defaults.round() as usize, all: totals[1].round() as usize })
}

/// The defaults in those groups, too large for chance, that hold almost nothing else.
fn telltale_defaults(groups: &[Counts]) -> f64 {
    groups.iter().filter(|counts| counts[1] >= 20.0 && tally::rate(counts) >= 0.98).map(|counts| counts[1]).sum()
}
