//! A closer look at the data: each column against the outcome, columns against each other, and what looks wrong.

mod column;
mod contrast;
mod duplicates;
mod present;

use ardoise_stats::association::{Ranked, independence, pearson};
use ardoise_table::{Column, Kind, Table};
use serde::{Deserialize, Serialize};

pub use self::column::{BoxPlot, Describe, Distribution};
pub use self::contrast::{Contrast, Contrasts};
use crate::outcome::Outcome;
use crate::prepare::Teacher;
use crate::view::{View, take};
use crate::{Cases, Data, Error, Notice, Phase, Session, checks};

/// A heat map of more columns could not be read.
pub const MOST_COLUMNS: usize = 40;

/// Asks how the columns go with each other.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explore {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// The columns to compare; if none are given, every usable one.
    pub columns: Option<Vec<String>>,
}

/// The association of each pair of columns of one kind.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// Between numbers.
    pub pearson: Matrix,
    /// Between the ranks of numbers.
    pub spearman: Matrix,
    /// Between categories.
    pub cramer: Matrix,
    /// Whether some columns were beyond [`MOST_COLUMNS`].
    pub cut_short: bool,
    /// Repeated rows, and the doubts that the outcome raises.
    pub warnings: Vec<Notice>,
}

/// A symmetric table of one measure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    /// The columns, in the order of both sides.
    pub names: Vec<String>,
    /// None where a column is constant.
    pub values: Vec<Vec<Option<f64>>>,
}

impl Matrix {
    fn of(columns: &[&Column], mut pair: impl FnMut(usize, usize) -> Option<f64>) -> Self {
        let lower: Vec<Vec<Option<f64>>> =
            (0..columns.len()).map(|row| (0..=row).map(|other| pair(row, other)).collect()).collect();
        let row = |row: usize| (0..columns.len()).map(|other| lower[row.max(other)][row.min(other)]).collect();
        Self {
            names: columns.iter().map(|column| column.name.clone()).collect(),
            values: (0..columns.len()).map(row).collect(),
        }
    }
}

/// The prepared table, kept to the rows whose outcome is known.
fn with_outcome<'a>(table: &'a Table, data: &Data, outcome: &Outcome) -> Result<(View<'a>, Cases), Error> {
    let mut view = View::prepared(table, &data.steps, Teacher::default())?;
    let known = outcome.resolve(&view)?;
    view.rows = known.rows;
    let cases = Cases { outcome: take(&known.defaulted, &view.rows).into_owned(), weights: None };
    Ok((view, cases))
}

impl Explore {
    /// Compares the columns on the rows whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Overview, Error> {
        let table = session.table(&self.data)?;
        let (view, _) = with_outcome(&table, &self.data, &self.outcome)?;
        let outcome = &view.column(&self.outcome.column)?.name;
        let wanted = |column: &&Column| {
            let chosen =
                self.columns.as_ref().map_or(view.unusable(column).is_none(), |names| names.contains(&column.name));
            chosen && column.name != *outcome && column.faults.is_none()
        };
        let columns: Vec<&Column> = view.columns.iter().map(|column| &**column).filter(wanted).collect();
        let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        let all = session.checks.against_outcome(&table, &self.data, &self.outcome, None)?;
        let mut doubts = checks::bearing_on(&all, &names, &view.replay);
        // The file's profile already holds those that need no outcome.
        let known = session.checks.of_columns(&self.data, &view);
        doubts.retain(|doubt| !known.contains(doubt));
        let warnings = duplicates::duplicates(&view)
            .map(Notice::from)
            .into_iter()
            .chain(doubts.iter().map(Notice::from))
            .collect();
        let mut cut_short = false;
        let [numbers, categories] = [Kind::Number, Kind::Category].map(|kind| {
            let mut of_kind: Vec<&Column> = columns.iter().copied().filter(|column| column.kind == kind).collect();
            cut_short |= of_kind.len() > MOST_COLUMNS;
            of_kind.truncate(MOST_COLUMNS);
            of_kind
        });
        let values: Vec<_> = numbers.iter().filter_map(|column| Some(take(column.numbers()?, &view.rows))).collect();
        let ranked: Vec<Ranked> = values.iter().map(|values| Ranked::new(values, None)).collect();
        let pearson = Matrix::of(&numbers, |a, b| pearson(&values[a], &values[b], None));
        let spearman = Matrix::of(&numbers, |a, b| {
            session.tell(Phase::Describing, 0.5 + 0.5 * (a as f64 / numbers.len() as f64).powi(2));
            ranked[a].spearman(&ranked[b])
        });
        let cramer = Matrix::of(&categories, |a, b| cramers_v(categories[a], categories[b], &view.rows));
        Ok(Overview { pearson, spearman, cramer, cut_short, warnings })
    }
}

fn cramers_v(a: &Column, b: &Column, rows: &[usize]) -> Option<f64> {
    let a = a.labels();
    let b = b.labels();
    if a.levels.len().max(b.levels.len()) > crate::MOST_TERMS {
        return None;
    }
    let mut counts = vec![vec![0.0; b.levels.len()]; a.levels.len()];
    for &row in rows {
        counts
            .get_mut(a.codes[row] as usize)
            .and_then(|counts| counts.get_mut(b.codes[row] as usize))
            .into_iter()
            .for_each(|count| *count += 1.0);
    }
    independence(&counts).map(|(_, v)| v)
}
