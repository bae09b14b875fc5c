//! R and Python scripts that reproduce a plain regression, so that anyone can check ours.

mod python;
mod r;

use ardoise_credit::model::Link;
use ardoise_table::{Note, Reading};
use serde::{Deserialize, Serialize};

use crate::estimators::regression::Regression;
use crate::frame::Predictor;
use crate::recipe::{Missing, Split};
use crate::sample::Sample;
use crate::terms::{Part, Product};

const PREFACE: &str =
    "# The same regression as Ardoise's. It expects plain cells: no currency or percent sign, one spelling a level.\n";

/// What it takes to write the same regression in R or in Python.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Script {
    reading: Reading,
    missing: Vec<String>,
    outcome: String,
    /// The outcome's values that mean default, then sound, as the table spells them.
    values: [Vec<String>; 2],
    /// Each variable in the model, with its levels if it is a category, the reference first.
    variables: Vec<(String, Vec<String>)>,
    /// The columns that a row must have.
    complete: Vec<String>,
    weight: Option<String>,
    probit: bool,
    robust: bool,
    /// Each number that enters as a spline, with its knots.
    #[serde(default)]
    splines: Vec<(String, Vec<f64>)>,
    /// The numbers that are squared.
    #[serde(default)]
    squares: Vec<String>,
    /// The two sides of each interaction.
    #[serde(default)]
    interactions: Vec<[Side; 2]>,
    /// The terms that earlier ones determine.
    #[serde(default)]
    aliased: Vec<String>,
    #[serde(default)]
    cluster: Option<String>,
}

/// One variable of an interaction.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Side {
    variable: String,
    terms: Vec<String>,
}

struct Dialect {
    /// As a string literal. None for any run of spaces.
    separator: Option<String>,
    decimal: char,
    encoding: String,
}

/// A string literal that both languages read alike, whatever the user's text holds.
fn quote(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn list<'a>(texts: impl IntoIterator<Item = &'a String>) -> String {
    texts.into_iter().map(|text| quote(text)).collect::<Vec<_>>().join(", ")
}

/// With every digit, so that a script has the very same knots.
fn numbers(numbers: &[f64]) -> String {
    numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(", ")
}

/// A variable's name and knots, if it is a spline.
fn spline(variable: &Predictor) -> Option<(String, Vec<f64>)> {
    let mut factors = variable.products().into_iter().flat_map(|product| product.0);
    factors
        .find_map(|factor| if let Part::Bend(bend) = factor.part { Some((factor.variable, bend.knots)) } else { None })
}

/// Whether the reader mended something that a script would read as it stands.
fn is_repair(note: &Note) -> bool {
    matches!(note, Note::MergedHeader { .. } | Note::MergedCells { .. } | Note::DashAsZero { .. })
}

impl Script {
    pub(super) fn new(sample: &Sample, regression: &Regression) -> Option<Self> {
        let recipe = sample.recipe;
        let options = &sample.data.options;
        let reading = &sample.table.reading;
        let plain = recipe.scorecard.is_none()
            && !recipe.firth
            && recipe.missing == Missing::Drop
            && recipe.split == Split::None;
        let simply_read = reading.header
            && reading.footer_line.is_none()
            && reading.format.or(reading.archive).is_none()
            && options.not_missing.is_empty()
            && !sample.table.notes.iter().any(is_repair)
            && !options.skip_ragged
            && options.columns.iter().all(|column| column.missing.is_empty());
        if !plain || !simply_read || !sample.data.steps.is_empty() {
            return None;
        }
        let outcome = sample.view.column(&recipe.outcome.column).ok()?;
        let labels = outcome.labels();
        let mut outcomes = vec![None; labels.levels.len()];
        regression
            .frame
            .rows
            .iter()
            .for_each(|&row| outcomes[labels.codes[row] as usize] = Some(sample.defaulted[row]));
        let values = [true, false].map(|side| {
            labels
                .levels
                .iter()
                .zip(&outcomes)
                .filter(|(_, seen)| **seen == Some(side))
                .map(|(name, _)| name.into())
                .collect()
        });
        let frame = &regression.frame;
        let variables = || frame.predictors.iter().filter(|predictor| predictor.parents().is_empty());
        let parents = || frame.predictors.iter().map(Predictor::parents);
        let side = |name: &String| {
            let terms = frame.variable(name)?.products().iter().map(Product::name).collect();
            Some(Side { variable: name.clone(), terms })
        };
        let sides = |parents: &[String]| Some([side(parents.first()?)?, side(parents.get(1)?)?]);
        let terms = frame.term_names().into_iter().zip(&regression.fit.estimates);
        let candidates = sample.candidates().into_iter().map(|column| column.name.clone());
        let spelling = |name: &String| Some(sample.view.column(name).ok()?.name.clone());
        Some(Self {
            reading: reading.clone(),
            missing: ["", "NA", "N/A", "#N/A", "NULL", "NaN", "?", "."]
                .map(String::from)
                .into_iter()
                .chain(options.missing.clone())
                .collect(),
            outcome: outcome.name.clone(),
            values,
            variables: variables().map(|predictor| (predictor.name.clone(), predictor.levels().into())).collect(),
            complete: candidates.filter(|name| regression.offered.contains(name)).collect(),
            weight: recipe.weight.as_ref().and_then(spelling),
            probit: recipe.link == Link::Probit,
            robust: recipe.robust,
            splines: variables().filter_map(spline).collect(),
            squares: parents().filter(|parents| parents.len() == 1).flatten().cloned().collect(),
            interactions: parents().filter_map(sides).collect(),
            aliased: terms.filter(|(_, estimate)| estimate.is_none()).map(|(name, _)| name).collect(),
            cluster: recipe.cluster.as_ref().and_then(spelling),
        })
    }

    /// How the file is written, if it is text.
    fn dialect(&self) -> Option<Dialect> {
        let dialect = self.reading.dialect.as_ref()?;
        let separator = Some(char::from(dialect.separator.byte())).filter(|&separator| separator != ' ');
        Some(Dialect {
            separator: separator.map(|separator| quote(&separator.to_string()).replace("u0009", "t")),
            decimal: self.reading.decimal.mark(),
            encoding: dialect.encoding.clone(),
        })
    }
}
