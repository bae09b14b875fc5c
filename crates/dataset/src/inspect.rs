//! What a file holds, and how it was read.

use ardoise_stats::summary::{self, Moments, Spread};
use ardoise_table::{Column, Kind, Labels, Reading, Values};
use ardoise_text::{Cell, Format, Grid, Lang, Text};
use serde::{Deserialize, Serialize};

use crate::checks::Doubt;
use crate::outcome::Outcome;
use crate::prepare::{Step, Teacher};
use crate::view::{View, take};
use crate::{Data, Error, MOST_TERMS, Notice, Phase, Session};

const PREVIEW_ROWS: usize = 100;
/// A number column with at most this many values may be codes, so they are listed.
const FEW_NUMBERS: usize = 20;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inspect {
    pub data: Data,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    pub rows: usize,
    pub columns: Vec<ColumnProfile>,
    pub reading: Reading,
    pub likely_outcome: Option<Outcome>,
    /// What each preparation step did.
    pub step_effects: Vec<Text>,
    /// What looks wrong in its columns. The warnings say the same in words.
    #[serde(default)]
    pub doubts: Vec<Doubt>,
    pub warnings: Vec<Notice>,
    /// The first rows, as they were understood, each after its line.
    pub preview: Vec<Vec<Cell>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnProfile {
    pub name: String,
    /// What it is in words, where the file says so.
    #[serde(default)]
    pub label: Option<String>,
    pub kind: Kind,
    pub missing: usize,
    pub mean: Option<f64>,
    pub std_dev: Option<f64>,
    pub min: Option<f64>,
    pub quartiles: Option<[f64; 3]>,
    pub max: Option<f64>,
    pub skewness: Option<f64>,
    pub kurtosis: Option<f64>,
    pub outliers: Option<usize>,
    /// Its values, if they are few enough to list.
    pub levels: Vec<Level>,
    /// Why a model leaves it out unless asked.
    pub unusable: Option<Unusable>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Level {
    pub name: String,
    pub rows: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unusable {
    Identifier,
    Date,
    Text,
    Constant,
    Replaced,
    DefinesOutcome,
}

impl Unusable {
    pub fn of(column: &Column) -> Option<Self> {
        match column.kind {
            Kind::Identifier => Some(Self::Identifier),
            Kind::Date => Some(Self::Date),
            Kind::Text => Some(Self::Text),
            Kind::Number | Kind::Category => column.is_constant().then_some(Self::Constant),
        }
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Identifier => lang.pick("an identifier", "un identifiant"),
            Self::Date => lang.pick("a date", "une date"),
            Self::Text => lang.pick("free text", "du texte libre"),
            Self::Replaced => lang.pick("replaced by its logarithm", "remplacée par son logarithme"),
            Self::DefinesOutcome => {
                lang.pick("part of the definition of default", "entre dans la définition du défaut")
            }
            Self::Constant => lang.pick("one value at most", "une seule valeur au plus"),
        }
    }
}

impl Inspect {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Profile, Error> {
        self.profile(true, session)
    }
}

/// The same without the columns' moments and quartiles, which the first screen should not wait for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Glance(pub Data);

impl Glance {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Profile, Error> {
        Inspect { data: self.0 }.profile(false, session)
    }
}

impl Inspect {
    fn profile(self, in_depth: bool, session: &mut Session) -> Result<Profile, Error> {
        let table = session.table(&self.data)?;
        let view = View::prepared(&table, &self.data.steps, Teacher::default())?;
        let mut columns = Vec::new();
        for column in &view.columns {
            session.tell(Phase::Describing, columns.len() as f64 / view.columns.len() as f64);
            columns.push(ColumnProfile::of(column, &view, in_depth));
        }
        let faults = view.columns.iter().filter_map(|column| column.check().err()).map(Notice::from);
        let preview_row = |&row: &usize| {
            let cells = view.columns.iter().map(|column| match column.numbers() {
                Some(numbers) if column.kind == Kind::Number => Cell::number(numbers[row], Format::Brief),
                _ => column.text(row).map_or(Cell::Empty, Cell::Text),
            });
            [Cell::count(view.lines[row] as usize)].into_iter().chain(cells).collect()
        };
        let defined = self.data.steps.iter().rev().find_map(|step| match step {
            Step::Default { name, .. } => {
                Some(Outcome { column: name.trim().into(), bad: vec!["1".into()], good: Vec::new() })
            }
            _ => None,
        });
        let likely_outcome = defined.or_else(|| Outcome::guess(&columns));
        let mut doubts = session.checks.of_columns(&self.data, &view);
        doubts.retain(|doubt| likely_outcome.as_ref().is_none_or(|outcome| outcome.column != doubt.column));
        Ok(Profile {
            rows: view.rows.len(),
            likely_outcome,
            step_effects: view.effects.clone(),
            columns,
            reading: table.reading.clone(),
            warnings: faults
                .chain(view.warnings.clone())
                .chain(doubts.iter().map(Notice::from))
                .chain(table.notes.iter().map(Notice::from))
                .collect(),
            preview: view.rows.iter().take(PREVIEW_ROWS).map(preview_row).collect(),
            doubts,
        })
    }
}

impl ColumnProfile {
    /// Its name, with its label if it has one.
    pub fn title(&self) -> String {
        self.label.as_ref().map_or(self.name.clone(), |label| format!("{} — {label}", self.name))
    }

    fn of(column: &Column, view: &View, in_depth: bool) -> Self {
        let rows = &view.rows;
        let numbers = column.numbers().filter(|_| column.kind == Kind::Number);
        let taken = numbers.map(|numbers| take(numbers, rows)).unwrap_or_default();
        let present = summary::present(&taken);
        let (moments, spread) = if in_depth { (Moments::of(&present), Spread::of(&present)) } else { (None, None) };
        let (min, max) = (!present.is_empty()).then(|| summary::ends(&present).into()).unzip();
        Self {
            name: column.name.clone(),
            label: column.label.clone(),
            kind: column.kind,
            missing: if numbers.is_some() {
                rows.len() - present.len()
            } else {
                rows.iter().filter(|&&row| column.is_missing(row)).count()
            },
            mean: moments.map(|moments| moments.mean),
            std_dev: moments.and_then(|moments| moments.std_dev),
            min,
            quartiles: spread.map(|spread| spread.quartiles),
            max,
            skewness: moments.and_then(|moments| moments.skewness),
            kurtosis: moments.and_then(|moments| moments.kurtosis),
            outliers: spread.map(|spread| spread.outliers),
            levels: levels(column, rows).unwrap_or_default(),
            unusable: view.unusable(column),
        }
    }
}

fn levels(column: &Column, rows: &[usize]) -> Option<Vec<Level>> {
    match &column.values {
        Values::Labels(labels) if labels.levels.len() <= MOST_TERMS => {}
        Values::Numbers(numbers) if has_few_values(numbers) => {}
        _ => return None,
    }
    let labels = column.labels();
    let mut levels: Vec<Level> = labels.levels.iter().map(|name| Level { name: name.into(), rows: 0 }).collect();
    for code in rows.iter().map(|&row| labels.codes[row]).filter(|&code| code != Labels::MISSING) {
        levels[code as usize].rows += 1;
    }
    levels.retain(|level| level.rows > 0);
    Some(levels)
}

fn has_few_values(numbers: &[f64]) -> bool {
    let mut seen = Vec::new();
    numbers.iter().filter(|number| !number.is_nan()).all(|number| {
        if !seen.contains(number) {
            seen.push(*number);
        }
        seen.len() <= FEW_NUMBERS
    })
}

impl Profile {
    pub fn column(&self, name: &str) -> Option<&ColumnProfile> {
        self.columns.iter().find(|column| column.name == name)
    }

    pub fn preview_grid(&self, lang: Lang) -> Grid {
        let names = self.columns.iter().map(|column| column.name.as_str());
        let head: Vec<&str> = [lang.pick("Line", "Ligne")].into_iter().chain(names).collect();
        Grid::new(lang.pick("First rows, as read", "Premières lignes, telles que lues"), &head, self.preview.clone())
    }

    pub fn columns_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Column",
                "Label",
                "Kind",
                "Missing",
                "Levels",
                "Mean",
                "Std. dev.",
                "Min",
                "Q1",
                "Median",
                "Q3",
                "Max",
                "Skewness",
                "Kurtosis",
                "Outliers",
            ],
            [
                "Colonne",
                "Libellé",
                "Type",
                "Manquants",
                "Modalités",
                "Moyenne",
                "Écart type",
                "Min",
                "Q1",
                "Médiane",
                "Q3",
                "Max",
                "Asymétrie",
                "Aplatissement",
                "Atypiques",
            ],
        );
        let row = |column: &ColumnProfile| {
            let [q1, median, q3] = column.quartiles.map_or([None; 3], |quartiles| quartiles.map(Some));
            let mut cells = vec![
                Cell::text(&column.name),
                column.label.clone().map_or(Cell::Empty, Cell::Text),
                Cell::text(column.kind.name(lang)),
                Cell::number(column.missing as f64 / self.rows as f64, Format::Percent(1)),
                if column.kind == Kind::Category && !column.levels.is_empty() {
                    Cell::count(column.levels.len())
                } else {
                    Cell::Empty
                },
            ];
            let figures = [column.mean, column.std_dev, column.min, q1, median, q3, column.max];
            cells.extend(figures.map(|figure| Cell::number(figure, Format::Brief)));
            cells.extend([column.skewness, column.kurtosis].map(|figure| Cell::number(figure, Format::Fixed(2))));
            cells.push(column.outliers.map_or(Cell::Empty, Cell::count));
            cells
        };
        Grid::new(lang.pick("Columns", "Colonnes"), &head, self.columns.iter().map(row)).without_empty_columns()
    }
}
