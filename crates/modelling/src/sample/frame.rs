//! From a sample to what an estimator takes.

use ardoise_dataset::Notice;
use ardoise_dataset::blanks::complete_rows;
use ardoise_table::Column;

use super::Sample;
use crate::Error;
use crate::frame::{Frame, Predictor};

impl Sample<'_> {
    /// The training rows that are complete for these columns.
    pub fn frame<'c>(&self, columns: &[&'c Column], warnings: &mut Vec<Notice>) -> Result<Frame<'c>, Error> {
        let (rows, blanks) =
            complete_rows(&self.view, columns, &self.train, &|rows| self.cases(rows).totals(), warnings)?;
        if let Some(blanks) = blanks.as_ref().filter(|blanks| blanks.kept.contains(&0.0)) {
            return Err(Error::OneOutcomeComplete(blanks.clone()));
        }
        let cases = self.cases(&rows);
        let mut references = Vec::new();
        for (name, level) in &self.recipe.references {
            references.push((&self.view.columns[self.view.place(name)?].name, level.as_str()));
        }
        let reference =
            |column: &Column| references.iter().rfind(|(name, _)| **name == column.name).map(|(_, level)| *level);
        let predictors =
            columns.iter().map(|column| Predictor::new(column, &rows, reference(column))).collect::<Result<_, _>>()?;
        Ok(Frame { rows, cases, predictors, blanks })
    }
}
