//! A Cox model of the time to default, with its tests and a chosen loan's curve.

use ardoise_dataset::{Phase, Session};
use ardoise_modelling::frame::Frame;
use ardoise_stats::distribution::ChiSquare;
use ardoise_stats::survival::{Concordance, Cox, Proportionality, Spells};
use serde::Serialize;

use super::by_period::{PeriodDefaults, by_period};
use super::coefficients::{Coefficient, coefficients};
use super::drivers::{Driver, drivers};
use super::error::{Error, Setting};
use super::panel::Panel;
use super::warning::Warning;

/// A test is significant below this p-value.
const LEVEL: f64 = 0.05;

/// A Cox model's estimates, its tests, and the survival that it gives.
#[derive(Clone, Debug, Serialize)]
pub struct CoxReport {
    /// One for each term that could be estimated.
    pub coefficients: Vec<Coefficient>,
    /// The partial log-likelihood at the estimates.
    pub log_likelihood: f64,
    /// The same without any variable.
    pub null_log_likelihood: f64,
    /// Of all the variables at once.
    pub tests: Tests,
    /// Of its scores, among loans of the same age.
    pub concordance: Option<Concordance>,
    /// From the earliest. A file without periods has none: by age, the baseline makes the two counts equal.
    pub periods: Vec<PeriodDefaults>,
    /// One test of proportional hazards a variable.
    pub schoenfeld: Vec<Drift>,
    /// The survival at each age at which a row stops.
    pub baseline: Vec<Point>,
    /// The chosen loan's chance of defaulting between the two ages asked for, if it reaches the first.
    pub conditional_pd: Option<f64>,
}

/// The tests of a whole Cox model. The first three ask whether any variable has an effect.
#[derive(Clone, Debug, Serialize)]
pub struct Tests {
    /// From the gain in log-likelihood.
    pub likelihood_ratio: Option<ChiSquare>,
    /// From the slope of the log-likelihood where no variable has an effect.
    pub score: Option<ChiSquare>,
    /// From the estimates and their covariance.
    pub wald: Option<ChiSquare>,
    /// Whether any effect changes with age.
    pub schoenfeld: Option<ChiSquare>,
}

/// Whether one variable's effect changes with age.
#[derive(Clone, Debug, Serialize)]
pub struct Drift {
    /// The name of its column.
    pub variable: String,
    /// Absent if it cannot be computed.
    #[serde(flatten)]
    pub test: Option<ChiSquare>,
}

/// The chance of lasting beyond one age.
#[derive(Clone, Debug, Serialize)]
pub struct Point {
    /// The age, in periods.
    pub time: f64,
    /// With every term at its mean.
    pub survival: f64,
    /// With the chosen loan's values.
    pub profile_survival: f64,
}

/// A fitted model.
pub struct CoxModel<'a> {
    frame: Frame<'a>,
    pub spells: Spells,
    pub fit: Cox,
    pub drivers: Vec<Driver>,
    coefficients: Vec<Coefficient>,
}

/// The report, with what else a reader is shown.
pub struct CoxResults {
    pub report: CoxReport,
    /// They hold the chosen loan's values.
    pub drivers: Vec<Driver>,
    /// The ages of the report's conditional PD.
    pub between: Option<AgeRange>,
    pub proportionality: Proportionality,
}

/// The ages between which a conditional PD runs. Without the first, it runs from the very start.
#[derive(Clone, Copy)]
pub struct AgeRange {
    pub from: Option<f64>,
    pub to: f64,
}

pub fn is_significant(test: Option<ChiSquare>) -> bool {
    test.is_some_and(|test| test.p_value < LEVEL)
}

impl AgeRange {
    /// The ages asked for, if any. They are refused if out of order, or beyond the oldest that was seen.
    fn asked(panel: &Panel, oldest: f64) -> Result<Option<Self>, Error> {
        let [from, to] = panel.history.between;
        let first = from.unwrap_or(0.0);
        Setting::FirstAge.check(from, 0.0, f64::MAX)?;
        Setting::SecondAge.check(to, first, f64::MAX)?;
        let Some(to) = to else { return Ok(None) };
        match [first, to].into_iter().find(|&age| age > oldest) {
            Some(age) => Err(Error::AgeUnseen { age, oldest, period_months: panel.period_months() }),
            None => Ok(Some(Self { from, to })),
        }
    }
}

impl<'a> CoxModel<'a> {
    pub fn fit(panel: &Panel, frame: Frame<'a>, session: &Session, warnings: &mut Vec<Warning>) -> Result<Self, Error> {
        let spells = panel.spells(&frame.rows);
        let mut progress = |share| session.tell(Phase::Fitting, share);
        let fit = Cox::fit(&frame.design().variables, &spells, &mut progress).ok_or(Error::NoContrast)?;
        let coefficients = coefficients(&frame.term_names()[1..], &fit.estimates, true, warnings);
        let drivers = drivers(panel, &frame, &frame.predictors, &fit.estimates);
        Ok(Self { frame, spells, fit, drivers, coefficients })
    }

    /// Tests the model, and applies it to the chosen loan.
    pub fn results(self, panel: &Panel) -> Result<CoxResults, Error> {
        let Self { frame, spells, fit, drivers, coefficients } = self;
        let times = &spells.times;
        let score: f64 = drivers.iter().map(Driver::profile_part).sum::<Result<_, _>>()?;
        let ratio = libm::exp(score - fit.mean_score);
        let between = AgeRange::asked(panel, times[times.len() - 1])?;

        let point = |(&time, &hazard): (&f64, &f64)| Point {
            time,
            survival: libm::exp(-hazard),
            profile_survival: libm::exp(-hazard * ratio),
        };
        let hazard = |age: f64| fit.hazard[..times.partition_point(|&time| time <= age)].last().copied().unwrap_or(0.0);
        let conditional_pd = |ages: AgeRange| -libm::expm1(-ratio * (hazard(ages.to) - ages.from.map_or(0.0, hazard)));

        let proportionality = fit.proportionality(&frame.design().variables, &spells);
        let drift = |(driver, &test): (&Driver, _)| Drift { variable: driver.name.clone(), test };
        let slopes = fit.estimates.iter().map(|estimate| estimate.map_or(0.0, |estimate| estimate.value));
        let scores = frame.design().predict(&[0.0].into_iter().chain(slopes).collect::<Vec<_>>());
        let periods = panel.periods.as_ref().map(|_| by_period(panel, &frame.rows, &fit.expected_events(&spells)));
        let periods = periods.transpose()?.into_iter().flatten().map(|(defaults, _)| defaults);
        let [likelihood_ratio, score, wald] = fit.tests;
        let report = CoxReport {
            coefficients,
            log_likelihood: fit.log_likelihood,
            null_log_likelihood: fit.null_log_likelihood,
            tests: Tests { likelihood_ratio, score, wald, schoenfeld: proportionality.global },
            concordance: spells.concordance(&scores),
            periods: periods.collect(),
            schoenfeld: drivers.iter().zip(&proportionality.tests).map(drift).collect(),
            baseline: times.iter().zip(&fit.hazard).map(point).collect(),
            conditional_pd: between.map(conditional_pd),
        };
        Ok(CoxResults { report, drivers, between, proportionality })
    }
}

impl CoxResults {
    /// The variables whose effect seems to change with age.
    pub fn drifting(&self) -> Vec<String> {
        let drifts = self.report.schoenfeld.iter().filter(|drift| is_significant(drift.test));
        drifts.map(|drift| drift.variable.clone()).collect()
    }
}
