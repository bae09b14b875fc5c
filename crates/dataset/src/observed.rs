//! A prepared table, with what became of each of its loans.

use std::borrow::Cow;

use ardoise_table::Table;

use crate::outcome::Outcome;
use crate::prepare::Teacher;
use crate::view::{View, take};
use crate::{Cases, Data, Error, Notice};

/// A prepared table, with what became of each of its loans.
pub struct Observed<'a> {
    /// The table after its steps.
    pub view: View<'a>,
    /// The rows whose outcome is known, and whose weight is not zero.
    pub rows: Vec<usize>,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    /// For each row of the table, if a column gives frequencies.
    pub weights: Option<Vec<f64>>,
    /// What the outcome and the steps left out.
    pub warnings: Vec<Notice>,
}

impl<'a> Observed<'a> {
    /// Steps that learn do so from every row, and draw with `seed`.
    pub fn new(
        table: &'a Table,
        data: &Data,
        outcome: &Outcome,
        weight: Option<&str>,
        seed: u32,
    ) -> Result<Self, Error> {
        let view = View::prepared(table, &data.steps, Teacher { weights: None, seed })?;
        let known = outcome.resolve(&view)?;
        let warnings = [known.warnings, view.warnings.clone()].concat();
        let mut rows = known.rows;
        let mut weights = None;
        if let Some(name) = weight {
            let (column, numbers) = view.numbers(name)?;
            if column.name == view.column(&outcome.column)?.name {
                return Err(Error::OutcomeAsWeight { column: column.name.clone() });
            } else if let Some(&row) = rows.iter().find(|&&row| numbers[row].is_nan() || numbers[row] < 0.0) {
                return Err(Error::Weight { column: column.name.clone(), line: view.lines[row] });
            }
            rows.retain(|&row| numbers[row] > 0.0);
            weights = Some(numbers.to_vec());
        }
        Ok(Self { view, rows, defaulted: known.defaulted, weights, warnings })
    }

    /// The outcome and weight of its rows.
    pub fn cases(&self) -> Cases {
        let weights = self.weights.as_ref().map(|weights| take(weights, &self.rows)).map(Cow::into_owned);
        Cases { outcome: take(&self.defaulted, &self.rows).into_owned(), weights }
    }
}
