//! The defaults of each period, beside those that a model predicts.

use ardoise_dataset::view::take;
use ardoise_stats::survival::distinct;
use serde::Serialize;

use super::error::Error;
use super::panel::Panel;

/// What happened in one period, and what a model expected.
#[derive(Clone, Debug, Serialize)]
pub struct PeriodDefaults {
    /// An age, if the file has no periods.
    pub period: String,
    /// On an axis of time: in years if periods are dates.
    #[serde(skip)]
    pub(super) position: f64,
    /// Those at risk.
    pub loans: usize,
    /// Those of them that defaulted.
    pub defaults: usize,
    /// How many the model expects to.
    pub predicted_defaults: f64,
}

/// Each period from the earliest, with the places among `rows` of its own. `predicted` has one entry for each of `rows`.
pub fn by_period(panel: &Panel, rows: &[usize], predicted: &[f64]) -> Result<Vec<(PeriodDefaults, Vec<usize>)>, Error> {
    let times = take(panel.periods.as_ref().map_or(&panel.ages.stops, |periods| &periods.places), rows);
    let known = distinct(&times);
    let mut members = vec![Vec::new(); known.len()];
    for (place, time) in times.iter().enumerate() {
        members[known.partition_point(|other| other < time)].push(place);
    }
    let column = panel.history.period.as_deref().map(|name| panel.view.column(name)).transpose()?;
    let count = |(&time, places): (&f64, Vec<usize>)| {
        let defaults = PeriodDefaults {
            period: column.and_then(|column| column.text(rows[places[0]])).unwrap_or(time.to_string()),
            position: panel.periods.as_ref().map_or(time, |periods| periods.position(time)),
            loans: places.len(),
            defaults: places.iter().filter(|&&place| panel.defaulted[rows[place]]).count(),
            predicted_defaults: places.iter().map(|&place| predicted[place]).sum(),
        };
        (defaults, places)
    };
    Ok(known.iter().zip(members).map(count).collect())
}
