//! From the rows of a written matrix to its chances: which state is default, the unit, and withdrawn ratings.

use super::layout::{Layout, Row, find};
use crate::history::choices::Migration;
use crate::history::error::Error;
use crate::history::fault::{Fault, RowSum};
use crate::history::matrix::{Matrix, staying};
use crate::history::note::Note;
use crate::history::states::{looks_withdrawn, may_be_default};
use crate::history::warning::Warning;

/// Published rows miss 1 by about this much, through rounding.
const ROUNDING: f64 = 0.005 + 1e-9;

pub fn matrix(layout: &Layout, migration: &Migration) -> Result<Matrix, Error> {
    let states = &layout.states;
    let withdrawn = places(layout, migration.withdrawn.iter())?;
    let declared = places(layout, migration.defaults())?;
    if let Some(&both) = withdrawn.iter().find(|state| declared.contains(state)) {
        return Err(Error::WithdrawnDefault { state: states[both].clone() });
    }
    let suspects: Vec<usize> = (0..states.len())
        .filter(|state| looks_withdrawn(&states[*state]) && !withdrawn.contains(state) && !declared.contains(state))
        .collect();
    let rated: Vec<usize> =
        (0..states.len()).filter(|state| !withdrawn.contains(state) && !suspects.contains(state)).collect();
    let [.., _, last] = rated[..] else { return Err(Fault::NoMatrix { line: layout.line }.into()) };
    let is_first_default = may_be_default(&states[rated[0]]) && !may_be_default(&states[last]);
    let expected = if is_first_default { rated[0] } else { last };
    let rows = by_state(layout, &rated, if declared.is_empty() { std::slice::from_ref(&expected) } else { &declared })?;
    let default = declared.first().copied().unwrap_or_else(|| default_state(states, &rows, &rated, last));
    let is_default = |state: usize| state == default || declared.contains(&state);
    let grades: Vec<usize> =
        (0..states.len()).filter(|state| !is_default(*state) && !withdrawn.contains(state)).collect();

    let names = |some: &[usize]| some.iter().map(|&state| states[state].clone()).collect::<Vec<_>>();
    let given = |state: usize| rows[state].filter(|row| row.total() > 0.0);
    if suspects.iter().any(|&state| given(state).is_none()) {
        return Err(Fault::Undeclared { line: layout.line, names: names(&suspects) }.into());
    }
    if grades.is_empty() {
        return Err(Fault::NoMatrix { line: layout.line }.into());
    }
    let no_row = |state: usize| Fault::NoRow {
        line: layout.line,
        name: states[state].clone(),
        default: states[default].clone(),
    };
    let graded = grades.iter().map(|&state| Ok((state, given(state).ok_or_else(|| no_row(state))?)));
    let graded = graded.collect::<Result<Vec<(usize, &Row)>, Fault>>()?;
    let leaves = rows[default].is_some_and(|row| (0..states.len()).any(|to| !is_default(to) && row.figures[to] > 0.0));
    let warnings = [
        check_sums(layout, &graded, migration.rescale)?,
        (!suspects.is_empty()).then(|| Warning::LooksWithdrawn(names(&suspects))),
        leaves.then(|| Warning::DefaultAbsorbs(states[default].clone())),
        (declared.is_empty() && default != last).then(|| Warning::DefaultGuessed(states[default].clone())),
    ];

    let kept: Vec<usize> = (0..states.len()).filter(|state| *state == default || grades.contains(state)).collect();
    let default_place = kept.iter().take_while(|&&state| state != default).count();
    let chances = |&from: &usize| {
        let Some(row) = rows[from].filter(|_| from != default) else { return Ok(staying(default_place, kept.len())) };
        let to_default: f64 = (0..states.len()).filter(|&to| is_default(to)).map(|to| row.figures[to]).sum();
        let figures: Vec<f64> =
            kept.iter().map(|&to| if to == default { to_default } else { row.figures[to] }).collect();
        // Dividing by what is left spreads the withdrawn share over the others in proportion.
        match figures.iter().sum::<f64>() {
            0.0 => Err(Fault::AllWithdrawn { line: row.line, name: states[from].clone() }),
            total => Ok(figures.iter().map(|figure| figure / total).collect()),
        }
    };
    Ok(Matrix {
        states: names(&kept),
        default: default_place,
        chances: kept.iter().map(chances).collect::<Result<_, _>>()?,
        notes: notes(layout, names(&withdrawn)),
        warnings: warnings.into_iter().flatten().collect(),
        ..Matrix::default()
    })
}

