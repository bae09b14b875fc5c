//! Fits a logistic model and judges it.

mod diagnosis;
mod model;
mod report;
mod tables;
mod verdict;

use ardoise_credit::Model;
use ardoise_stats::regression;
use serde::{Deserialize, Serialize};

pub use self::report::{Coefficient, Curves, Effect, Report, Tests};
pub use self::tables::classification_grid;
pub use self::verdict::Verdict;
use crate::frame::{Frame, candidates, complete_rows};
use crate::problem::Problem;
use crate::recipe::Recipe;
use crate::view::View;
use crate::{Data, Notice, Phase, Session, Task};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub data: Data,
    pub recipe: Recipe,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fitted {
    pub report: Report,
    pub curves: Curves,
    pub model: Model,
}

impl Task for Fit {
    const NAME: &'static str = "fit";
    type Report = Fitted;

    fn run(self, session: &mut Session) -> Result<Fitted, Notice> {
        let table = session.table(&self.data)?;
        let view = View::of(&table);
        let known = self.recipe.outcome.resolve(&view)?;
        let mut warnings = known.warnings.clone();
        let columns = candidates(&view, &self.recipe, &mut warnings)?;
        let rows = complete_rows(&view, &columns, &known.rows, &mut warnings)?;
        let frame = Frame::new(&view, &columns, &rows, &known, &self.recipe)?;
        frame.check_size()?;
        let fit = regression::fit(&frame.design(), &mut |share| session.tell(Phase::Fitting, share));
        let fit = fit.map_err(|_| Problem::Singular)?;
        let (mut report, curves) = Report::new(&frame, &fit);
        let score = model::score(&frame, &fit.coefficients());
        let used = columns.iter().filter(|column| score.terms.iter().any(|term| term.variable == column.name));
        let inputs = used.map(|column| model::input(column, &rows, &self.data.options)).collect();
        let model = model::assemble(inputs, score, &self.recipe.outcome, &report);
        report.warnings.extend(warnings);
        report.warnings.extend(table.notes.iter().map(|note| Notice::of(note)));
        Ok(Fitted { report, curves, model })
    }
}
