//! Sets aside the rows that have blanks, and asks whether they are like the others.

use ardoise_stats::association::independence;
use ardoise_stats::binning::Counts;
use ardoise_table::Column;

use crate::view::View;
use crate::{Blanks, Error, Notice, Warning, tally};

/// Fewer rows left out than this cannot move the PDs far.
const LEAST_SHARE: f64 = 0.05;
const LEVEL: f64 = 0.01;

/// Counts the sound loans and the defaults in some rows.
pub type Totals<'a> = &'a dyn Fn(&[usize]) -> Counts;

/// The totals of rows that each stand for one loan. Without any outcome, every row counts as sound.
pub fn unweighted(defaulted: &[bool]) -> impl Fn(&[usize]) -> Counts {
    |rows| {
        let defaults = rows.iter().filter(|&&row| defaulted.get(row) == Some(&true)).count();
        [(rows.len() - defaults) as f64, defaults as f64]
    }
}

impl Blanks {
    /// Those of `rows` that have a value in every column, and what is known of the others if there are any.
    pub fn sift(view: &View, columns: &[&Column], rows: &[usize], totals: Totals) -> (Vec<usize>, Option<Self>) {
        let gappy: Vec<&Column> = columns.iter().copied().filter(|column| column.missing() > 0).collect();
        if gappy.is_empty() {
            return (rows.into(), None);
        }
        let (kept, dropped): (Vec<usize>, Vec<usize>) =
            rows.iter().partition(|&&row| !gappy.iter().any(|column| column.is_missing(row)));
        let blanks = Self::between(view, &gappy, &kept, &dropped, totals);
        (kept, blanks)
    }

    /// None unless some of the rows left out have a blank in these columns.
    pub fn between(
        view: &View,
        columns: &[&Column],
        kept: &[usize],
        dropped: &[usize],
        totals: Totals,
    ) -> Option<Self> {
        let count = |column: &Column| dropped.iter().filter(|&&row| column.is_missing(row)).count();
        let mut variables: Vec<(String, usize)> =
            columns.iter().map(|column| (column.name.clone(), count(column))).collect();
        variables.retain(|(_, count)| *count > 0);
        variables.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        (!variables.is_empty()).then(|| Self {
            rows: dropped.len(),
            of: kept.len() + dropped.len(),
            line: view.lines[dropped[0]],
            variables,
            dropped: totals(dropped),
            kept: totals(kept),
        })
    }

    /// Whether many rows are left out, and default at another rate than the rest.
    pub fn matter(&self) -> bool {
        let share = tally::size(&self.dropped) / (tally::size(&self.dropped) + tally::size(&self.kept));
        share >= LEAST_SHARE && independence(&[self.dropped, self.kept]).is_some_and(|(test, _)| test.p_value < LEVEL)
    }

    /// The default rate of all the rows, kept or not.
    pub fn overall_rate(&self) -> f64 {
        tally::rate(&[self.dropped[0] + self.kept[0], self.dropped[1] + self.kept[1]])
    }
}

/// Those of `rows` that have a value in every column.
pub fn complete_rows(
    view: &View,
    columns: &[&Column],
    rows: &[usize],
    totals: Totals,
    warnings: &mut Vec<Notice>,
) -> Result<(Vec<usize>, Option<Blanks>), Error> {
    let (rows, blanks) = Blanks::sift(view, columns, rows, totals);
    if let Some(blanks) = &blanks {
        if rows.is_empty() {
            return Err(Error::NoCompleteRows { emptiest: blanks.variables[0].0.clone() });
        }
        let telling = blanks.matter().then(|| Warning::BlanksMatter(blanks.clone()));
        warnings.splice(..0, telling.into_iter().chain([Warning::RowsDropped(blanks.clone())]).map(Notice::from));
    }
    Ok((rows, blanks))
}
