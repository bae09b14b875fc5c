//! A migration matrix counted in a history: between consecutive periods of a panel, or by cohorts of rating actions.

mod actions;
mod dates;
mod messages;
mod tally;

use ardoise_table::{Column, Labels};

use self::tally::Tally;
use super::choices::Migration;
use super::matrix::{MOST_STATES, Matrix, staying};
use super::panel::{Timeline, filled};
use super::periods::Periods;
use super::{History, cautions, states};
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;
use ardoise_dataset::Session;
use ardoise_dataset::outcome::level_code;

pub fn matrix(migration: &Migration, history: &History, session: &mut Session) -> Result<Matrix, Notice> {
    let (Some(id), Some(period), false) = (&history.id, &history.period, migration.state.is_empty()) else {
        return Err(messages::no_columns());
    };
    let table = session.table(&history.data)?;
    let mut line = Timeline::new(&table, history)?;
    let view = &line.view;
    let id = view.column(id)?;
    let period = view.column(period)?;
    let state = view.column(&migration.state)?;
    let labels = state.labels().into_owned();
    if labels.levels.len() > MOST_STATES {
        return Err(messages::too_many_states(&migration.state, labels.levels.len()));
    }
    let bad = codes(state, &labels, migration.defaults())?;
    let withdrawn = codes(state, &labels, migration.withdrawn.iter())?;
    if let Some(&both) = withdrawn.iter().find(|code| bad.contains(code)) {
        return Err(cautions::withdrawn_default(labels.levels.get(both)));
    }
    let (rows, defaulted) = if migration.bad.is_some() {
        (view.rows.clone(), labels.codes.iter().map(|&code| bad.contains(&(code as usize))).collect())
    } else {
        let known = history.outcome.resolve(view)?;
        line.warnings.extend(known.warnings);
        (known.rows, known.defaulted)
    };
    // A row in default needs no grade.
    let (ended, running): (Vec<usize>, Vec<usize>) = rows.iter().partition(|&&row| defaulted[row]);
    let graded = if running.is_empty() { running } else { filled(view, &[state], &running, &[], &mut line.warnings)? };
    let mut rows = [graded, ended].concat();
    rows.sort_unstable();
    let rows = filled(view, &[id, period], &rows, &[], &mut line.warnings)?;

    let mut tally = Tally::new(&labels, defaulted, withdrawn);
    let period = period.clone();
    let mut notes = Vec::new();
    let months = match migration.cohorts {
        Some(months) => {
            notes.push(actions::count(&mut line, &period, &rows, months, history.period_months, &mut tally)?);
            Some(months)
        }
        None => history.period_months.or(count_panel(&mut line, &period, &rows, &mut tally)?),
    };
    notes.extend(
        (!migration.withdrawn.is_empty()).then(|| messages::withdrawals(&migration.withdrawn, tally.withdrawals)),
    );

    let default_name = bad.first().map_or(history.outcome.column.as_str(), |&code| labels.levels.get(code));
    let mut matrix = assemble(&tally, &labels, default_name);
    if matrix.states.len() == 1 {
        return Err(messages::no_moves(migration.cohorts.is_some()));
    }
    line.warnings.extend(doubts(&matrix, migration));
    matrix.months = months;
    matrix.notes = notes;
    matrix.warnings = line.warnings;
    Ok(matrix)
}

fn codes<'a>(column: &Column, labels: &Labels, names: impl Iterator<Item = &'a String>) -> Result<Vec<usize>, Notice> {
    names.map(|name| Ok(level_code(column, labels, name)?)).collect()
}

/// Counts the moves between consecutive periods, and returns their length if the column tells.
fn count_panel(line: &mut Timeline, period: &Column, rows: &[usize], tally: &mut Tally) -> Result<Option<f64>, Notice> {
    let periods = Periods::of(period, line.view.lines)?;
    let mut loans = line.by_loan(rows, &periods.places);
    let by_year = Fix::Cohorts(12);
    line.check_panel(&loans, &periods).map_err(|refusal| refusal.with([by_year.clone()]))?;
    // Two dates in one month are two actions, where one date twice is only a slip.
    let has_two_dates = |pair: &[usize]| {
        periods.places[pair[0]] == periods.places[pair[1]] && period.text(pair[0]) != period.text(pair[1])
    };
    line.check_repeats(&loans, &periods).map_err(|refusal| {
        refusal.with(loans.iter().flat_map(|rows| rows.windows(2)).any(has_two_dates).then_some(by_year))
    })?;
    line.end_at_default(&mut loans, &tally.defaulted);
    let mut gaps = Vec::new();
    for pair in loans.iter().flat_map(|rows| rows.windows(2)) {
        match periods.places[pair[1]] - periods.places[pair[0]] {
            1.0 => tally.add(tally.state(pair[0]), tally.state(pair[1]), 1),
            _ => gaps.push(pair[1]),
        }
    }
    line.warnings.extend(messages::gaps(line, &gaps));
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
fn doubts(matrix: &Matrix, migration: &Migration) -> impl Iterator<Item = Notice> {
    let grades = &matrix.states[..matrix.default];
    let those = |test: &dyn Fn(&str) -> bool| grades.iter().filter(|name| test(name)).cloned().collect::<Vec<_>>();
    let moves = matrix.moves.iter().flatten();
    let stuck: Vec<String> =
        grades.iter().zip(moves).filter(|(_, moves)| **moves == 0).map(|(name, _)| name.clone()).collect();
    // Beside an agency's selective default, `D` is no lender's fourth grade.
    let is_selective = migration.bad.as_deref().is_some_and(|bad| ["sd", "rd"].contains(&states::bare(bad).as_str()));
    let is_default = if is_selective { states::may_be_default } else { states::spells_default };
    let defaults = if migration.bad.is_some() { those(&is_default) } else { Vec::new() };
    let withdrawn = cautions::undeclared_withdrawn(&those(&states::looks_withdrawn));
    [withdrawn, messages::undeclared_default(&defaults), messages::never_left(&stuck)].into_iter().flatten()
}
