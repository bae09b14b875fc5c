//! Tests and intervals that come from fitting again, on the same rows, with some coefficients held.

use std::ops::Range;

use ardoise_dataset::{Phase, Session};
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::regression::Profile;
use ardoise_table::cell::fold;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::estimators::regression::Regression;
use crate::frame::Predictor;

/// What the model loses without a square, an interaction, or a variable and all that is made from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LikelihoodRatio {
    /// As its [`crate::fit::Effect`] names it.
    pub variable: String,
    /// None if the smaller model cannot be fitted.
    pub test: Option<ChiSquare>,
}

/// The test of a model against a smaller one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Nested {
    /// What the smaller model lacks.
    pub dropped: Vec<String>,
    /// None if it cannot be fitted.
    pub test: Option<ChiSquare>,
}

/// Where the deviance has risen by χ²(1) at 95 %, on each side of a coefficient.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ProfileInterval {
    /// As its [`crate::fit::Coefficient`] names it.
    pub term: String,
    /// None under separation, where one end is infinite.
    pub interval: Option<[f64; 2]>,
}

/// Each predictor that has a term estimated, with the places of its terms.
fn estimated<'r>(regression: &'r Regression) -> Vec<(&'r Predictor<'r>, Range<usize>)> {
    let Regression { frame, fit, .. } = regression;
    let all = frame.predictors.iter().zip(frame.design().term_ranges());
    all.filter(|(_, terms)| fit.estimates[terms.clone()].iter().any(Option::is_some)).collect()
}

pub fn ratios(regression: &Regression, session: &Session) -> Vec<LikelihoodRatio> {
    let Regression { frame, fit, .. } = regression;
    let design = frame.design();
    let profile = Profile::new(fit, &design);
    let test = |(predictor, terms): (&Predictor, Range<usize>)| {
        session.tell(Phase::Fitting, terms.start as f64 / design.terms() as f64);
        // Without its interactions, a variable's test would depend on how the other variable is coded.
        let terms = if predictor.parents().is_empty() { frame.terms_using(&predictor.name) } else { terms.collect() };
        LikelihoodRatio { variable: predictor.name.clone(), test: profile.test(&terms) }
    };
    estimated(regression).into_iter().map(test).collect()
}

/// The smaller model keeps what is named, and the variables that it is made from.
pub fn nested(regression: &Regression, names: &[String]) -> Result<Nested, Error> {
    let all = estimated(regression);
    let mut kept: Vec<&String> = Vec::new();
    for name in names {
        let is_named = |predictor: &&Predictor| {
            let swapped = matches!(predictor.parents(), [a, b] if fold(&format!("{b}:{a}")) == fold(name));
            swapped || fold(&predictor.name) == fold(name)
        };
        let predictors = || all.iter().map(|(predictor, _)| *predictor);
        let found = predictors().find(|predictor| predictor.name == *name).or_else(|| predictors().find(is_named));
        let variables = || predictors().map(|predictor| predictor.name.clone()).collect();
        let predictor = found.ok_or_else(|| Error::NotInModel { name: name.clone(), variables: variables() })?;
        kept.extend([&predictor.name].into_iter().chain(predictor.parents()));
    }
    let dropped: Vec<_> = all.iter().filter(|(predictor, _)| !kept.contains(&&predictor.name)).collect();
    if dropped.is_empty() {
        return Err(Error::NothingToTest);
    }
    let terms: Vec<usize> = dropped.iter().flat_map(|(_, terms)| terms.clone()).collect();
    Ok(Nested {
        dropped: dropped.iter().map(|(predictor, _)| predictor.name.clone()).collect(),
        test: Profile::new(&regression.fit, &regression.frame.design()).test(&terms),
    })
}

pub fn intervals(regression: &Regression, session: &Session) -> Vec<ProfileInterval> {
    let Regression { frame, fit, .. } = regression;
    let design = frame.design();
    let profile = Profile::new(fit, &design);
    let interval = |(place, term): (usize, String)| {
        session.tell(Phase::Fitting, place as f64 / design.terms() as f64);
        ProfileInterval { term, interval: profile.interval(place) }
    };
    frame
        .term_names()
        .into_iter()
        .enumerate()
        .filter(|(place, _)| fit.estimates[*place].is_some())
        .map(interval)
        .collect()
}
