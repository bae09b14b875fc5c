//! Columns against each other.

use ardoise_stats::association::{Ranked, independence, pearson};
use ardoise_stats::student::correlation_p_value;
use ardoise_table::{Column, Kind};
use serde::{Deserialize, Serialize};

use super::duplicates::duplicates;
use super::weighted::Weighted;
use crate::outcome::Outcome;
use crate::view::take;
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
    /// What to call each column: its label, or else its name.
    #[serde(default)]
    pub titles: Vec<String>,
    /// One for each pair of different columns that has a value.
    #[serde(default)]
    pub tests: Vec<PairTest>,
}

/// Whether two columns go together by more than chance: by t for a correlation, and by χ² for categories.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PairTest {
    /// Their places in the matrix, the earlier first.
    pub pair: [usize; 2],
    /// The loans that have a value in both.
    pub loans: f64,
    /// Pearson's statistic, for categories.
    pub chi_square: Option<f64>,
    /// Degrees of freedom.
    pub df: f64,
    /// None for a correlation over two loans.
    pub p_value: Option<f64>,
}

impl PairTest {
    fn of_correlation(pair: [usize; 2], correlation: f64, loans: f64) -> Self {
        Self { pair, loans, chi_square: None, df: loans - 2.0, p_value: correlation_p_value(correlation, loans) }
    }
}

impl Matrix {
    fn of(columns: &[&Column], mut measure: impl FnMut([usize; 2]) -> Option<(f64, PairTest)>) -> Self {
        let mut values = vec![vec![None; columns.len()]; columns.len()];
        let mut tests = Vec::new();
        for [a, b] in (0..columns.len()).flat_map(|b| (0..=b).map(move |a| [a, b])) {
            let (value, test) = measure([a, b]).unzip();
            values[a][b] = value;
            values[b][a] = value;
            tests.extend(test.filter(|_| a != b));
        }
        Self {
            names: columns.iter().map(|column| column.name.clone()).collect(),
            values,
            titles: columns.iter().map(|column| column.shown_name().into()).collect(),
            tests,
        }
    }

    /// The p-value of the columns at two places.
    pub fn p_value(&self, a: usize, b: usize) -> Option<f64> {
        self.tests.iter().find(|test| test.pair == [a.min(b), a.max(b)])?.p_value
    }
}

impl Explore {
    /// Compares the columns on the rows whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Overview, Error> {
        Weighted { request: self, weight: None }.compute(session)
    }
}

impl Weighted<Explore> {
    /// Compares the columns on the loans whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Overview, Error> {
        let Explore { data, outcome, columns: names } = &self.request;
        let weight = self.weight.as_deref();
        let table = session.table(data)?;
        let (view, cases) = self.observe(&table, data, outcome)?;
        let reserved = [outcome.column.as_str()].into_iter().chain(weight).map(|name| Ok(&view.column(name)?.name));
        let reserved: Vec<&String> = reserved.collect::<Result<_, Error>>()?;
        let wanted = |column: &&Column| {
            let chosen = names.as_ref().map_or(view.unusable(column).is_none(), |names| names.contains(&column.name));
            chosen && !reserved.contains(&&column.name) && column.faults.is_none()
        };
        let columns: Vec<&Column> = view.columns.iter().map(|column| &**column).filter(wanted).collect();
        let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        let all = session.checks.against_outcome(&table, data, outcome, weight)?;
        let mut doubts = checks::bearing_on(&all, &names, &view.replay);
        // The file's profile already holds those that need no outcome.
        let known = session.checks.of_columns(data, &view);
        doubts.retain(|doubt| !known.contains(doubt));
        let warnings = duplicates(&view).map(Notice::from).into_iter().chain(doubts.iter().map(Notice::from)).collect();
        let mut cut_short = false;
        let [numbers, categories] = [Kind::Number, Kind::Category].map(|kind| {
            let mut of_kind: Vec<&Column> = columns.iter().copied().filter(|column| column.kind == kind).collect();
            cut_short |= of_kind.len() > MOST_COLUMNS;
            of_kind.truncate(MOST_COLUMNS);
            of_kind
        });
        let values: Vec<_> = numbers.iter().filter_map(|column| Some(take(column.numbers()?, &view.rows))).collect();
        let weights = cases.weights.as_deref();
        let tested = |[a, b]: [usize; 2], correlation: f64| {
            let shared = (0..view.rows.len()).filter(|&place| !values[a][place].is_nan() && !values[b][place].is_nan());
            (correlation, PairTest::of_correlation([a, b], correlation, shared.map(|place| cases.weight(place)).sum()))
        };
        let ranked: Vec<Ranked> = values.iter().map(|values| Ranked::new(values, weights)).collect();
        let pearson = Matrix::of(&numbers, |[a, b]| Some(tested([a, b], pearson(&values[a], &values[b], weights)?)));
        let spearman = Matrix::of(&numbers, |[a, b]| {
            session.tell(Phase::Describing, 0.5 + 0.5 * (b as f64 / numbers.len() as f64).powi(2));
            Some(tested([a, b], ranked[a].spearman(&ranked[b])?))
        });
        let cramer = Matrix::of(&categories, |pair| cramers_v(&categories, pair, &view.rows, &cases));
        Ok(Overview { pearson, spearman, cramer, cut_short, warnings })
    }
}

fn cramers_v(columns: &[&Column], pair: [usize; 2], rows: &[usize], cases: &Cases) -> Option<(f64, PairTest)> {
    let [a, b] = pair.map(|place| columns[place].labels());
    if a.levels.len().max(b.levels.len()) > crate::MOST_TERMS {
        return None;
    }
    let mut counts = vec![vec![0.0; b.levels.len()]; a.levels.len()];
    for (place, &row) in rows.iter().enumerate() {
        if let Some(count) = counts.get_mut(a.codes[row] as usize).and_then(|line| line.get_mut(b.codes[row] as usize))
        {
            *count += cases.weight(place);
        }
    }
    let (test, v) = independence(&counts)?;
    let loans = counts.iter().flatten().sum();
    Some((
        v,
        PairTest { pair, loans, chi_square: Some(test.statistic), df: test.df as f64, p_value: Some(test.p_value) },
    ))
}
