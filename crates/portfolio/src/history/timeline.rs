//! A history's rows by loan and in order of time, and the checks that every use of them shares.

use ardoise_dataset::blanks::{complete_rows, unweighted};
use ardoise_dataset::prepare::Teacher;
use ardoise_dataset::view::View;
use ardoise_table::{Column, Table};

use super::History;
use super::error::{Error, Setting};
use super::periods::Periods;
use super::places::{Place, Places};
use super::warning::{Oddity, Warning};

/// A message names at most this many rows.
const MOST_NAMED: usize = 4;

/// A table whose rows are known by loan and time.
pub struct Timeline<'a> {
    pub view: View<'a>,
    /// The place of the column of loans.
    pub id: Option<usize>,
    pub warnings: Vec<Warning>,
}

/// Two rows of one loan that follow each other in time.
#[derive(Clone, Copy)]
pub struct Succession {
    pub earlier: usize,
    pub later: usize,
}

impl Succession {
    /// The time from one row to the other, given the time of each row of the table.
    pub fn length(self, times: &[f64]) -> f64 {
        times[self.later] - times[self.earlier]
    }
}

/// Every succession of every loan, given each loan's rows from the earliest.
pub fn successions(loans: &[Vec<usize>]) -> impl Iterator<Item = Succession> {
    loans.iter().flat_map(|rows| rows.windows(2)).map(|pair| Succession { earlier: pair[0], later: pair[1] })
}

/// The later row of each succession that passes a test.
pub fn later_rows(loans: &[Vec<usize>], test: impl Fn(Succession) -> bool) -> Vec<usize> {
    successions(loans).filter(|&pair| test(pair)).map(|pair| pair.later).collect()
}

impl<'a> Timeline<'a> {
    pub fn new(table: &'a Table, history: &History) -> Result<Self, Error> {
        Setting::PeriodMonths.check(history.period_months, 0.01, 120.0)?;
        let view = View::prepared(table, &history.data.steps, Teacher::default())?;
        let id = history.id.as_deref().map(|name| view.place(name)).transpose()?;
        let mut warnings: Vec<Warning> = view.warnings.iter().cloned().map(Warning::Dataset).collect();
        warnings.extend(table.notes.iter().cloned().map(Warning::Reading));
        Ok(Self { view, id, warnings })
    }

    /// Some rows by loan and line, unless there are none.
    pub fn places(&self, rows: &[usize]) -> Option<Places> {
        let place = |&row: &usize| Place {
            loan: self.id.and_then(|id| self.view.columns[id].text(row)),
            line: self.view.lines[row],
        };
        let named = rows.iter().take(MOST_NAMED).map(place).collect();
        (!rows.is_empty()).then_some(Places { count: rows.len(), named })
    }

    /// Warns of some rows, if there are any.
    pub fn warn(&mut self, oddity: Oddity, rows: &[usize]) {
        if let Some(places) = self.places(rows) {
            self.warnings.push(Warning::Rows(oddity, places));
        }
    }

    /// Each loan's rows, from the earliest. Without a column of loans, there are none.
    pub fn by_loan(&self, rows: &[usize], times: &[f64]) -> Vec<Vec<usize>> {
        let Some(id) = self.id else { return Vec::new() };
        let labels = self.view.columns[id].labels();
        let mut loans = vec![Vec::new(); labels.levels.len()];
        rows.iter().for_each(|&row| loans[labels.codes[row] as usize].push(row));
        loans.retain(|rows| !rows.is_empty());
        loans.iter_mut().for_each(|rows| rows.sort_by(|&a, &b| times[a].total_cmp(&times[b])));
        loans
    }

    /// The rows that come after a skipped period, if most do. Such a file lists only the changes, so the quiet
    /// periods that a PD is measured against are absent.
    pub fn rating_actions(&self, loans: &[Vec<usize>], periods: &Periods) -> Option<Places> {
        let advances = successions(loans).filter(|pair| pair.length(&periods.places) > 0.0).count();
        let skips = later_rows(loans, |pair| pair.length(&periods.places) > 1.0);
        self.places(&skips).filter(|_| 2 * skips.len() > advances)
    }

    /// The rows whose loan already has one for their period.
    pub fn repeats(&self, loans: &[Vec<usize>], periods: &Periods) -> Option<Places> {
        self.places(&later_rows(loans, |pair| periods.places[pair.earlier] == periods.places[pair.later]))
    }

    /// Drops, and reports, what each loan has after its default.
    pub fn end_at_default(&mut self, loans: &mut [Vec<usize>], defaulted: &[bool]) {
        let mut dropped = Vec::new();
        for rows in loans {
            if let Some(place) = rows.iter().position(|&row| defaulted[row]) {
                dropped.extend(rows.split_off(place + 1));
            }
        }
        self.warn(Oddity::AfterDefault, &dropped);
    }
}

/// The rows with a value in every column.
pub fn filled(
    view: &View,
    columns: &[&Column],
    rows: &[usize],
    defaulted: &[bool],
    warnings: &mut Vec<Warning>,
) -> Result<Vec<usize>, Error> {
    let mut notices = Vec::new();
    let (rows, _) = complete_rows(view, columns, rows, &unweighted(defaulted), &mut notices).map_err(Error::Blanks)?;
    warnings.extend(notices.into_iter().map(Warning::Blanks));
    Ok(rows)
}
