//! A table as a recipe sees it: prepared, with its outcome, its weights, and the rows to learn from and to test on.

use std::borrow::Cow;

use ardoise_table::{Column, Kind, Table, cell};

use crate::inspect::Unusable;
use crate::prepare::{Imputation, Step, Teacher};
use crate::problem::Problem;
use crate::recipe::{Direction, Missing, Recipe, Split};
use crate::simulate::Draws;
use crate::view::{View, take};
use crate::warning::Warning;
use crate::{Data, Notice};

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
        let mut study = Self::outline(table, data, recipe, Teacher { weights: None, seed: recipe.seed })?;
        let held_out = study.held_out()?;
        study.hold_out(&held_out);
        study.learn()
    }

    fn outline(table: &'a Table, data: &'a Data, recipe: &'a Recipe, teacher: Teacher) -> Result<Self, Notice> {
        let view = View::prepared(table, &data.steps, teacher)?;
        let known = recipe.outcome.resolve(&view)?;
        let mut warnings = [known.warnings, view.warnings.clone()].concat();
        let (mut train, mut weights) = (known.rows, None);
        if let Some(name) = &recipe.weight {
            let (column, numbers) = view.numbers(name)?;
            if let Some(&row) = train.iter().find(|&&row| numbers[row].is_nan() || numbers[row] < 0.0) {
                return Err(Problem::Weight { column: column.name.clone(), line: view.lines[row] }.into());
            }
            train.retain(|&row| numbers[row] > 0.0);
            weights = Some(numbers.to_vec());
        }
        let candidates = candidates(&view, recipe, &mut warnings)?;
        Ok(Self {
            table,
            data,
            recipe,
            view,
            defaulted: known.defaulted,
            weights,
            train,
            test: Vec::new(),
            candidates,
            warnings,
        })
    }

    /// For each row of the table, whether the recipe keeps it unseen.
    fn held_out(&self) -> Result<Vec<bool>, Notice> {
        let mut held_out = vec![false; self.table.rows()];
        match &self.recipe.split {
            Split::None => {}
            Split::Holdout(share) if *share > 0.0 && *share < 1.0 => {
                for rows in self.shuffled() {
                    rows[..(share * rows.len() as f64).round() as usize].iter().for_each(|&row| held_out[row] = true);
                }
            }
            Split::Holdout(_) => return Err(Problem::Share { most: 1.0 }.into()),
            Split::Column(name) => {
                let column = self.view.column(name)?;
                let labels = column.labels();
                let sides: Vec<String> = labels.levels.iter().map(cell::fold).collect();
                for &row in &self.train {
                    held_out[row] = match sides.get(labels.codes[row] as usize).map_or("", |side| side) {
                        "test" => true,
                        "train" | "apprentissage" => false,
                        other => {
                            return Err(Problem::Split {
                                column: column.name.clone(),
                                value: other.into(),
                                line: self.view.lines[row],
                            }
                            .into());
                        }
                    };
                }
            }
        }
        Ok(held_out)
    }

    /// The sound training rows and the defaults, each in an order drawn with the seed.
    fn shuffled(&self) -> [Vec<usize>; 2] {
        let mut draws = Draws::new(self.recipe.seed.into());
        [false, true].map(|side| {
            let mut rows: Vec<usize> = self.train.iter().copied().filter(|&row| self.defaulted[row] == side).collect();
            draws.shuffle(&mut rows);
            rows
        })
    }

    fn hold_out(&mut self, held_out: &[bool]) {
        (self.test, self.train) = self.train.iter().partition(|&&row| held_out[row]);
    }

    /// Has every step that learns do so from the training rows alone.
    fn learn(mut self) -> Result<Self, Notice> {
        self.recipe.outcome.check_both(self.train.iter().map(|&row| self.defaulted[row]))?;
        let with = match self.recipe.missing {
            Missing::Drop => None,
            Missing::Impute => Some(Imputation::Typical),
            Missing::Draw => Some(Imputation::Draw),
        };
        let relearn = self.data.steps.iter().any(Step::learns);
        if with.is_none() && !relearn {
            return Ok(self);
        }
        let mut weights = vec![0.0; self.table.rows()];
        self.train.iter().for_each(|&row| weights[row] = self.weights.as_ref().map_or(1.0, |weights| weights[row]));
        let teacher = Teacher { weights: Some(&weights), seed: self.recipe.seed };
        if relearn {
            self.view = View::prepared(self.table, &self.data.steps, teacher)?;
        }
        let mut filled = Vec::new();
        for (place, with) in self.candidates.iter().filter_map(|&place| Some((place, with.clone()?))) {
            let column = &self.view.columns[place];
            let (name, blanks) =
                (column.name.clone(), self.train.iter().filter(|&&row| column.is_missing(row)).count());
            self.view.apply(&Step::Impute { column: name.clone(), with }, teacher)?;
            filled.extend((blanks > 0).then_some((name, blanks)));
        }
        self.warnings.extend((!filled.is_empty()).then(|| Warning::Filled(filled).into()));
        Ok(self)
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
    let (mut places, mut left_out) = (Vec::new(), Vec::new());
    if recipe.predictors.is_none() {
        for (place, column) in view.columns.iter().enumerate().filter(|(place, _)| !reserved.contains(place)) {
            // To a scorecard, one value and some blanks are two bins.
            let two_bins = recipe.scorecard.is_some() && (1..view.lines.len()).contains(&column.missing());
            match view.unusable(column).filter(|why| !(two_bins && *why == Unusable::Constant)) {
                Some(why) => left_out.push((column.name.clone(), why)),
                None => places.push(column.check().map(|()| place)?),
            }
        }
    }
    for name in recipe.predictors.iter().flatten().chain(&recipe.forced) {
        let (place, column) = (view.place(name)?, view.column(name)?);
        if reserved.contains(&place) || view.unusable(column) == Some(Unusable::DefinesOutcome) {
            return Err(Problem::OutcomeAsPredictor { column: column.name.clone() }.into());
        } else if column.kind == Kind::Date {
            return Err(Problem::DateAsPredictor { column: column.name.clone() }.into());
        } else if !places.contains(&place) {
            left_out.retain(|(name, _)| *name != column.name);
            places.push(place);
        }
    }
    warnings.extend((!left_out.is_empty()).then(|| Warning::ColumnsLeftOut(left_out).into()));
    if places.is_empty() { Err(Problem::NoPredictors.into()) } else { Ok(places) }
}
