//! Counts rating actions by cohorts, and reports whatever could bias the count.

use ardoise_table::Column;

use super::dates::Dates;
use super::tally::Tally;
use crate::history::cohorts::{Action, Cohorts};
use crate::history::error::Error;
use crate::history::note::Note;
use crate::history::timeline::{Succession, Timeline, later_rows, successions};
use crate::history::warning::{Oddity, Warning};

/// In months. A whole file that is silent for longer more likely has a mistyped year.
const LONGEST_SILENCE: i64 = 60;

/// Adds every move to the tally, and notes which cohorts were formed.
pub fn count(
    timeline: &mut Timeline,
    period: &Column,
    rows: &[usize],
    months: f64,
    period_months: Option<f64>,
    tally: &mut Tally,
) -> Result<Note, Error> {
    if !Cohorts::fits_calendar(months) {
        return Err(Error::OddCohorts { months });
    }
    let dates = Dates::of(period, rows, timeline.view.lines, period_months)?;
    if months as i64 % dates.grain != 0 {
        return Err(Error::CohortsTooFine { column: period.name.clone(), months, grain: dates.grain });
    }
    let moments = || rows.iter().map(|&row| dates.moments[row]);
    let first_month = moments().map(|moment| moment.month).min().unwrap_or_default();
    let last_month = moments().map(|moment| moment.last_full_month()).max().unwrap_or_default();
    let cohorts = Cohorts::new(months as i64, first_month, last_month);
    if cohorts.count < 1 {
        return Err(Error::NoCohort { months });
    }

    let times: Vec<f64> =
        dates.moments.iter().map(|moment| (32 * moment.month + i64::from(moment.day)) as f64).collect();
    let mut loans = timeline.by_loan(rows, &times);
    let ties = ties(&loans, &times, tally);
    timeline.end_at_default(&mut loans, &tally.defaulted);
    let mut uncounted = Vec::new();
    for rows in &loans {
        let action = |&row: &usize| Action { month: dates.moments[row].month, state: tally.state(row) };
        let moves = cohorts.moves(&rows.iter().map(action).collect::<Vec<_>>());
        let has_counted_default = moves.iter().any(|seen| tally.is_grade(seen.from) && seen.to == tally.default);
        uncounted.extend(rows.last().filter(|&&row| tally.defaulted[row] && !has_counted_default));
        for seen in moves {
            tally.add(seen.from, seen.to, seen.times);
        }
    }
    timeline.warn(Oddity::SameDay, &ties);
    timeline.warn(Oddity::UncountedDefault, &uncounted);
    timeline.warn(Oddity::StrayDate, &beyond_silence(rows, &dates));
    timeline.warn(Oddity::Vanished, &vanished(&loans, &dates, cohorts, tally));
    if dates.on_calendar && period_months.is_some_and(|given| given != months) {
        timeline.warnings.push(Warning::PeriodUnused);
    }
    Ok(Note::Cohorts { cohorts, on_calendar: dates.on_calendar })
}

/// The rows that contradict the one before on the same date.
fn ties(loans: &[Vec<usize>], times: &[f64], tally: &Tally) -> Vec<usize> {
    later_rows(loans, |Succession { earlier, later }| {
        times[earlier] == times[later] && tally.state(earlier) != tally.state(later)
    })
}

/// The rows on the smaller side of the file's longest silence, if that is too long.
fn beyond_silence(rows: &[usize], dates: &Dates) -> Vec<usize> {
    let month = |row: usize| dates.moments[row].month;
    let mut sorted = rows.to_vec();
    sorted.sort_by_key(|&row| month(row));
    let silence = |place: &usize| month(sorted[*place]) - month(sorted[place - 1]);
    let longest = (1..sorted.len()).max_by_key(silence).filter(|place| silence(place) > LONGEST_SILENCE);
    let Some(place) = longest else { return Vec::new() };
    let (before, after) = sorted.split_at(place);
    if before.len() < after.len() { before.to_vec() } else { after.to_vec() }
}

/// In a file that repeats unchanged grades month after month, a loan that stops appearing has left the book.
/// Cohorts keep it at its last grade. Returns the last row of each such loan.
fn vanished(loans: &[Vec<usize>], dates: &Dates, cohorts: Cohorts, tally: &Tally) -> Vec<usize> {
    let month = |row: usize| dates.moments[row].month;
    let lengths =
        || successions(loans).map(|pair| month(pair.later) - month(pair.earlier)).filter(|&length| length > 0);
    let Some(shortest) = lengths().min() else { return Vec::new() };
    if 2 * lengths().filter(|&length| length == shortest).count() <= lengths().count() {
        return Vec::new();
    }
    let has_left =
        |&row: &usize| tally.is_grade(tally.state(row)) && month(row) + shortest <= cohorts.month(cohorts.count);
    loans.iter().filter_map(|rows| rows.last().copied()).filter(has_left).collect()
}
