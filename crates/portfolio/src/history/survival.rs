//! When the loans of a history default: by one method for a screen, or by all of them for a program.

use ardoise_dataset::{Notice, Session};
use ardoise_stats::survival::Step;
use serde::Serialize;

use super::cox::{CoxModel, CoxReport, CoxResults};
use super::curves::{Curve, Curves};
use super::error::Error;
use super::hazard::{HazardModel, HazardReport};
use super::panel::{Counts, Panel};
use super::warning::Warning;
use super::{History, Method, predictors};

/// What one method finds in a history.
pub struct Survival {
    pub(super) counts: Counts,
    /// How long one unit of age lasts.
    pub(super) period_months: Option<f64>,
    pub(super) results: Results,
    pub(super) warnings: Vec<Warning>,
}

pub enum Results {
    KaplanMeier(Curves),
    Cox(Box<CoxResults>),
    /// Its rates are by age if the file has no periods.
    Hazard {
        report: HazardReport,
        by_age: bool,
    },
}

/// What every method finds in a history.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    /// The rows at risk that have a value for every predictor.
    pub rows_used: usize,
    /// How many the history has, if a column tells them apart.
    pub loans: Option<usize>,
    /// The defaults among the rows used.
    pub events: usize,
    /// How long one unit of age lasts, if that is known.
    pub period_months: Option<f64>,
    /// Absent if there is no predictor.
    #[serde(flatten)]
    pub cox: Option<CoxReport>,
    /// The curve of the whole history.
    pub kaplan_meier: Vec<Step>,
    /// One curve for each value of [`History::group`].
    pub groups: Vec<Curve>,
    /// Absent unless it was asked for.
    pub hazard: Option<HazardReport>,
    /// Those of every method. One that two methods share is given once.
    pub warnings: Vec<Notice>,
}

impl History {
    /// Applies one method. The result has no language.
    pub(crate) fn survival(&self, method: Method, session: &mut Session) -> Result<Survival, Error> {
        let table = session.table(&self.data)?;
        let panel = Panel::new(&table, self)?;
        let mut warnings = panel.warnings.clone();
        let counts;
        let results = match method {
            Method::KaplanMeier => {
                counts = panel.counts(&panel.rows);
                Results::KaplanMeier(Curves::estimate(&panel)?)
            }
            Method::Cox => {
                let frame = predictors::frame(&panel, &mut warnings)?;
                counts = panel.counts(&frame.rows);
                let model = CoxModel::fit(&panel, frame, session, &mut warnings)?;
                Results::Cox(Box::new(model.results(&panel)?))
            }
            Method::Hazard => {
                let model = HazardModel::fit(&panel, session, &mut warnings)?;
                counts = panel.counts(&model.frame.rows);
                Results::Hazard { report: model.report(&panel, session)?, by_age: panel.periods.is_none() }
            }
        };
        Ok(Survival { counts, period_months: panel.period_months(), results, warnings })
    }

    /// The Kaplan-Meier curves and the Cox model. With `hazard`, the discrete-time model is fitted too.
    pub fn report(&self, hazard: bool, session: &mut Session) -> Result<Report, Notice> {
        Ok(Report::of(self, hazard, session)?)
    }
}

impl Report {
    fn of(history: &History, with_hazard: bool, session: &mut Session) -> Result<Self, Error> {
        let table = session.table(&history.data)?;
        let panel = Panel::new(&table, history)?;
        let curves = Curves::estimate(&panel)?;
        let mut warnings = panel.warnings.clone();
        let frame = predictors::frame(&panel, &mut warnings)?;
        let counts = panel.counts(&frame.rows);
        let mut report = Self {
            rows_used: counts.rows,
            loans: panel.loans,
            events: counts.defaults,
            period_months: panel.period_months(),
            cox: None,
            kaplan_meier: curves.whole,
            groups: curves.groups,
            hazard: None,
            warnings: Vec::new(),
        };
        if !frame.predictors.is_empty() {
            let model = CoxModel::fit(&panel, frame, session, &mut warnings)?;
            report.cox = Some(model.results(&panel)?.report);
        }
        report.warn(warnings);
        if with_hazard {
            let mut warnings = Vec::new();
            report.hazard = Some(HazardModel::fit(&panel, session, &mut warnings)?.report(&panel, session)?);
            report.warn(warnings);
        }
        Ok(report)
    }

    /// Adds one method's warnings, except those that an earlier method gave.
    fn warn(&mut self, warnings: Vec<Warning>) {
        let mut notices: Vec<Notice> = warnings.into_iter().map(Notice::from).collect();
        notices.retain(|notice| !self.warnings.contains(notice));
        self.warnings.extend(notices);
    }
}
