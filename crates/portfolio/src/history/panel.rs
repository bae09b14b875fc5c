//! From a file's rows to the intervals over which loans were at risk.

use ardoise_dataset::view::{View, take};
use ardoise_stats::survival::Spells;
use ardoise_table::{Column, Table};

use super::History;
use super::error::Error;
use super::periods::Periods;
use super::timeline::{Timeline, filled, later_rows};
use super::warning::{Oddity, Warning};

/// Ages this close are the same.
const TOLERANCE: f64 = 1e-9;

/// A history that has been checked, and whose rows each have an interval of ages.
pub struct Panel<'a> {
    pub history: &'a History,
    pub view: View<'a>,
    /// The rows at risk, in the file's order.
    pub rows: Vec<usize>,
    pub ages: Ages,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    pub periods: Option<Periods>,
    /// How many there are, if a column tells them apart.
    pub loans: Option<usize>,
    pub warnings: Vec<Warning>,
}

/// For each row of the table, its loan's age when it starts and when it stops.
pub struct Ages {
    pub starts: Vec<f64>,
    pub stops: Vec<f64>,
}

/// How much of a history a result rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counts {
    /// Unknown without a column of loans, or once rows have been left out for their predictors.
    pub loans: Option<usize>,
    pub rows: usize,
    pub defaults: usize,
}

/// The columns that place a row in time. Written ages leave no use for an origination.
struct TimeColumns<'a> {
    id: Option<&'a Column>,
    period: Option<&'a Column>,
    stop: Option<&'a Column>,
    start: Option<&'a Column>,
    origination: Option<&'a Column>,
}

impl<'a> TimeColumns<'a> {
    fn find(view: &'a View, history: &History) -> Result<Self, Error> {
        let column = |name: &Option<String>| name.as_deref().map(|name| view.column(name)).transpose();
        let has_ages = history.stop.is_some();
        Ok(Self {
            id: column(&history.id)?,
            period: column(&history.period)?,
            stop: column(&history.stop)?,
            start: if has_ages { column(&history.start)? } else { None },
            origination: if has_ages { None } else { column(&history.origination)? },
        })
    }

    fn all(&self) -> Vec<&'a Column> {
        [self.id, self.period, self.stop, self.start, self.origination].into_iter().flatten().collect()
    }
}

impl Ages {
    /// Those that the file gives. The others are 0.
    fn written(view: &View, history: &History, rows: usize) -> Result<Self, Error> {
        let mut ages = Self { starts: vec![0.0; rows], stops: vec![0.0; rows] };
        if let Some(stop) = &history.stop {
            ages.stops = view.numbers(stop)?.1.into();
            if let Some(start) = &history.start {
                ages.starts = view.numbers(start)?.1.into();
            }
        }
        Ok(ages)
    }

    /// Makes each row last one period, counted from that in which its loan was granted, or else first seen.
    fn derive(&mut self, loans: &[Vec<usize>], periods: &[f64], granted: Option<&[f64]>) {
        for rows in loans {
            let origin = granted.unwrap_or(periods)[rows[0]];
            for &row in rows {
                self.starts[row] = periods[row] - origin;
                self.stops[row] = self.starts[row] + 1.0;
            }
        }
    }

    fn those(&self, rows: &[usize], test: impl Fn(f64, f64) -> bool) -> Vec<usize> {
        rows.iter().copied().filter(|&row| test(self.starts[row], self.stops[row])).collect()
    }

    /// The rows that start before their loan's previous row has stopped.
    fn overlaps(&self, loans: &[Vec<usize>]) -> Vec<usize> {
        later_rows(loans, |pair| self.starts[pair.later] < self.stops[pair.earlier] - TOLERANCE)
    }

    /// The rows that start some time after it has.
    fn gaps(&self, loans: &[Vec<usize>]) -> Vec<usize> {
        later_rows(loans, |pair| self.starts[pair.later] > self.stops[pair.earlier] + TOLERANCE)
    }
}

/// Where ages come from the periods alone, rating actions would leave loans at risk only when they are reviewed.
fn check_not_actions(timeline: &Timeline, history: &History) -> Result<(), Error> {
    let (Some(id), Some(period), None) = (&history.id, &history.period, &history.stop) else { return Ok(()) };
    let view = &timeline.view;
    let id = view.column(id)?;
    let period = view.column(period)?;
    let periods = Periods::of(period, view.lines)?;
    let mut rows = view.rows.clone();
    rows.retain(|&row| !id.is_missing(row) && !period.is_missing(row));
    let loans = timeline.by_loan(&rows, &periods.places);
    match timeline.rating_actions(&loans, &periods) {
        Some(skips) => Err(Error::ActionsForSurvival(skips)),
        None => Ok(()),
    }
}

