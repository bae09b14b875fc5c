//! A migration matrix counted in a history: between consecutive periods of a panel, or by cohorts of rating actions.

mod actions;
mod dates;
mod tally;

use ardoise_dataset::Session;
use ardoise_dataset::outcome::level_code;
use ardoise_table::{Column, Labels};

use self::tally::Tally;
use super::choices::Migration;
use super::error::Error;
use super::matrix::{MOST_STATES, Matrix, staying};
use super::note::Note;
use super::periods::Periods;
use super::timeline::{Succession, Timeline, filled, successions};
use super::warning::{Oddity, Warning};
use super::{History, states};

pub fn matrix(migration: &Migration, history: &History, session: &mut Session) -> Result<Matrix, Error> {
    let (Some(id), Some(period), false) = (&history.id, &history.period, migration.state.is_empty()) else {
        return Err(Error::NoStateColumns);
    };
    let table = session.table(&history.data)?;
    let mut timeline = Timeline::new(&table, history)?;
    let view = &timeline.view;
    let id = view.column(id)?;
    let period = view.column(period)?;
    let state = view.column(&migration.state)?;
    let labels = state.labels().into_owned();
    if labels.levels.len() > MOST_STATES {
        return Err(Error::TooManyStates { column: migration.state.clone(), count: labels.levels.len() });
    }
    let bad = codes(state, &labels, migration.defaults())?;
    let withdrawn = codes(state, &labels, migration.withdrawn.iter())?;
    if let Some(&both) = withdrawn.iter().find(|code| bad.contains(code)) {
        return Err(Error::WithdrawnDefault { state: labels.levels.get(both).into() });
    }
    let (rows, defaulted) = if migration.bad.is_some() {
        (view.rows.clone(), labels.codes.iter().map(|&code| bad.contains(&(code as usize))).collect())
    } else {
        let known = history.outcome.resolve(view)?;
        timeline.warnings.extend(known.warnings.into_iter().map(Warning::Dataset));
        (known.rows, known.defaulted)
    };
    // A row in default needs no grade.
    let (ended, running): (Vec<usize>, Vec<usize>) = rows.iter().partition(|&&row| defaulted[row]);
    let graded =
        if running.is_empty() { running } else { filled(view, &[state], &running, &[], &mut timeline.warnings)? };
    let mut rows = [graded, ended].concat();
    rows.sort_unstable();
    let rows = filled(view, &[id, period], &rows, &[], &mut timeline.warnings)?;

    let mut tally = Tally::new(&labels, defaulted, withdrawn);
    let period = period.clone();
    let mut notes = Vec::new();
    let months = match migration.cohorts {
        Some(months) => {
            notes.push(actions::count(&mut timeline, &period, &rows, months, history.period_months, &mut tally)?);
            Some(months)
        }
        None => history.period_months.or(count_panel(&mut timeline, &period, &rows, &mut tally)?),
    };
    if !migration.withdrawn.is_empty() {
        notes.push(Note::Withdrawals { states: migration.withdrawn.clone(), count: tally.withdrawals });
    }

    let default_name = bad.first().map_or(history.outcome.column.as_str(), |&code| labels.levels.get(code));
    let mut matrix = assemble(&tally, &labels, default_name);
    if matrix.states.len() == 1 {
        return Err(Error::NoMoves { by_cohorts: migration.cohorts.is_some() });
    }
    timeline.warnings.extend(doubts(&matrix, migration));
    matrix.months = months;
    matrix.notes = notes;
    matrix.warnings = timeline.warnings;
    Ok(matrix)
}

fn codes<'a>(column: &Column, labels: &Labels, names: impl Iterator<Item = &'a String>) -> Result<Vec<usize>, Error> {
    names.map(|name| Ok(level_code(column, labels, name)?)).collect()
}

/// Counts the moves between consecutive periods, and returns their length if the column tells.
fn count_panel(
    timeline: &mut Timeline,
    period: &Column,
    rows: &[usize],
    tally: &mut Tally,
) -> Result<Option<f64>, Error> {
    let periods = Periods::of(period, timeline.view.lines)?;
    let mut loans = timeline.by_loan(rows, &periods.places);
    if let Some(skips) = timeline.rating_actions(&loans, &periods) {
        return Err(Error::ActionsAsPanel(skips));
    }
    if let Some(repeats) = timeline.repeats(&loans, &periods) {
        // Two dates in one month are two actions, where one date twice is only a slip.
        let has_two_dates = |Succession { earlier, later }| {
            periods.places[earlier] == periods.places[later] && period.text(earlier) != period.text(later)
        };
        return Err(Error::RepeatedPeriod { rows: repeats, cohorts_would_do: successions(&loans).any(has_two_dates) });
    }
    timeline.end_at_default(&mut loans, &tally.defaulted);
    let mut gaps = Vec::new();
    for pair in successions(&loans) {
        match pair.length(&periods.places) {
            1.0 => tally.add(tally.state(pair.earlier), tally.state(pair.later), 1),
            _ => gaps.push(pair.later),
        }
    }
    timeline.warn(Oddity::GapInMoves, &gaps);
    Ok(periods.months())
}

/// The states that were seen, from the best, with default last.
fn assemble(tally: &Tally, labels: &Labels, default_name: &str) -> Matrix {
    let mut order = tally.seen();
    states::sort(&mut order, |state| labels.levels.get(state));
    let names = order.iter().map(|&state| labels.levels.get(state)).chain([default_name]).map(String::from).collect();
    order.push(tally.default);
    let row = |(place, &from): (usize, &usize)| match tally.leaving(from) {
        0 => staying(place, order.len()),
        all => order.iter().map(|&to| tally.between(from, to) as f64 / all as f64).collect(),
    };
    Matrix {
        states: names,
        default: order.len() - 1,
        chances: order.iter().enumerate().map(row).collect(),
        moves: Some(order.iter().map(|&state| tally.leaving(state)).collect()),
        ..Matrix::default()
    }
}

/// Warns of the states that were counted as grades, and may not be.
fn doubts(matrix: &Matrix, migration: &Migration) -> Vec<Warning> {
    let grades = &matrix.states[..matrix.default];
    let those = |test: &dyn Fn(&str) -> bool| grades.iter().filter(|name| test(name)).cloned().collect::<Vec<_>>();
    let moves = matrix.moves.iter().flatten();
    let stuck: Vec<String> =
        grades.iter().zip(moves).filter(|(_, moves)| **moves == 0).map(|(name, _)| name.clone()).collect();
    // Beside an agency's selective default, `D` is no lender's fourth grade.
    let is_selective = migration.bad.as_deref().is_some_and(|bad| ["sd", "rd"].contains(&states::bare(bad).as_str()));
    let is_default = if is_selective { states::may_be_default } else { states::spells_default };
    let defaults = if migration.bad.is_some() { those(&is_default) } else { Vec::new() };
    let withdrawn = those(&states::looks_withdrawn);

    let mut warnings = Vec::new();
    if !withdrawn.is_empty() {
        warnings.push(Warning::LooksWithdrawn(withdrawn));
    }
    if !defaults.is_empty() {
        warnings.push(Warning::LooksDefault(defaults));
    }
    if !stuck.is_empty() {
        warnings.push(Warning::NeverLeft(stuck));
    }
    warnings
}
