//! The request for a book's expected credit loss: the user's choices, and their ranges.

use ardoise_credit::ecl::{Repayment, Staging};
use ardoise_dataset::field::Field;
use serde::{Deserialize, Serialize};

use crate::book::Loans;
use crate::history::structure::{LONGEST, Source};
use crate::history::{History, Migration};
use crate::range::{OutOfRange, POSITIVE, SHARE, Setting, at_least};

/// Asks what provision a book calls for.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Ecl {
    /// The book.
    pub loans: Loans,
    /// The stages, the scenarios, and what the book does not say.
    pub terms: Terms,
    /// What the term structure is learnt from, unless it is flat.
    pub history: History,
    /// How the matrix is counted or read, if the term structure comes from one.
    pub migration: Migration,
}

/// Every choice about ECL. Studies keep these, so fields may be added but not renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Terms {
    /// Where the term structure of PDs comes from.
    pub source: Source,
    /// The thresholds between stages.
    pub staging: Staging,
    /// Stands in for a blank LGD.
    pub lgd: f64,
    /// Stands in for a blank CCF.
    pub ccf: f64,
    /// Stands in for a blank kind of repayment.
    pub repayment: Repayment,
    /// Stands in for a blank interest rate. Without it, the rate of the model's grade does.
    pub rate: Option<f64>,
    /// Stands in for a blank number of months left.
    pub months: Option<f64>,
    /// None is one central scenario.
    pub scenarios: Vec<Scenario>,
    /// Of the one-factor formula.
    pub correlation: f64,
    /// Whether the PDs are means over a cycle, rather than those of the central economy.
    pub through_the_cycle: bool,
    /// The reference or line of a loan to break down month by month.
    pub breakdown: Option<String>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            source: Source::Flat,
            staging: Staging::default(),
            lgd: 0.45,
            ccf: 0.75,
            repayment: Repayment::Bullet,
            rate: None,
            months: None,
            scenarios: Vec::new(),
            correlation: 0.12,
            through_the_cycle: false,
            breakdown: None,
        }
    }
}

/// A future of the economy. Each path has one value a year, and its last value lasts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    /// If it is blank, the scenario goes by its number.
    pub name: String,
    /// Its probability. The weights sum to 1.
    pub weight: f64,
    /// For the one-factor formula: standard deviations from the central economy. Below 0 is worse.
    pub factor: Vec<f64>,
    /// For a model that knows the economy, in place of the factor.
    pub economy: Vec<(String, Vec<f64>)>,
}

impl Terms {
    /// The fields that have one value for all loans here, and whose columns are therefore not guessed.
    pub fn given(&self) -> Vec<Field> {
        [self.rate.map(|_| Field::Rate), self.months.map(|_| Field::Months)].into_iter().flatten().collect()
    }

    /// The scenarios are checked apart, once the term structure is known.
    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        let staging = self.staging;
        Setting::Lgd.share_within(self.lgd, SHARE)?;
        Setting::Ccf.share_within(self.ccf, SHARE)?;
        Setting::Rate.share_within(self.rate, 0.0..=2.0)?;
        Setting::Months.within(self.months, 0.0..=LONGEST as f64)?;
        Setting::Correlation.share_within(self.correlation, 0.0..=0.99)?;
        Setting::LateDays.within(staging.late_days, POSITIVE)?;
        Setting::DefaultDays.within(staging.default_days, at_least(staging.late_days))?;
        Setting::PdRatio.within(staging.pd_ratio, at_least(1.0))?;
        Setting::PdRise.share_within(staging.pd_rise, SHARE)
    }
}

impl Scenario {
    pub(super) fn check(&self) -> Result<(), OutOfRange> {
        Setting::ScenarioWeight.share_within(self.weight, SHARE)?;
        self.factor.iter().try_for_each(|&factor| Setting::ScenarioFactor.within(factor, -8.0..=8.0))
    }
}
