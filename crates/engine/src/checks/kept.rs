//! The last doubts found, kept until the file, its preparation or the outcome changes.

use std::cell::RefCell;

use ardoise_table::Column;

use super::{Doubt, against_outcome, among, bearing_on};
use crate::outcome::Outcome;
use crate::recipe::Recipe;
use crate::study::Study;
use crate::view::View;
use crate::{Data, Notice};

/// The file, its outcome and its column of weights.
type Question = (Data, Outcome, Option<String>);

#[derive(Default)]
pub(crate) struct Checks {
    of_columns: RefCell<Option<(Data, Vec<Doubt>)>>,
    against_outcome: RefCell<Option<(Question, Vec<Doubt>)>>,
}

impl Checks {
    /// The doubts that need no outcome. `view` is `data` as prepared.
    pub fn of_columns(&self, data: &Data, view: &View) -> Vec<Doubt> {
        let mut kept = self.of_columns.borrow_mut();
        kept.take_if(|(checked, _)| checked != data);
        let columns: Vec<&Column> = view.columns.iter().map(|column| &**column).collect();
        kept.get_or_insert_with(|| (data.clone(), among(view, &columns, &data.options))).1.clone()
    }

    /// Every doubt that bears on some variables of a study.
    pub fn of_variables(&self, study: &Study, variables: &[&str]) -> Result<Vec<Doubt>, Notice> {
        let Study { table, data, recipe, .. } = *study;
        let question = (data.clone(), recipe.outcome.clone(), recipe.weight.clone());
        let mut kept = self.against_outcome.borrow_mut();
        kept.take_if(|(checked, _)| *checked != question);
        let (_, all) = match &mut *kept {
            Some(kept) => kept,
            None => {
                // On every row, and before any blank is filled, so that each task reaches the same verdict.
                let plain =
                    Recipe { outcome: recipe.outcome.clone(), weight: recipe.weight.clone(), ..Recipe::default() };
                let whole = Study::of_outcome(table, data, &plain)?;
                let mut all = against_outcome(&whole.view, &data.options, &whole.train, &whole.cases(&whole.train));
                all.extend(self.of_columns(data, &whole.view));
                kept.insert((question, all))
            }
        };
        let mut doubts = bearing_on(all, variables, &study.view.replay);
        doubts.retain(|doubt| !doubt.is_answered_by(recipe));
        Ok(doubts)
    }

    /// The same for all its candidates, as warnings.
    pub fn warnings(&self, study: &Study) -> Result<Vec<Notice>, Notice> {
        let names: Vec<&str> = study.candidates().into_iter().map(|column| column.name.as_str()).collect();
        Ok(self.of_variables(study, &names)?.iter().map(Notice::from).collect())
    }
}
