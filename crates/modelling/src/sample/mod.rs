//! A table as a recipe sees it: prepared, with its outcome, its weights, and the rows to train on and to test on.

mod candidates;
mod clusters;
mod frame;
mod split;

use std::borrow::Cow;

use ardoise_dataset::checks::{Cause, Doubt};
use ardoise_dataset::prepare::{Imputation, Step, Teacher};
use ardoise_dataset::view::{View, take};
use ardoise_dataset::{Cases, Data, Notice, Observed, Session, checks};
use ardoise_table::{Column, Table, cell};

use crate::frame::BLANK_LEVEL;
use crate::recipe::{Direction, Missing, Recipe};
use crate::{Error, Warning};

/// The rows that a model is trained and tested on.
pub struct Sample<'a> {
    pub table: &'a Table,
    pub data: &'a Data,
    pub recipe: &'a Recipe,
    pub view: View<'a>,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    pub weights: Option<Vec<f64>>,
    /// Rows of the table, rising, like those of `test`.
    pub train: Vec<usize>,
    pub test: Vec<usize>,
    /// The places of the columns that may enter the model.
    candidates: Vec<usize>,
    /// Each candidate whose blanks were filled, with the loans that had one.
    pub filled: Vec<(String, f64)>,
    pub warnings: Vec<Notice>,
}

impl<'a> Sample<'a> {
    /// Splits the rows as the recipe says, and prepares the table from the training rows alone.
    pub fn new(table: &'a Table, data: &'a Data, recipe: &'a Recipe) -> Result<Self, Error> {
        // Which rows are for training is only known once the steps have run, so those that need teaching run again.
        let mut sample = Self::of_outcome(table, data, recipe)?;
        let held_out = sample.held_out()?;
        recipe.outcome.check_both(sample.train.iter().map(|&row| sample.defaulted[row]))?;
        (sample.test, sample.train) = sample.train.iter().partition(|&&row| held_out[row]);
        if [false, true].iter().any(|&side| sample.train.iter().all(|&row| sample.defaulted[row] == side)) {
            return Err(Error::NothingToTrainOn);
        }
        sample.warnings.extend(sample.divided_groups()?.map(Notice::from));
        sample.teach()
    }

    /// The same sample begun afresh, to be tested on some of its training rows.
    pub fn without(&self, held_out: &[bool]) -> Result<Self, Error> {
        let (test, train) = self.train.iter().partition(|&&row| held_out[row]);
        Self { train, test, ..Self::of_outcome(self.table, self.data, self.recipe)? }.teach()
    }

    /// Every row with a known outcome counts as a training row, and there are no candidates yet.
    pub fn of_outcome(table: &'a Table, data: &'a Data, recipe: &'a Recipe) -> Result<Self, Error> {
        let Observed { view, rows: train, defaulted, weights, warnings } =
            Observed::new(table, data, &recipe.outcome, recipe.weight.as_deref(), recipe.seed)?;
        Ok(Self {
            table,
            data,
            recipe,
            view,
            defaulted,
            weights,
            train,
            test: Vec::new(),
            candidates: Vec::new(),
            filled: Vec::new(),
            warnings,
        })
    }

    /// What looks wrong in some of its variables.
    pub fn doubts(&self, variables: &[&str], session: &Session) -> Result<Vec<Doubt>, Error> {
        let Self { table, data, recipe, .. } = *self;
        let all = session.checks.against_outcome(table, data, &recipe.outcome, recipe.weight.as_deref())?;
        let mut doubts = checks::bearing_on(&all, variables, &self.view.replay);
        doubts.retain(|doubt| !codes_have_bins(doubt, recipe));
        Ok(doubts)
    }

    /// The same for all its candidates, as warnings.
    pub fn candidate_doubts(&self, session: &Session) -> Result<Vec<Notice>, Error> {
        let names: Vec<&str> = self.candidates().into_iter().map(|column| column.name.as_str()).collect();
        Ok(self.doubts(&names, session)?.iter().map(Notice::from).collect())
    }

    /// Finds the candidates, and teaches the fills and the other steps from the training rows alone.
    fn teach(mut self) -> Result<Self, Error> {
        self.recipe.outcome.check_both(self.train.iter().map(|&row| self.defaulted[row]))?;
        self.candidates = candidates::find(&self.view, self.recipe, &mut self.warnings)?;
        let missing = self.recipe.blanks();
        let reteach = self.data.steps.iter().any(Step::learns);
        if missing == Missing::Drop && !reteach {
            return Ok(self);
        }
        let mut weights = vec![0.0; self.table.rows()];
        self.train.iter().for_each(|&row| weights[row] = self.weights.as_ref().map_or(1.0, |weights| weights[row]));
        let teacher = Teacher { weights: Some(&weights), seed: self.recipe.seed };
        if reteach {
            self.view = View::prepared(self.table, &self.data.steps, teacher)?;
        }
        if missing != Missing::Drop {
            self.fill(missing, teacher)?;
        }
        Ok(self)
    }

    /// Every candidate gets a fill value, even one with no blank yet, so that applicants may have some.
    fn fill(&mut self, missing: Missing, teacher: Teacher) -> Result<(), Error> {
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
                    let label = column.label.as_ref().map(|label| format!("blank({label})"));
                    let flag = self.view.columns.len();
                    self.candidates.push(flag);
                    self.view.apply(&Step::blank_flag(&name), teacher)?;
                    self.view.columns[flag].to_mut().label = label;
                } else {
                    with = Imputation::Value(BLANK_LEVEL.into());
                }
            }
            self.view.apply(&Step::Impute { column: name.clone(), with }, teacher)?;
            if blanks > 0 {
                filled.push((name, blanks));
            }
        }
        if !filled.is_empty() {
            self.warnings.push(Warning::Filled(filled).into());
        }
        Ok(())
    }

    /// The columns that may enter the model.
    pub fn candidates(&self) -> Vec<&Column> {
        self.candidates.iter().map(|&place| &*self.view.columns[place]).collect()
    }

    /// The outcomes and weights of these rows of the table.
    pub fn cases(&self, rows: &[usize]) -> Cases {
        let weights = self.weights.as_ref().map(|weights| take(weights, rows)).map(Cow::into_owned);
        Cases { outcome: take(&self.defaulted, rows).into_owned(), weights }
    }

    /// The names of the variables that must stay, as the table spells them.
    pub fn forced(&self) -> Result<Vec<&str>, Error> {
        self.recipe.forced.iter().map(|name| Ok(self.view.column(name)?.name.as_str())).collect()
    }

    /// The effect that the user expects of a column, from the recipe or else from its formula.
    pub fn expected(&self, column: &str) -> Option<Direction> {
        let stated = self.recipe.expected.iter().rfind(|(name, _)| cell::fold(name) == cell::fold(column));
        stated.map(|(_, direction)| *direction).or_else(|| {
            self.data.steps.iter().find_map(|step| match step {
                Step::Formula { name, expected, .. } if name.trim() == column => *expected,
                _ => None,
            })
        })
    }
}

/// Codes that have bins of their own need not be missing.
fn codes_have_bins(doubt: &Doubt, recipe: &Recipe) -> bool {
    let Cause::MissingCodes { codes, .. } = &doubt.cause else { return false };
    let mut rules = recipe.bins.iter().filter(|rule| cell::fold(&rule.variable) == cell::fold(&doubt.column));
    recipe.scorecard.is_some() && rules.any(|rule| codes.iter().all(|code| rule.special.contains(code)))
}
