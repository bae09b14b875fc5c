//! Each period's chance of default, as a regression on the loan and the economy.

use ardoise_dataset::view::take;
use ardoise_dataset::{Phase, Session};
use ardoise_modelling::frame::{Frame, Predictor, Values};
use ardoise_stats::Design;
use ardoise_stats::regression::{self, Fit, Link, Method};
use ardoise_stats::survival::Concordance;
use serde::Serialize;

use super::by_period::{PeriodDefaults, by_period};
use super::coefficients::{Coefficient, coefficients};
use super::drivers::{Driver, drivers};
use super::error::Error;
use super::panel::Panel;
use super::predictors;
use super::warning::Warning;

/// A fitted model.
pub struct HazardModel<'a> {
    pub frame: Frame<'a>,
    fit: Fit,
    coefficients: Vec<Coefficient>,
    pub drivers: Vec<Driver>,
    pub formula: HazardFormula,
}

/// What turns a loan's score and age into one period's chance of default.
#[derive(Clone, Copy)]
pub struct HazardFormula {
    link: Link,
    intercept: f64,
    per_age: f64,
    per_log_age: f64,
    /// The effect of age is not extended beyond what was seen.
    oldest: f64,
}

/// A discrete-time hazard's estimates, and the PDs that it gives to the history.
#[derive(Clone, Debug, Serialize)]
pub struct HazardReport {
    /// One for each term that could be estimated, from the intercept.
    pub coefficients: Vec<Coefficient>,
    /// At the estimates.
    pub log_likelihood: f64,
    /// Of its PDs, among loans of the same age.
    pub concordance: Option<Concordance>,
    /// From the earliest.
    pub periods: Vec<PeriodRates>,
}

/// What happened in one period, beside what the model expects.
#[derive(Clone, Debug, Serialize)]
pub struct PeriodRates {
    /// An age, if the file has no periods.
    pub period: String,
    /// On an axis of time: in years if periods are dates.
    #[serde(skip)]
    pub(super) position: f64,
    /// Those at risk.
    pub loans: usize,
    /// Those of them that defaulted.
    pub defaults: usize,
    /// The sum of their PDs.
    pub predicted_defaults: f64,
    /// The mean of their PDs.
    pub point_in_time_pd: f64,
    /// From the same model without the economy.
    pub through_the_cycle_pd: Option<f64>,
}

impl PeriodRates {
    pub(super) fn observed(&self) -> f64 {
        self.defaults as f64 / self.loans as f64
    }
}

impl HazardFormula {
    pub fn probability(self, score: f64, age: f64) -> f64 {
        let age = age.min(self.oldest);
        self.link.probability(self.intercept + score + self.per_age * age + self.per_log_age * libm::log(age))
    }
}

fn regress(design: &Design, link: Link, session: &Session) -> Result<Fit, Error> {
    let method = Method { link, ..Method::default() };
    regression::fit(design, method, None, &mut |share| session.tell(Phase::Fitting, share))
        .map_err(|_| ardoise_modelling::Error::Singular.into())
}

/// The age and its logarithm, as predictors.
fn seasoning(ages: Vec<f64>) -> [Predictor<'static>; 2] {
    let predictor =
        |name: &str, values: Vec<f64>| Predictor { name: name.into(), values: Values::Numbers(values.into()) };
    let logarithms = ages.iter().map(|&age| libm::log(age)).collect();
    [predictor("(Age)", ages), predictor("ln(Age)", logarithms)]
}

impl<'a> HazardModel<'a> {
    pub fn fit(panel: &'a Panel, session: &Session, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        if !panel.is_periodic() {
            return Err(Error::NotPeriodic);
        }
        let history = panel.history;
        let mut frame = predictors::frame(panel, warnings)?;
        let from_file = frame.predictors.len();
        let ages = take(&panel.ages.stops, &frame.rows).into_owned();
        let oldest = ages.iter().copied().fold(1.0, f64::max);
        if history.seasoning {
            frame.predictors.extend(seasoning(ages));
        }
        let link = match history.link {
            ardoise_credit::model::Link::Logit => Link::Logit,
            ardoise_credit::model::Link::Probit => Link::Probit,
        };
        let fit = regress(&frame.design(), link, session)?;
        if !fit.converged && fit.separated_rows == 0 {
            warnings.push(Warning::Modelling(ardoise_modelling::Warning::NotConverged { iterations: fit.iterations }));
        }
        let values = fit.coefficients();
        let mut formula = HazardFormula { link, intercept: values[0], per_age: 0.0, per_log_age: 0.0, oldest };
        if history.seasoning {
            formula.per_age = values[values.len() - 2];
            formula.per_log_age = values[values.len() - 1];
        }
        let coefficients = coefficients(&frame.term_names(), &fit.estimates, false, warnings);
        let drivers = drivers(panel, &frame, &frame.predictors[..from_file], &fit.estimates[1..]);
        Ok(Self { frame, fit, coefficients, drivers, formula })
    }

    /// Each row's PD from the same model fitted without the economy, if it has any such variable.
    fn through_the_cycle(&self, session: &Session) -> Result<Option<Vec<f64>>, Error> {
        let mut design = self.frame.design();
        // The terms of age come after the drivers, and are kept.
        let mut of_economy = self.drivers.iter().map(|driver| driver.of_economy);
        design.variables.retain(|_| of_economy.next() != Some(true));
        if design.variables.len() == self.frame.predictors.len() {
            return Ok(None);
        }
        Ok(Some(regress(&design, self.formula.link, session)?.probabilities(&design)))
    }

    pub fn report(&self, panel: &Panel, session: &Session) -> Result<HazardReport, Error> {
        let rows = &self.frame.rows;
        let point_in_time = self.fit.probabilities(&self.frame.design());
        let through_the_cycle = self.through_the_cycle(session)?;

        let rates = |(counts, places): (PeriodDefaults, Vec<usize>)| {
            let mean = |pds: &[f64]| places.iter().map(|&place| pds[place]).sum::<f64>() / places.len() as f64;
            let PeriodDefaults { period, position, loans, defaults, predicted_defaults } = counts;
            PeriodRates {
                period,
                position,
                loans,
                defaults,
                predicted_defaults,
                point_in_time_pd: mean(&point_in_time),
                through_the_cycle_pd: through_the_cycle.as_deref().map(mean),
            }
        };
        Ok(HazardReport {
            coefficients: self.coefficients.clone(),
            log_likelihood: self.fit.log_likelihood,
            concordance: panel.spells(rows).concordance(&self.frame.design().predict(&self.fit.coefficients())),
            periods: by_period(panel, rows, &point_in_time)?.into_iter().map(rates).collect(),
        })
    }
}
