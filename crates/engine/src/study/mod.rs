//! A table as a recipe sees it: prepared, with its outcome, its weights, and the rows to learn from and to test on.

mod split;

use std::borrow::Cow;

use ardoise_table::{Column, Kind, Table, cell};

use crate::inspect::Unusable;
use crate::prepare::{Imputation, Step, Teacher};
use crate::problem::Problem;
use crate::recipe::{Direction, Missing, Recipe};
use crate::view::{View, take};
use crate::warning::Warning;
use crate::{Data, Notice};

/// The level that flags a category's blanks.
pub const BLANK_LEVEL: &str = "(blank)";

pub struct Study<'a> {
    pub table: &'a Table,
    pub data: &'a Data,
    pub recipe: &'a Recipe,
    pub view: View<'a>,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    pub weights: Option<Vec<f64>>,
    pub train: Vec<usize>,
    pub test: Vec<usize>,
    /// The places of the columns that may enter the model.
    candidates: Vec<usize>,
    /// Each candidate whose blanks were filled, with the loans that had one.
    pub filled: Vec<(String, f64)>,
    pub warnings: Vec<Notice>,
}

/// The outcome and weight of some rows.
#[derive(Clone)]
pub struct Cases {
    pub outcome: Vec<bool>,
    pub weights: Option<Vec<f64>>,
}

impl Cases {
    pub fn weight(&self, place: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[place])
    }

    /// Sound loans, then defaults.
    pub fn totals(&self) -> [f64; 2] {
        ardoise_stats::Design { variables: Vec::new(), outcome: &self.outcome, weights: self.weights.as_deref() }
            .totals()
    }
}

impl<'a> Study<'a> {
    pub fn new(table: &'a Table, data: &'a Data, recipe: &'a Recipe) -> Result<Self, Notice> {
        // Which rows are for training is only known once the steps have run, so steps that learn then run again.
        let mut study = Self::of_outcome(table, data, recipe)?;
        let held_out = study.held_out()?;
        recipe.outcome.check_both(study.train.iter().map(|&row| study.defaulted[row]))?;
        (study.test, study.train) = study.train.iter().partition(|&&row| held_out[row]);
        if [false, true].iter().any(|&side| study.train.iter().all(|&row| study.defaulted[row] == side)) {
            return Err(Problem::NothingToLearnFrom.into());
        }
        study.warnings.extend(study.divided_groups()?.map(Notice::from));
        study.learn()
    }

    /// The same study begun afresh, to be tested on some of its training rows.
    pub fn without(&self, held_out: &[bool]) -> Result<Self, Notice> {
        let (test, train) = self.train.iter().partition(|&&row| held_out[row]);
        Self { train, test, ..Self::of_outcome(self.table, self.data, self.recipe)? }.learn()
    }

    /// Every row with a known outcome counts as a training row, and there are no candidates yet.
    pub fn of_outcome(table: &'a Table, data: &'a Data, recipe: &'a Recipe) -> Result<Self, Notice> {
        let view = View::prepared(table, &data.steps, Teacher { weights: None, seed: recipe.seed })?;
        let known = recipe.outcome.resolve(&view)?;
        let warnings = [known.warnings, view.warnings.clone()].concat();
        let (mut train, mut weights) = (known.rows, None);
        if let Some(name) = &recipe.weight {
            let (column, numbers) = view.numbers(name)?;
            if column.name == view.column(&recipe.outcome.column)?.name {
                return Err(Problem::OutcomeAsWeight { column: column.name.clone() }.into());
            } else if let Some(&row) = train.iter().find(|&&row| numbers[row].is_nan() || numbers[row] < 0.0) {
                return Err(Problem::Weight { column: column.name.clone(), line: view.lines[row] }.into());
            }
            train.retain(|&row| numbers[row] > 0.0);
            weights = Some(numbers.to_vec());
        }
        Ok(Self {
            table,
            data,
            recipe,
            view,
            defaulted: known.defaulted,
            weights,
            train,
            test: Vec::new(),
            candidates: Vec::new(),
            filled: Vec::new(),
            warnings,
        })
    }

    /// Finds the candidates, and has every step that learns do so from the training rows alone.
    fn learn(mut self) -> Result<Self, Notice> {
        self.recipe.outcome.check_both(self.train.iter().map(|&row| self.defaulted[row]))?;
        self.candidates = candidates(&self.view, self.recipe, &mut self.warnings)?;
        let missing = self.recipe.blanks();
        let relearn = self.data.steps.iter().any(Step::learns);
        if missing == Missing::Drop && !relearn {
            return Ok(self);
        }
        let mut weights = vec![0.0; self.table.rows()];
        self.train.iter().for_each(|&row| weights[row] = self.weights.as_ref().map_or(1.0, |weights| weights[row]));
        let teacher = Teacher { weights: Some(&weights), seed: self.recipe.seed };
        if relearn {
            self.view = View::prepared(self.table, &self.data.steps, teacher)?;
        }
        if missing != Missing::Drop {
            self.fill(missing, teacher)?;
        }
        Ok(self)
    }