/// What was assumed, left out or spread.
fn notes(layout: &Layout, withdrawn: Vec<String>) -> Vec<Note> {
    let mut notes = Vec::new();
    if !layout.has_header {
        notes.push(Note::StatesUnnamed);
    } else if layout.rows[0].state.is_none() {
        notes.push(Note::RowsUnlabelled);
    }
    if !layout.skipped_lines.is_empty() {
        notes.push(Note::LinesSkipped(layout.skipped_lines.clone()));
    }
    if !layout.skipped_columns.is_empty() {
        notes.push(Note::ColumnsSkipped(layout.skipped_columns.clone()));
    }
    if !withdrawn.is_empty() {
        notes.push(Note::WithdrawnSpread(withdrawn));
    }
    notes
}

impl Row {
    fn total(&self) -> f64 {
        self.figures.iter().sum()
    }
}

fn places<'a>(layout: &Layout, names: impl Iterator<Item = &'a String>) -> Result<Vec<usize>, Fault> {
    let stranger = |name: &String| Fault::Stranger { line: layout.line, name: name.clone() };
    names.map(|name| find(&layout.states, name).ok_or_else(|| stranger(name))).collect()
}

/// Each state's row. Rows without labels follow the columns, where withdrawn states and defaults may have none.
fn by_state<'a>(layout: &'a Layout, rated: &[usize], defaults: &[usize]) -> Result<Vec<Option<&'a Row>>, Fault> {
    let size = layout.states.len();
    let sound = rated.iter().copied().filter(|state| !defaults.contains(state)).collect();
    let owners = match layout.rows.iter().map(|row| row.state).collect::<Option<Vec<usize>>>() {
        Some(labelled) => labelled,
        None => [(0..size).collect(), rated.to_vec(), sound]
            .into_iter()
            .find(|owners| owners.len() == layout.rows.len())
            .ok_or(Fault::RowCount { line: layout.line, rows: layout.rows.len(), states: size })?,
    };
    let mut rows = vec![None; size];
    for (row, state) in layout.rows.iter().zip(owners) {
        if rows[state].replace(row).is_some() {
            return Err(Fault::RowTwice { line: row.line, name: layout.states[state].clone() });
        }
    }
    Ok(rows)
}

/// The last state, unless another is named as a default is and has no way out.
fn default_state(states: &[String], rows: &[Option<&Row>], rated: &[usize], last: usize) -> usize {
    let absorbs = |state: usize| rows[state].is_none_or(|row| row.figures[state] == row.total());
    let named = rated.iter().copied().rfind(|&state| may_be_default(&states[state]) && absorbs(state));
    named.filter(|_| !may_be_default(&states[last])).unwrap_or(last)
}

/// Reports the rows that do not sum to 1. Where most bare figures sum nearer 100, they can only be percentages.
fn check_sums(layout: &Layout, rows: &[(usize, &Row)], rescale: bool) -> Result<Option<Warning>, Error> {
    let bare = || rows.iter().filter(|(_, row)| !row.has_percent_sign);
    let in_percent = 2 * bare().filter(|(_, row)| row.total() > 10.0).count() >= bare().count();
    let whole = |row: &Row| if in_percent && !row.has_percent_sign { 100.0 } else { 1.0 };
    let sums =
        rows.iter().map(|&(state, row)| RowSum { state: layout.states[state].clone(), sum: row.total() / whole(row) });
    let off: Vec<RowSum> = sums.filter(|row| (row.sum - 1.0).abs() > 1e-9).collect();
    let is_one = |sum: f64| (sum - 1.0).abs() <= ROUNDING;
    if off.iter().all(|row| is_one(row.sum)) {
        return Ok((!off.is_empty()).then_some(Warning::RowsRescaled(off)));
    }
    let column = |to: usize| layout.rows.iter().map(|row| row.figures[to] / whole(row)).sum();
    if (0..layout.states.len()).all(|to| is_one(column(to))) {
        return Err(Fault::Transposed { line: layout.line }.into());
    }
    if rescale { Ok(Some(Warning::RowsRescaled(off))) } else { Err(Error::RowsNotOne(off)) }
}
