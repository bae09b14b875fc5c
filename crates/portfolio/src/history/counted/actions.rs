//! Counts rating actions by cohorts, and reports whatever could bias the count.

use ardoise_table::Column;
use ardoise_text::Text;

use super::dates::Dates;
use super::messages;
use super::tally::Tally;
use crate::history::cohorts::Action;
use crate::history::cohorts::Cohorts;
use crate::history::panel::Timeline;
use ardoise_dataset::Notice;

/// In months. A whole file that is silent for longer more likely has a mistyped year.
const LONGEST_SILENCE: i64 = 60;

/// Adds every move to the tally, and returns the sentence that says which cohorts were formed.
pub fn count(
    line: &mut Timeline,
    period: &Column,
    rows: &[usize],
    months: f64,
    period_months: Option<f64>,
    tally: &mut Tally,
) -> Result<Text, Notice> {
    if !Cohorts::fits_calendar(months) {
        return Err(messages::odd_cohorts(months));
    }
    let dates = Dates::of(period, rows, line.view.lines, period_months)?;
    if months as i64 % dates.grain != 0 {
        return Err(messages::cohorts_too_fine(&period.name, months, dates.grain));
    }
    let moments = || rows.iter().map(|&row| dates.moments[row]);
    let first_month = moments().map(|moment| moment.month).min().unwrap_or_default();
    let last_month = moments().map(|moment| moment.last_full_month()).max().unwrap_or_default();
    let cohorts = Cohorts::new(months as i64, first_month, last_month);
    if cohorts.count < 1 {
        return Err(messages::no_cohort(months));
    }

    let times: Vec<f64> =
        dates.moments.iter().map(|moment| (32 * moment.month + i64::from(moment.day)) as f64).collect();
    let mut loans = line.by_loan(rows, &times);
    let ties = ties(&loans, &times, tally);
    line.end_at_default(&mut loans, &tally.defaulted);
    let mut uncounted = Vec::new();
    for rows in &loans {
        let action = |&row: &usize| Action { month: dates.moments[row].month, state: tally.state(row) };
        let moves = cohorts.moves(&rows.iter().map(action).collect::<Vec<_>>());
        let has_counted_default = moves.iter().any(|&(from, to, _)| tally.is_grade(from) && to == tally.default);
        uncounted.extend(rows.last().filter(|&&row| tally.defaulted[row] && !has_counted_default));
        for (from, to, times) in moves {
            tally.add(from, to, times);
        }
    }
    let is_unused = dates.on_calendar && period_months.is_some_and(|given| given != months);
    let warnings = [
        messages::ties(line, &ties),
        messages::uncounted_defaults(line, &uncounted),
        messages::stray_dates(line, &beyond_silence(rows, &dates)),
        messages::vanished(line, &vanished(&loans, &dates, cohorts, tally)),
        is_unused.then(messages::period_unused),
    ];
    line.warnings.extend(warnings.into_iter().flatten());
    Ok(messages::method(cohorts, dates.on_calendar))
}

/// The rows that contradict the one before on the same date.
fn ties(loans: &[Vec<usize>], times: &[f64], tally: &Tally) -> Vec<usize> {
    let pairs = loans.iter().flat_map(|rows| rows.windows(2));
    let contradicts =
        |pair: &&[usize]| times[pair[0]] == times[pair[1]] && tally.state(pair[0]) != tally.state(pair[1]);
    pairs.filter(contradicts).map(|pair| pair[1]).collect()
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
    let steps = || loans.iter().flat_map(|rows| rows.windows(2));
    let lengths = || steps().map(|pair| month(pair[1]) - month(pair[0])).filter(|&length| length > 0);
    let Some(shortest) = lengths().min() else { return Vec::new() };
    if 2 * lengths().filter(|&length| length == shortest).count() <= lengths().count() {
        return Vec::new();
    }
    let has_left =
        |&row: &usize| tally.is_grade(tally.state(row)) && month(row) + shortest <= cohorts.month(cohorts.count);
    loans.iter().filter_map(|rows| rows.last().copied()).filter(has_left).collect()
}
