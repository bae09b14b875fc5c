//! Follows a recipe on the training rows: bins, filters, selection, then the regression.

use ardoise_credit::model::Link;
use ardoise_dataset::checks::Doubt;
use ardoise_dataset::{Notice, Phase, Session};
use ardoise_stats::Design;
use ardoise_stats::regression::{self, Failure, Fit, Method};
use ardoise_table::Column;
use ardoise_text::Text;

use super::selection::{self, SelectionStep};
use crate::frame::Frame;
use crate::recipe::{Filters, Recipe, Selection};
use crate::sample::Sample;
use crate::scorecard::Binned;
use crate::{Error, Warning, scorecard, screen};

/// A logit, a probit or a scorecard, as it was estimated.
pub struct Regression<'a> {
    /// The variables that were selected.
    pub frame: Frame<'a>,
    pub fit: Fit,
    estimation: Estimation,
    /// For a scorecard, the bins of every candidate.
    pub bins: Option<Vec<Binned>>,
    /// What the filters left out, and why.
    pub filtered: Vec<(String, Text)>,
    /// The variables that selection chose among, all of which a row had to have.
    pub offered: Vec<String>,
    pub steps: Vec<SelectionStep>,
    pub step_curves: Vec<Vec<[f64; 2]>>,
}

/// What it takes to estimate on a frame's rows.
struct Estimation {
    method: Method,
    /// The cluster of each row, if errors are clustered.
    clusters: Option<Vec<u32>>,
}

impl Estimation {
    fn run(&self, design: &Design, start: Option<&[f64]>, progress: &mut dyn FnMut(f64)) -> Result<Fit, Failure> {
        let mut fit = regression::fit(design, self.method, start, progress)?;
        self.clusters.iter().for_each(|clusters| fit.cluster(design, clusters));
        Ok(fit)
    }
}

fn method(recipe: &Recipe) -> Result<Method, Error> {
    let link = match recipe.link {
        Link::Logit => regression::Link::Logit,
        Link::Probit if recipe.firth || recipe.scorecard.is_some() => return Err(Error::NeedsLogit),
        Link::Probit => regression::Link::Probit,
    };
    Ok(Method { link, firth: recipe.firth, robust: recipe.robust })
}

impl<'a> Regression<'a> {
    pub fn new(sample: &'a Sample, warnings: &mut Vec<Notice>, session: &Session) -> Result<Self, Error> {
        let recipe = sample.recipe;
        let method = method(recipe)?;
        if let Some(points) = recipe.scorecard {
            points.check()?;
        }
        let bins = recipe.scorecard.map(|_| scorecard::bin_all(sample, session)).transpose()?;
        let mut filtered = Vec::new();
        if bins.is_some() || recipe.filters != Filters::default() {
            filtered.extend(
                screen::screen(sample, bins.as_deref(), session)?
                    .into_iter()
                    .filter_map(|variable| Some((variable.name, variable.dropped?))),
            );
        }
        let passed = |column: &Column| filtered.iter().all(|(name, _)| *name != column.name);
        // What a filter drops for want of a bin may be worth one.
        let unbinned = bins.iter().flatten().filter(|binned| filtered.iter().any(|(name, _)| *name == binned.name));
        warnings
            .extend(unbinned.flat_map(|binned| &binned.warnings).filter(|warning| !warning.fixes.is_empty()).cloned());
        let mut frame = match &bins {
            Some(bins) => {
                let kept = sample.candidates().into_iter().zip(bins).filter(|(column, _)| passed(column));
                let predictors = kept.map(|(column, binned)| binned.predictor(column, &sample.train)).collect();
                Frame { rows: sample.train.clone(), cases: sample.cases(&sample.train), predictors, blanks: None }
            }
            None => sample.frame(
                &sample.candidates().into_iter().filter(|column| passed(column)).collect::<Vec<_>>(),
                warnings,
            )?,
        };
        if bins.is_none() {
            let unmade: Vec<_> = frame.add(&recipe.terms).map_err(Error::Term)?.into_iter().cloned().collect();
            warnings.extend((!unmade.is_empty()).then(|| Warning::TermsFiltered(unmade).into()));
        } else if !recipe.terms.is_empty() {
            warnings.push(Warning::TermsInScorecard(recipe.terms.clone()).into());
        }
        let offered: Vec<String> = frame.predictors.iter().map(|predictor| predictor.name.clone()).collect();
        let mut steps = Vec::new();
        let mut step_curves = Vec::new();
        if let Some(selection) = recipe.selection {
            frame.check_size(matches!(selection, Selection::Backward | Selection::Aic | Selection::Bic))?;
            let forced = sample.forced()?;
            let forced: Vec<bool> = offered.iter().map(|name| forced.contains(&name.as_str())).collect();
            let path = selection::run(&frame, Method { robust: false, ..method }, selection, &forced, session)?;
            let mut included = path.included.into_iter();
            frame.predictors.retain(|_| included.next() == Some(true));
            steps = path.steps;
            step_curves = path.curves;
        }
        if frame.predictors.is_empty() {
            // A variable that separates perfectly enters first, fails its Wald test, and so ends the selection.
            let names: Vec<&str> = offered.iter().map(String::as_str).collect();
            let doubts = sample.doubts(&names, session)?;
            let leaks: Vec<String> = doubts.into_iter().filter(Doubt::is_leak).map(|doubt| doubt.column).collect();
            return Err(if leaks.is_empty() { Error::NothingSelected } else { Error::SelectionLeaks(leaks) });
        }
        frame.check_size(true)?;
        let estimation = Estimation { method, clusters: sample.clusters(&frame.rows, warnings)? };
        let fit = estimation
            .run(&frame.design(), None, &mut |share| session.tell(Phase::Fitting, share))
            .map_err(|_| Error::Singular)?;
        Ok(Self { frame, fit, estimation, bins, filtered, offered, steps, step_curves })
    }

    /// Fits another design on the same rows, by the same method. It is fastest if its first terms are the frame's.
    pub fn refit(&self, design: &Design) -> Result<Fit, Failure> {
        let mut start = self.fit.coefficients();
        start.resize(design.terms(), 0.0);
        // Separated estimates are far out, and no place to start from.
        self.estimation.run(design, (self.fit.separated_rows == 0).then_some(&start[..]), &mut |_| {})
    }

    /// The bins of one variable of a scorecard.
    pub fn binned(&self, name: &str) -> Option<&Binned> {
        self.bins.as_ref()?.iter().find(|binned| binned.name == name)
    }
}
