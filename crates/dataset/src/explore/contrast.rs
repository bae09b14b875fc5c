//! Each variable among the sound loans and among the defaults.

use ardoise_stats::association::{independence, is_sparse};
use ardoise_stats::binning::Counts;
use ardoise_stats::student::{Group, Student};
use ardoise_table::{Column, Kind};
use serde::{Deserialize, Serialize};

use super::figures::{Figures, Values};
use crate::outcome::Outcome;
use crate::view::View;
use crate::{Cases, Data, Error, MOST_TERMS, Notice, Observed, Phase, Session, Warning, checks, tally};

/// Asks for each variable by outcome, with a test of the difference.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Contrast {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// A column of frequencies.
    pub weight: Option<String>,
    /// The columns to describe; if none are given, every usable one.
    pub columns: Option<Vec<String>>,
    /// Columns to leave out of those.
    pub excluded: Vec<String>,
}

/// Each variable by outcome, on every row whose outcome is known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrasts {
    /// All the sound loans.
    pub sound: f64,
    /// All the defaults.
    pub defaults: f64,
    /// In the order asked for, or else the file's.
    pub variables: Vec<Contrasted>,
    /// The rows left out, the doubts about these variables, and the tests that are unsure.
    pub warnings: Vec<Notice>,
}

/// One variable by outcome. Its test leaves the blanks out, and is absent where the variable does not vary enough.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Contrasted {
    /// The name of its column.
    pub name: String,
    /// What it is in words, where the file or the user says so.
    pub label: Option<String>,
    /// Among sound loans.
    pub sound: Figures,
    /// Among defaults.
    pub default: Figures,
    /// Those of a category that some loan has.
    pub levels: Vec<LevelCounts>,
    /// Which test suits it.
    pub test: Test,
    /// Its t, for sound less default, or its χ².
    pub statistic: Option<f64>,
    /// Degrees of freedom.
    pub df: Option<f64>,
    /// Two-sided, for t.
    pub p_value: Option<f64>,
}

/// A test of the difference between sound loans and defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Test {
    /// Welch's t, for a number.
    Welch,
    /// Pearson's χ² with no continuity correction, for a category.
    ChiSquare,
}

/// The loans at one level of a category.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LevelCounts {
    /// Its code.
    pub name: String,
    /// What the user calls it.
    pub label: Option<String>,
    /// Its sound loans.
    pub sound: f64,
    /// Its defaults.
    pub default: f64,
}

impl Contrast {
    /// Describes and tests each variable, with blanks as the preparation left them.
    pub fn compute(self, session: &mut Session) -> Result<Contrasts, Error> {
        let table = session.table(&self.data)?;
        let weight = self.weight.as_deref();
        let observed = Observed::new(&table, &self.data, &self.outcome, weight, 0)?;
        let cases = observed.cases();
        self.outcome.check_both(cases.outcome.iter().copied())?;
        let columns = self.chosen(&observed.view)?;
        let mut variables = Vec::new();
        for column in &columns {
            session.tell(Phase::Describing, variables.len() as f64 / columns.len() as f64);
            variables.push(match column.numbers() {
                Some(numbers) => Contrasted::of_number(column, Values::by_outcome(numbers, &observed.rows, &cases)),
                None => Contrasted::of_category(column, &observed.rows, &cases)?,
            });
        }
        let names: Vec<&str> = columns.iter().map(|column| column.name.as_str()).collect();
        let doubts = session.checks.against_outcome(&table, &self.data, &self.outcome, weight)?;
        let mut warnings = observed.warnings.clone();
        warnings.extend(checks::bearing_on(&doubts, &names, &observed.view.replay).iter().map(Notice::from));
        let sparse = variables.iter().filter(|variable| variable.is_sparse()).map(|variable| variable.name.clone());
        let sparse: Vec<String> = sparse.collect();
        if !sparse.is_empty() {
            warnings.push(Warning::SparseTables(sparse).into());
        }
        let [sound, defaults] = cases.totals();
        Ok(Contrasts { sound, defaults, variables, warnings })
    }

    fn chosen<'a>(&self, view: &'a View) -> Result<Vec<&'a Column>, Error> {
        let place = |name: &String| view.place(name);
        let reserved: Vec<usize> =
            [&self.outcome.column].into_iter().chain(&self.weight).map(place).collect::<Result<_, _>>()?;
        let excluded: Vec<usize> = self.excluded.iter().map(place).collect::<Result<_, _>>()?;
        let is_usable = |place: &usize| !reserved.contains(place) && view.unusable(&view.columns[*place]).is_none();
        let places: Vec<usize> = match &self.columns {
            Some(names) => names.iter().map(place).collect::<Result<_, _>>()?,
            None => (0..view.columns.len()).filter(is_usable).collect(),
        };
        let mut columns: Vec<&Column> = Vec::new();
        for place in places.into_iter().filter(|place| !excluded.contains(place)) {
            let column = &*view.columns[place];
            column.check()?;
            if reserved.contains(&place) {
                return Err(Error::OutcomeAsPredictor { column: column.name.clone() });
            } else if column.kind == Kind::Date {
                return Err(Error::DateAsPredictor { column: column.name.clone() });
            } else if columns.iter().all(|other| other.name != column.name) {
                columns.push(column);
            }
        }
        Ok(columns)
    }
}

impl Contrasted {
    fn of_number(column: &Column, sides: [Values; 2]) -> Self {
        let [sound, default] = sides.map(|values| values.figures());
        let group = |side: Figures| Some(Group { count: side.count, mean: side.mean?, std_dev: side.std_dev? });
        let test = group(sound).zip(group(default)).and_then(|groups| Student::welch(groups.into()));
        Self {
            name: column.name.clone(),
            label: column.label.clone(),
            sound,
            default,
            levels: Vec::new(),
            test: Test::Welch,
            statistic: test.map(|test| test.statistic),
            df: test.map(|test| test.df),
            p_value: test.map(|test| test.p_value),
        }
    }

    fn of_category(column: &Column, rows: &[usize], cases: &Cases) -> Result<Self, Error> {
        let (levels, blanks) = tally::by_level(column, rows, cases);
        if levels.len() > MOST_TERMS {
            return Err(Error::TooManyLevels { column: column.name.clone() });
        }
        let counts: Vec<Counts> = levels.iter().map(|(_, counts)| *counts).collect();
        let test = independence(&counts).map(|(test, _)| test);
        let [sound, default] = [0, 1].map(|side| Figures {
            count: counts.iter().fold(0.0, |sum, counts| sum + counts[side]),
            missing: blanks[side],
            ..Figures::default()
        });
        let level = |(name, [sound, default]): (String, Counts)| LevelCounts {
            label: column.level_label(&name).map(String::from),
            name,
            sound,
            default,
        };
        Ok(Self {
            name: column.name.clone(),
            label: column.label.clone(),
            sound,
            default,
            levels: levels.into_iter().map(level).collect(),
            test: Test::ChiSquare,
            statistic: test.map(|test| test.statistic),
            df: test.map(|test| test.df as f64),
            p_value: test.map(|test| test.p_value),
        })
    }

    /// Whether it has a χ² test on too few loans for the p-value to be trusted.
    pub fn is_sparse(&self) -> bool {
        let counts: Vec<Counts> = self.levels.iter().map(|level| [level.sound, level.default]).collect();
        self.p_value.is_some() && is_sparse(&counts)
    }
}