impl<'a> Panel<'a> {
    pub fn new(table: &'a Table, history: &'a History) -> Result<Self, Error> {
        let mut timeline = Timeline::new(table, history)?;
        if history.stop.is_none() && (history.id.is_none() || history.period.is_none()) {
            return Err(Error::NoAgeColumns);
        }
        check_not_actions(&timeline, history)?;
        let view = &timeline.view;
        let known = history.outcome.resolve(view)?;
        let defaulted = known.defaulted;
        let columns = TimeColumns::find(view, history)?;
        timeline.warnings.extend(known.warnings.into_iter().map(Warning::Dataset));
        let mut rows = filled(view, &columns.all(), &known.rows, &defaulted, &mut timeline.warnings)?;
        let periods = columns.period.map(|column| Periods::of(column, view.lines)).transpose()?;

        let mut ages = Ages::written(view, history, table.rows())?;
        let mut loans = timeline.by_loan(&rows, periods.as_ref().map_or(&ages.stops, |periods| &periods.places));
        if let Some(periods) = &periods {
            if let Some(repeats) = timeline.repeats(&loans, periods) {
                return Err(Error::RepeatedPeriod { rows: repeats, cohorts_would_do: false });
            }
            if history.stop.is_none() {
                let granted = columns.origination.map(|column| periods.locate(column, view.lines)).transpose()?;
                ages.derive(&loans, &periods.places, granted.as_deref());
            }
        }
        if let Some(backward) = timeline.places(&ages.those(&rows, |start, stop| stop < start || start < 0.0)) {
            return Err(Error::NegativeTime(backward));
        }

        timeline.end_at_default(&mut loans, &defaulted);
        if let Some(overlaps) = timeline.places(&ages.overlaps(&loans)) {
            return Err(Error::Overlap(overlaps));
        }
        let gaps = ages.gaps(&loans);
        if timeline.id.is_some() {
            let mut kept = vec![false; table.rows()];
            loans.iter().flatten().for_each(|&row| kept[row] = true);
            rows.retain(|&row| kept[row]);
        }
        // A duration of 0 is an event at the very start, but an interval of no length holds nothing.
        let empty = ages.those(&rows, |start, stop| stop == start);
        if history.start.is_some() && history.stop.is_some() {
            rows = ages.those(&rows, |start, stop| stop > start);
            timeline.warn(Oddity::NoLength, &empty);
        } else if !empty.is_empty() {
            ages.starts.fill(-f64::MIN_POSITIVE);
        }
        history.outcome.check_both(rows.iter().map(|&row| defaulted[row]))?;
        timeline.warn(Oddity::GapInRisk, &gaps);

        let Timeline { view, id, warnings } = timeline;
        Ok(Self { history, view, rows, ages, defaulted, periods, loans: id.map(|_| loans.len()), warnings })
    }

    pub fn spells(&self, rows: &[usize]) -> Spells {
        Spells::new(&take(&self.ages.starts, rows), &take(&self.ages.stops, rows), &take(&self.defaulted, rows))
    }

    /// How many loans, rows and defaults some rows make.
    pub fn counts(&self, rows: &[usize]) -> Counts {
        Counts {
            loans: self.loans.filter(|_| rows.len() == self.rows.len()),
            rows: rows.len(),
            defaults: rows.iter().filter(|&&row| self.defaulted[row]).count(),
        }
    }

    /// Whether every row covers one unit of age.
    pub fn is_periodic(&self) -> bool {
        self.rows.iter().all(|&row| (self.ages.stops[row] - self.ages.starts[row] - 1.0).abs() < TOLERANCE)
    }

    /// How long one unit of age lasts.
    pub fn period_months(&self) -> Option<f64> {
        self.history.period_months.or_else(|| self.periods.as_ref()?.months().filter(|_| self.is_periodic()))
    }
}

#[cfg(test)]
mod tests {
    use super::Ages;

    /// One loan, seen in periods 5, 6 and 8, whose rows are out of order in the file.
    const PERIODS: [f64; 3] = [6.0, 5.0, 8.0];

    fn derived(granted: Option<&[f64]>) -> Ages {
        let mut ages = Ages { starts: vec![0.0; 3], stops: vec![0.0; 3] };
        ages.derive(&[vec![1, 0, 2]], &PERIODS, granted);
        ages
    }

    #[test]
    fn an_age_is_the_period_less_the_first_seen() {
        let ages = derived(None);
        assert_eq!(ages.starts, [1.0, 0.0, 3.0]);
        assert_eq!(ages.stops, [2.0, 1.0, 4.0]);
        assert_eq!(ages.gaps(&[vec![1, 0, 2]]), [2]);
        assert!(ages.overlaps(&[vec![1, 0, 2]]).is_empty());
    }

    #[test]
    fn an_age_is_the_period_less_the_origination_of_the_earliest_row() {
        assert_eq!(derived(Some(&[0.0, 2.0, 0.0])).starts, [4.0, 3.0, 6.0]);
    }
}
