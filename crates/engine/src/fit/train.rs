//! Follows a recipe on the training rows: bins, filters, selection, then the regression.

use ardoise_credit::model::Link;
use ardoise_stats::regression::{self, Fit, Method};
use ardoise_table::Column;
use ardoise_text::Text;

use super::select::{self, SelectionStep};
use crate::checks::Doubt;
use crate::frame::Frame;
use crate::problem::Problem;
use crate::recipe::{Filters, Recipe, Selection};
use crate::scorecard::{self, Binned};
use crate::study::Study;
use crate::{Notice, Phase, Session, screen};

pub struct Trained<'a> {
    /// The variables that were selected.
    pub frame: Frame<'a>,
    pub fit: Fit,
    /// For a scorecard, the bins of every candidate.
    pub bins: Option<Vec<Binned>>,
    /// What the filters left out, and why.
    pub filtered: Vec<(String, Text)>,
    /// The variables that selection chose among, all of which a row had to have.
    pub offered: Vec<String>,
    pub steps: Vec<SelectionStep>,
    pub step_curves: Vec<Vec<[f64; 2]>>,
    pub warnings: Vec<Notice>,
}

fn method(recipe: &Recipe) -> Result<Method, Problem> {
    let link = match recipe.link {
        Link::Logit => regression::Link::Logit,
        Link::Probit if recipe.firth || recipe.scorecard.is_some() => return Err(Problem::NeedsLogit),
        Link::Probit => regression::Link::Probit,
    };
    Ok(Method { link, firth: recipe.firth, robust: recipe.robust })
}

impl<'a> Trained<'a> {
    pub fn new(study: &'a Study, session: &Session) -> Result<Self, Notice> {
        let (recipe, mut warnings) = (study.recipe, study.warnings.clone());
        let method = method(recipe)?;
        recipe.scorecard.iter().try_for_each(|points| points.check())?;
        let bins = recipe.scorecard.map(|_| scorecard::bin_all(study, session)).transpose()?;
        let mut filtered = Vec::new();
        if bins.is_some() || recipe.filters != Filters::default() {
            filtered.extend(
                screen::screen(study, bins.as_deref(), session)?
                    .into_iter()
                    .filter_map(|own| Some((own.name, own.dropped?))),
            );
        }
        let passed = |column: &Column| filtered.iter().all(|(name, _)| *name != column.name);
        // What a filter drops for want of a bin may be worth one.
        let unbinned = bins.iter().flatten().filter(|binned| filtered.iter().any(|(name, _)| *name == binned.name));
        warnings
            .extend(unbinned.flat_map(|binned| &binned.warnings).filter(|warning| !warning.fixes.is_empty()).cloned());
        let mut frame = match &bins {
            Some(bins) => {
                let own = study.candidates().into_iter().zip(bins).filter(|(column, _)| passed(column));
                let predictors = own.map(|(column, binned)| binned.predictor(column, &study.train)).collect();
                Frame { rows: study.train.clone(), cases: study.cases(&study.train), predictors, blanks: None }
            }
            None => Frame::new(
                study,
                &study.candidates().into_iter().filter(|column| passed(column)).collect::<Vec<_>>(),
                &mut warnings,
            )?,
        };
        let offered: Vec<String> = frame.predictors.iter().map(|predictor| predictor.name.clone()).collect();
        let (mut steps, mut step_curves) = (Vec::new(), Vec::new());
        if let Some(selection) = recipe.selection {
            frame.check_size(matches!(selection, Selection::Backward | Selection::Aic | Selection::Bic))?;
            let forced = study.forced()?;
            let forced: Vec<bool> = offered.iter().map(|name| forced.contains(&name.as_str())).collect();
            let path = select::run(&frame, Method { robust: false, ..method }, selection, &forced, session)?;
            let mut included = path.included.into_iter();
            frame.predictors.retain(|_| included.next() == Some(true));
            (steps, step_curves) = (path.steps, path.curves);
        }
        if frame.predictors.is_empty() {
            // A variable that separates perfectly enters first, fails its Wald test, and so ends the selection.
            let names: Vec<&str> = offered.iter().map(String::as_str).collect();
            let doubts = session.checks.of_variables(study, &names)?;
            let leaks: Vec<String> = doubts.into_iter().filter(Doubt::is_leak).map(|doubt| doubt.column).collect();
            return Err(if leaks.is_empty() { Problem::NothingSelected } else { Problem::SelectionLeaks(leaks) }.into());
        }
        frame.check_size(true)?;
        let fit = regression::fit(&frame.design(), method, None, &mut |share| session.tell(Phase::Fitting, share))
            .map_err(|_| Problem::Singular)?;
        Ok(Self { frame, fit, bins, filtered, offered, steps, step_curves, warnings })
    }

    pub fn binned(&self, name: &str) -> Option<&Binned> {
        self.bins.as_ref()?.iter().find(|binned| binned.name == name)
    }
}
