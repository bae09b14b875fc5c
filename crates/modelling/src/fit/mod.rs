//! Fits a regression or a scorecard, and reports on it.

mod analysis;
mod curves;
mod diagnosis;
mod estimates;
mod influence;
mod judgement;
mod names;
mod present;
mod reading;
mod report;
mod scenario;
mod script;
mod unit;

use ardoise_credit::Model;
use ardoise_dataset::{Notice, Session};
use ardoise_stats::roc::Ranking;
use serde::{Deserialize, Serialize};

pub use self::analysis::{
    Analyse, Analysis, LikelihoodRatio, Linearity, Margin, Nested, OddsGroup, PdCurve, PdPoint, ProfileInterval,
    Question, Response, Trimmed, TrimmedTerm,
};
pub use self::curves::Curves;
pub use self::estimates::{Coefficient, Effect};
pub use self::influence::{Diagnose, Influential};
pub use self::judgement::{Judgement, PdFit, Trial};
pub use self::names::Names;
pub use self::present::{Verdict, classification_grid};
pub use self::reading::{Change, Movement, Reading};
pub use self::report::{Report, Tests};
pub use self::scenario::{Setting, Value};
pub use self::script::Script;
use crate::Error;
use crate::calibration::train_and_calibrate;
use crate::estimators::Depth;
use crate::estimators::regression::Regression;
pub use crate::estimators::selection::{Action, SelectionStep};
use crate::kind::ModelKind;
pub use crate::request::Fit;
use crate::sample::Sample;
use crate::scores::{Scores, Unseen};

/// A regression or a scorecard, with all that is shown of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fitted {
    /// Its estimates, tests and warnings.
    pub report: Report,
    /// Its ROC curve on the training rows, by the PDs that [`Self::model`] gives.
    pub curves: Curves,
    /// The ROC curve after each step of the selection.
    pub step_curves: Vec<Vec<[f64; 2]>>,
    /// What scores applicants, calibration included.
    pub model: Model,
    /// For a plain regression, what it takes to do the same elsewhere.
    pub script: Option<Script>,
}

impl Fit {
    /// Refuses a challenger, which has no such report. A recipe that names a challenger is refused: see [`crate::challenge::Challenge`].
    pub fn compute(self, session: &mut Session) -> Result<Fitted, Error> {
        let kind = ModelKind::of(&self.recipe);
        if !kind.is_regression() {
            return Err(Error::NotARegression(kind));
        }
        let table = session.table(&self.data)?;
        let sample = Sample::new(&table, &self.data, &self.recipe)?;
        let trained = train_and_calibrate(&sample, Depth::Explained, session)?;
        let regression = trained.regression.ok_or(Error::NotARegression(kind))?;
        Fitted::new(&sample, trained.model, regression, trained.warnings, session)
    }
}

impl Fitted {
    /// Reports on a regression, and notes in its model what it was fitted on. `warnings` are those of its training.
    pub(crate) fn new(
        sample: &Sample,
        mut model: Model,
        regression: Regression,
        warnings: Vec<Notice>,
        session: &Session,
    ) -> Result<Self, Error> {
        let (mut report, mut curves) = Report::new(sample, &regression);
        // Whole points and a calibration move the PDs, and a threshold must be one of the model that is saved.
        if model.score.points.is_some() || model.score.calibration.is_some() {
            let scores = Scores::of(sample.table, &model, &regression.frame.rows, false)?;
            let cases = sample.cases(&scores.rows);
            curves = Curves::of(&Ranking::weighted(&scores.pds, &cases.outcome, cases.weights.as_deref()));
        }
        report.warnings = diagnosis::warnings(sample, &regression, &report, warnings);
        report.test = Unseen::judge(sample, &model, &mut report.warnings)?;
        let selected: Vec<&str> = report.selected.iter().map(String::as_str).collect();
        report.doubts = sample.doubts(&selected, session)?;
        report.warnings.extend(report.doubts.iter().map(Notice::from));
        report.warnings.extend(sample.table.notes.iter().map(Notice::from));
        model.origin.note = report.origin(sample);
        let script = Script::new(sample, &regression);
        Ok(Self { report, curves, step_curves: regression.step_curves, model, script })
    }
}