    /// Every candidate gets a fill value, even one with no blank yet, so that applicants may have some.
    fn fill(&mut self, missing: Missing, teacher: Teacher) -> Result<(), Notice> {
        let mut filled = Vec::new();
        for place in self.candidates.clone() {
            let column = &self.view.columns[place];
            let name = column.name.clone();
            let blank_rows: Vec<usize> = self.train.iter().copied().filter(|&row| column.is_missing(row)).collect();
            let blanks = blank_rows.len();
            self.filled.push((name.clone(), self.cases(&blank_rows).totals().iter().sum()));
            let mut with = if missing == Missing::Draw { Imputation::Draw } else { Imputation::Typical };
            if missing == Missing::Flag && blanks > 0 {
                if column.numbers().is_some() {
                    self.candidates.push(self.view.columns.len());
                    self.view.apply(&Step::blank_flag(&name), teacher)?;
                } else {
                    with = Imputation::Value(BLANK_LEVEL.into());
                }
            }
            self.view.apply(&Step::Impute { column: name.clone(), with }, teacher)?;
            filled.extend((blanks > 0).then_some((name, blanks)));
        }
        self.warnings.extend((!filled.is_empty()).then(|| Warning::Filled(filled).into()));
        Ok(())
    }

    pub fn candidates(&self) -> Vec<&Column> {
        self.candidates.iter().map(|&place| &*self.view.columns[place]).collect()
    }

    pub fn cases(&self, rows: &[usize]) -> Cases {
        let weights = self.weights.as_ref().map(|weights| take(weights, rows)).map(Cow::into_owned);
        Cases { outcome: take(&self.defaulted, rows).into_owned(), weights }
    }

    /// The names of the variables that must stay, as the table spells them.
    pub fn forced(&self) -> Result<Vec<&str>, Notice> {
        self.recipe.forced.iter().map(|name| Ok(self.view.column(name)?.name.as_str())).collect()
    }

    pub fn expected(&self, column: &str) -> Option<Direction> {
        let own = self.recipe.expected.iter().rfind(|(name, _)| cell::fold(name) == cell::fold(column));
        own.map(|(_, direction)| *direction).or_else(|| {
            self.data.steps.iter().find_map(|step| {
                if let Step::Formula { name, expected, .. } = step
                    && name.trim() == column
                {
                    *expected
                } else {
                    None
                }
            })
        })
    }
}

/// The columns that a recipe asks for, or else every usable one.
fn candidates(view: &View, recipe: &Recipe, warnings: &mut Vec<Notice>) -> Result<Vec<usize>, Notice> {
    let reserved = recipe.reserved().map(|name| view.place(name)).collect::<Result<Vec<_>, _>>()?;
    let excluded = recipe.excluded.iter().map(|name| view.place(name)).collect::<Result<Vec<_>, _>>()?;
    let (mut places, mut left_out) = (Vec::new(), Vec::new());
    if recipe.predictors.is_none() {
        for (place, column) in
            view.columns.iter().enumerate().filter(|(place, _)| !reserved.contains(place) && !excluded.contains(place))
        {
            // To a scorecard, one value and some blanks are two bins.
            let two_bins = recipe.scorecard.is_some() && (1..view.lines.len()).contains(&column.missing());
            match view.unusable(column).filter(|why| !(two_bins && *why == Unusable::Constant)) {
                Some(why) => left_out.push((column.name.clone(), why)),
                None => places.push(column.check().map(|()| place)?),
            }
        }
    }
    for name in recipe.predictors.iter().flatten().chain(&recipe.forced) {
        let place = view.place(name)?;
        if excluded.contains(&place) && recipe.forced.contains(name) {
            return Err(Problem::ForcedAndExcluded { column: name.clone() }.into());
        } else if excluded.contains(&place) {
            continue;
        }
        let column = view.column(name)?;
        if reserved.contains(&place) || view.unusable(column) == Some(Unusable::DefinesOutcome) {
            return Err(Problem::OutcomeAsPredictor { column: column.name.clone() }.into());
        } else if column.kind == Kind::Date {
            return Err(Problem::DateAsPredictor { column: column.name.clone() }.into());
        } else if !places.contains(&place) {
            left_out.retain(|(name, _)| *name != column.name);
            places.push(place);
        }
    }
    let is_number = |name: &str| view.place(name).is_ok_and(|place| view.columns[place].numbers().is_some());
    let aimless = recipe.expected.iter().filter(|(name, _)| !is_number(name));
    warnings.extend(aimless.map(|(name, _)| Warning::NoSign { column: name.clone() }.into()));
    warnings.extend((!left_out.is_empty()).then(|| Warning::ColumnsLeftOut(left_out).into()));
    if places.is_empty() { Err(Problem::NoPredictors.into()) } else { Ok(places) }
}
