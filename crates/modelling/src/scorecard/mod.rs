//! Bins with their weights of evidence, and the points that a regression on them gives.

mod cut;
pub(crate) mod rules;

use std::borrow::Cow;

use ardoise_credit::bins::{self, Bins};
use ardoise_credit::model::{Effect, Points, Term};
use ardoise_dataset::{Data, Notice, Phase, Session};
use ardoise_table::{Column, VariableLabels};
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::frame::{Predictor, Values};
use crate::recipe::{BinRule, Recipe};
use crate::sample::Sample;

/// Asks for the bins of every candidate variable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Bin {
    /// The file, and how to read and prepare it.
    pub data: Data,
    /// Gives the outcome, the candidates and the user's rules for bins.
    pub recipe: Recipe,
}

/// The bins of every candidate.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binning {
    /// In the order of the candidates.
    pub variables: Vec<Binned>,
    /// What looks wrong in the variables or in their bins.
    pub warnings: Vec<Notice>,
}

/// One variable, cut into bins.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Binned {
    /// The name of its column.
    pub name: String,
    /// Its information value: the sum of its bins'.
    pub iv: f64,
    /// Ranges then special codes, or groups of levels; then the blanks, if training had any.
    pub bins: Vec<Evidence>,
    /// None for a category.
    pub edges: Option<Vec<f64>>,
    /// The edges that the search chose among, which are evenly spread over the loans.
    pub possible_edges: Vec<f64>,
    /// Whether it holds only whole numbers, which changes how ranges are named.
    pub whole: bool,
    /// The rules that the user's own bins break.
    pub warnings: Vec<Notice>,
    /// Its label and those of its levels, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub labels: Option<VariableLabels>,
}

/// One bin, and what it says of risk.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Evidence {
    /// The values that it holds.
    #[serde(rename = "holds")]
    pub span: Span,
    /// Its sound training loans.
    pub sound: f64,
    /// Its defaulted training loans.
    pub defaults: f64,
    /// Its weight of evidence: positive if it is safer than average.
    pub woe: f64,
    /// Its part in the variable's information value.
    pub iv: f64,
}

/// The values that a bin holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Span {
    /// The numbers between two edges.
    Range {
        /// The lower edge, unless it is the first bin.
        from: Option<f64>,
        /// The upper edge, unless it is the last.
        to: Option<f64>,
    },
    /// One code, set apart from the ranges.
    Special(f64),
    /// Some levels of a category.
    Levels(Vec<String>),
    /// The blanks.
    Missing,
}

impl Bin {
    /// Bins each candidate on the training rows.
    pub fn compute(self, session: &mut Session) -> Result<Binning, Error> {
        let table = session.table(&self.data)?;
        let sample = Sample::new(&table, &self.data, &self.recipe)?;
        let variables = bin_all(&sample, session)?;
        let mut warnings = sample.candidate_doubts(session)?;
        warnings.extend(variables.iter().flat_map(|binned| binned.warnings.clone()).chain(sample.warnings));
        Ok(Binning { variables, warnings })
    }
}

/// One for each candidate, found on the training rows.
pub(crate) fn bin_all(sample: &Sample, session: &Session) -> Result<Vec<Binned>, Error> {
    let columns = sample.candidates();
    let cases = sample.cases(&sample.train);
    let mut rules = Vec::new();
    for rule in &sample.recipe.bins {
        rules.push((&sample.view.columns[sample.view.place(&rule.variable)?].name, rule));
    }
    let bin = |(place, column): (usize, &&Column)| {
        session.tell(Phase::Binning, place as f64 / columns.len() as f64);
        let rule = rules
            .iter()
            .find(|(name, _)| **name == column.name)
            .map_or_else(BinRule::default, |(_, rule)| (*rule).clone());
        cut::bins(column, &sample.train, &cases, &rule)
    };
    columns.iter().enumerate().map(bin).collect()
}

impl Evidence {
    /// Sound and defaulted together.
    pub fn loans(&self) -> f64 {
        self.sound + self.defaults
    }
}

impl Binned {
    /// What to call it: its label, or else its name.
    pub fn title(&self) -> &str {
        self.labels.as_ref().and_then(|labels| labels.label.as_deref()).unwrap_or(&self.name)
    }

    /// What to show for a level: its label, or else its code.
    pub fn shown_level<'a>(&'a self, code: &'a str) -> &'a str {
        self.labels.as_ref().and_then(|labels| labels.level_label(code)).unwrap_or(code)
    }

    fn special(&self) -> impl Iterator<Item = f64> {
        self.bins.iter().filter_map(|bin| if let Span::Special(code) = bin.span { Some(code) } else { None })
    }

    /// The weight of evidence of each training row.
    pub(crate) fn predictor(&self, column: &Column, rows: &[usize]) -> Predictor<'static> {
        let blank = self.bins.len() - 1;
        let values: Vec<f64> = if let Some((numbers, edges)) = column.numbers().zip(self.edges.as_ref()) {
            let special: Vec<f64> = self.special().collect();
            let place =
                |number: f64| if number.is_nan() { blank } else { bins::place(edges, special.iter().copied(), number) };
            rows.iter().map(|&row| self.bins[place(numbers[row])].woe).collect()
        } else {
            let labels = column.labels();
            let holds = |bin: &Evidence, level: &str| match &bin.span {
                Span::Levels(levels) => levels.iter().any(|held| held == level),
                _ => false,
            };
            let places: Vec<usize> = labels
                .levels
                .iter()
                .map(|level| self.bins.iter().position(|bin| holds(bin, level)).unwrap_or(blank))
                .collect();
            rows.iter()
                .map(|&row| self.bins[places.get(labels.codes[row] as usize).copied().unwrap_or(blank)].woe)
                .collect()
        };
        Predictor { name: self.name.clone(), values: Values::Numbers(Cow::Owned(values)) }
    }

    /// The variable's lines on the card. Points are rounded here, once, so that the card adds up to the score.
    pub(crate) fn term(&self, coefficient: f64, scaling: &Points) -> Term {
        let points = |bin: &Evidence| (-scaling.factor() * coefficient * bin.woe).round() + 0.0;
        let mut values = Vec::new();
        let mut special = Vec::new();
        let mut levels = Vec::new();
        let mut missing = None;
        for bin in &self.bins {
            match &bin.span {
                Span::Range { .. } => values.push(points(bin)),
                Span::Special(code) => special.push((*code, points(bin))),
                Span::Levels(names) => levels.extend(names.iter().map(|name| (name.clone(), points(bin)))),
                Span::Missing => missing = Some(points(bin)),
            }
        }
        let effect = self
            .edges
            .clone()
            .map_or(Effect::Levels(levels), |edges| Effect::Bins(Bins { edges, values, special, whole: self.whole }));
        let average = self.bins.iter().map(|bin| points(bin) * bin.loans()).sum::<f64>()
            / self.bins.iter().map(Evidence::loans).sum::<f64>();
        Term { missing, average: Some(average), ..Term::new(&self.name, effect) }
    }
}
