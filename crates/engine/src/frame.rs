//! The complete rows of the chosen variables, ready for an estimator.

use std::borrow::Cow;

use ardoise_stats::summary::Moments;
use ardoise_stats::{Design, Variable};
use ardoise_table::{Column, Kind};

use crate::Notice;
use crate::inspect::Unusable;
use crate::outcome::{Known, level_code};
use crate::problem::{MOST_TERMS, Problem};
use crate::recipe::Recipe;
use crate::view::{View, take};
use crate::warning::Warning;

pub struct Frame<'a> {
    pub outcome: Vec<bool>,
    pub predictors: Vec<Predictor<'a>>,
}

pub struct Predictor<'a> {
    pub name: String,
    pub values: Values<'a>,
}

pub enum Values<'a> {
    Numbers(Cow<'a, [f64]>),
    /// Only the levels that these rows have, the reference first.
    Levels {
        codes: Vec<u32>,
        levels: Vec<String>,
    },
}

/// The columns that a recipe asks for, or else every usable one.
pub fn candidates<'a>(view: &'a View, recipe: &Recipe, warnings: &mut Vec<Notice>) -> Result<Vec<&'a Column>, Notice> {
    let outcome = view.column(&recipe.outcome.column)?;
    let mut columns: Vec<&Column> = Vec::new();
    if let Some(names) = &recipe.predictors {
        for name in names {
            let column = view.column(name)?;
            if column.name == outcome.name {
                return Err(Problem::OutcomeAsPredictor { column: column.name.clone() }.into());
            } else if column.kind == Kind::Date {
                return Err(Problem::DateAsPredictor { column: column.name.clone() }.into());
            } else if columns.iter().all(|chosen| chosen.name != column.name) {
                columns.push(column);
            }
        }
    } else {
        let mut left_out = Vec::new();
        for column in view.columns.iter().filter(|column| column.name != outcome.name) {
            match Unusable::of(column) {
                Some(why) => left_out.push((column.name.clone(), why)),
                None => columns.push(column.check().map(|()| &**column)?),
            }
        }
        warnings.extend((!left_out.is_empty()).then(|| Warning::ColumnsLeftOut(left_out).into()));
    }
    if columns.is_empty() { Err(Problem::NoPredictors.into()) } else { Ok(columns) }
}

/// Those of `rows` that have a value in every column.
pub fn complete_rows(
    view: &View,
    columns: &[&Column],
    rows: &[usize],
    warnings: &mut Vec<Notice>,
) -> Result<Vec<usize>, Notice> {
    let gappy: Vec<&&Column> = columns.iter().filter(|column| column.missing() > 0).collect();
    let (kept, dropped): (Vec<usize>, Vec<usize>) =
        rows.iter().partition(|&&row| !gappy.iter().any(|column| column.is_missing(row)));
    if let Some(&first) = dropped.first() {
        let count = |column: &Column| dropped.iter().filter(|&&row| column.is_missing(row)).count();
        let mut blanks: Vec<(String, usize)> =
            gappy.iter().map(|column| (column.name.clone(), count(column))).collect();
        blanks.retain(|(_, count)| *count > 0);
        blanks.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        if kept.is_empty() {
            return Err(Problem::NoCompleteRows { emptiest: blanks.swap_remove(0).0 }.into());
        }
        warnings.insert(
            0,
            Warning::RowsDropped { dropped: dropped.len(), of: rows.len(), line: view.lines[first], blanks }.into(),
        );
    }
    Ok(kept)
}

impl<'a> Frame<'a> {
    pub fn new(
        view: &View,
        columns: &[&'a Column],
        rows: &[usize],
        known: &Known,
        recipe: &Recipe,
    ) -> Result<Self, Notice> {
        let outcome = take(&known.defaulted, rows).into_owned();
        recipe.outcome.check_both(outcome.iter().copied())?;
        let mut references = Vec::new();
        for (name, level) in &recipe.references {
            references.push((&view.columns[view.place(name)?].name, level.as_str()));
        }
        let reference =
            |column: &Column| references.iter().rfind(|(name, _)| **name == column.name).map(|(_, level)| *level);
        let predictors = columns.iter().map(|column| Predictor::new(column, rows, reference(column)));
        Ok(Self { outcome, predictors: predictors.collect::<Result<_, _>>()? })
    }

    pub fn design(&self) -> Design<'_> {
        Design { variables: self.predictors.iter().map(Predictor::variable).collect(), outcome: &self.outcome }
    }

    pub fn check_size(&self) -> Result<(), Problem> {
        let (terms, rows) = (self.design().terms(), self.outcome.len());
        match self.predictors.iter().max_by_key(|predictor| predictor.variable().terms()) {
            Some(largest) if terms > MOST_TERMS || terms >= rows => Err(Problem::TooManyTerms {
                terms,
                rows,
                largest: largest.name.clone(),
                its_terms: largest.variable().terms(),
            }),
            _ => Ok(()),
        }
    }
}

impl<'a> Predictor<'a> {
    pub fn new(column: &'a Column, rows: &[usize], reference: Option<&str>) -> Result<Self, Problem> {
        let name = column.name.clone();
        if let Some(numbers) = column.numbers() {
            return match reference {
                None => Ok(Self { name, values: Values::Numbers(take(numbers, rows)) }),
                Some(_) => Err(Problem::ReferenceOfNumber { column: name }),
            };
        }
        let labels = column.labels();
        let mut seen = vec![false; labels.levels.len()];
        rows.iter().for_each(|&row| seen[labels.codes[row] as usize] = true);
        let mut order: Vec<usize> = (0..seen.len()).filter(|&code| seen[code]).collect();
        let names = |order: &[usize]| order.iter().map(|&code| labels.levels.get(code).to_string()).collect();
        if let Some(value) = reference {
            let code = level_code(column, &labels, value)?;
            let absent = || Problem::UnknownValue { column: name.clone(), value: value.into(), known: names(&order) };
            let place = order.iter().position(|&other| other == code).ok_or_else(absent)?;
            order[..=place].rotate_right(1);
        }
        let mut new_code = vec![0; seen.len()];
        (0..).zip(&order).for_each(|(new, &old)| new_code[old] = new);
        let codes = rows.iter().map(|&row| new_code[labels.codes[row] as usize]).collect();
        Ok(Self { name, values: Values::Levels { codes, levels: names(&order) } })
    }

    pub fn variable(&self) -> Variable<'_> {
        match &self.values {
            Values::Numbers(numbers) => Variable::Number(numbers),
            Values::Levels { codes, levels } => Variable::Category { codes, levels: levels.len() },
        }
    }

    pub fn moments(&self) -> Option<Moments> {
        if let Values::Numbers(numbers) = &self.values { Moments::of(numbers) } else { None }
    }

    /// A category's levels, the reference first.
    pub fn levels(&self) -> &[String] {
        if let Values::Levels { levels, .. } = &self.values { levels } else { &[] }
    }
}
