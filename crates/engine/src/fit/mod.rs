//! Fits a model and judges it.

mod code;
mod diagnosis;
mod influence;
pub(crate) mod model;
mod report;
mod select;
mod tables;
mod train;

mod verdict;

use ardoise_credit::Model;
use serde::{Deserialize, Serialize};

pub use self::code::Script;
pub use self::influence::{Diagnose, Influential};
pub use self::report::{Coefficient, Curves, Effect, Report, Tests};
pub use self::select::{Action, SelectionStep};
pub use self::tables::classification_grid;
pub(crate) use self::train::Trained;
pub use self::verdict::Verdict;
pub(crate) use self::verdict::choices;
use crate::recipe::Recipe;
use crate::study::Study;
use crate::{Data, Notice, Session, Task, learn};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub data: Data,
    pub recipe: Recipe,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fitted {
    pub report: Report,
    pub curves: Curves,
    /// The ROC curve after each step of the selection.
    pub step_curves: Vec<Vec<[f64; 2]>>,
    pub model: Model,
    /// For a plain regression, what it takes to do the same elsewhere.
    pub script: Option<Script>,
}

impl Task for Fit {
    const NAME: &'static str = "fit";
    type Report = Fitted;

    fn run(self, session: &mut Session) -> Result<Fitted, Notice> {
        let table = session.table(&self.data)?;
        let study = Study::new(&table, &self.data, &self.recipe)?;
        let trained = Trained::new(&study, session)?;
        let (mut report, curves) = Report::new(&study, &trained);
        let mut model = model::build(&study, &trained.frame, model::score(&study, &trained))?;
        learn::calibrate(&study, &mut model, session)?;
        report.test = learn::Unseen::judge(&study, &model, &mut report.warnings)?;
        let selected: Vec<&str> = report.selected.iter().map(String::as_str).collect();
        report.doubts = session.checks.of_variables(&study, &selected)?;
        report.warnings.extend(report.doubts.iter().map(Notice::from));
        model.origin.note = model::origin(&study, &report);
        report.warnings.extend(table.notes.iter().map(Notice::from));
        let script = Script::new(&study, &trained);
        Ok(Fitted { report, curves, step_curves: trained.step_curves, model, script })
    }
}
