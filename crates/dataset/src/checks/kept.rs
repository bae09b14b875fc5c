//! Runs the checks once for a file and an outcome.

use ardoise_table::{Column, Table};

use super::{Checks, Doubt, against_outcome, among};
use crate::outcome::Outcome;
use crate::view::View;
use crate::{Data, Error, Observed};

impl Checks {
    /// The doubts that need no outcome. `view` is `data` as prepared.
    pub fn of_columns(&self, data: &Data, view: &View) -> Vec<Doubt> {
        let mut kept = self.of_columns.borrow_mut();
        kept.take_if(|(checked, _)| checked != data);
        let columns: Vec<&Column> = view.columns.iter().map(|column| &**column).collect();
        kept.get_or_insert_with(|| (data.clone(), among(view, &columns, &data.options))).1.clone()
    }

    /// Those, and the doubts that the outcome raises.
    pub fn against_outcome(
        &self,
        table: &Table,
        data: &Data,
        outcome: &Outcome,
        weight: Option<&str>,
    ) -> Result<Vec<Doubt>, Error> {
        let question = (data.clone(), outcome.clone(), weight.map(String::from));
        let mut kept = self.against_outcome.borrow_mut();
        if let Some((_, doubts)) = kept.as_ref().filter(|(checked, _)| *checked == question) {
            return Ok(doubts.clone());
        }
        // On every row, and before any blank is filled, so that each task reaches the same verdict.
        let whole = Observed::new(table, data, outcome, weight, 0)?;
        let mut doubts = against_outcome(&whole.view, &data.options, &whole.rows, &whole.cases());
        doubts.extend(self.of_columns(data, &whole.view));
        *kept = Some((question, doubts.clone()));
        Ok(doubts)
    }
}
