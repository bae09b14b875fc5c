//! The figures of one column.

use ardoise_stats::summary::{self, Moments, Spread};
use ardoise_table::{Column, Kind, Labels, Values};
use serde::{Deserialize, Serialize};

use crate::MOST_TERMS;
use crate::unusable::Unusable;
use crate::view::{View, take};

/// A number column with at most this many values may be codes, so they are listed.
const FEW_NUMBERS: usize = 20;

/// One column's kind and figures. Only a number has figures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnProfile {
    /// Unique within its table.
    pub name: String,
    /// What it is in words, where the file or the user says so.
    #[serde(default)]
    pub label: Option<String>,
    /// What it holds.
    pub kind: Kind,
    /// The rows with no value.
    pub missing: usize,
    /// Of the rows that have a value, like the figures below.
    pub mean: Option<f64>,
    /// With n − 1.
    pub std_dev: Option<f64>,
    /// The least value.
    pub min: Option<f64>,
    /// By SAS's rule.
    pub quartiles: Option<[f64; 3]>,
    /// The greatest value.
    pub max: Option<f64>,
    /// Adjusted, as in SAS and SPSS.
    pub skewness: Option<f64>,
    /// In excess of the normal's, and adjusted likewise.
    pub kurtosis: Option<f64>,
    /// The rows beyond the whiskers of its box plot.
    pub outliers: Option<usize>,
    /// Its values, if they are few enough to list.
    pub levels: Vec<Level>,
    /// Why a model leaves it out unless asked.
    pub unusable: Option<Unusable>,
}

/// One value of a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Level {
    /// The value, as text.
    pub name: String,
    /// How many rows have it.
    pub rows: usize,
    /// What the user calls it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
}

impl Level {
    /// Its value, with its label if it has one.
    pub fn title(&self) -> String {
        self.label.as_ref().map_or(self.name.clone(), |label| format!("{} — {label}", self.name))
    }
}

impl ColumnProfile {
    /// Its name, with its label if it has one.
    pub fn title(&self) -> String {
        self.label.as_ref().map_or(self.name.clone(), |label| format!("{} — {label}", self.name))
    }

    /// Moments and quartiles take a sort, and are only found `in_depth`.
    pub(super) fn of(column: &Column, view: &View, in_depth: bool) -> Self {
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
    let level = |name: &str| Level { name: name.into(), rows: 0, label: column.level_label(name).map(String::from) };
    let mut levels: Vec<Level> = labels.levels.iter().map(level).collect();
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
