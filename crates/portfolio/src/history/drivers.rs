//! The variables of a Cox or hazard model, and what each adds to a loan's score.

use ardoise_dataset::view::take;
use ardoise_modelling::frame::{Frame, Predictor, Values};
use ardoise_stats::regression::Estimate;
use ardoise_table::{Decimal, cell, number};

use super::error::Error;
use super::panel::Panel;

/// One variable of a fitted model.
pub struct Driver {
    /// That of its column.
    pub name: String,
    /// Whether it describes the economy, so that scenarios set it rather than loans.
    pub of_economy: bool,
    /// A category's, the reference first.
    levels: Vec<String>,
    /// One for a number, and one a level for a category.
    coefficients: Vec<f64>,
    /// The value of the chosen profile: the user's, else the mean or the commonest level.
    pub profile: String,
    /// A number's mean in the latest period.
    pub latest: f64,
}

impl Driver {
    /// What a value adds to the score, unless it is neither a number nor a known level.
    pub fn part(&self, text: &str, decimal: Decimal) -> Option<f64> {
        match self.levels.is_empty() {
            true => number::parse_either(text, decimal).map(|number| self.times(number.value)),
            false => cell::find(&self.levels, text, decimal).map(|level| self.coefficients[level]),
        }
    }

    /// What a number adds to the score.
    pub fn times(&self, value: f64) -> f64 {
        self.coefficients[0] * value
    }

    /// What the chosen profile's value adds to the score.
    pub fn profile_part(&self) -> Result<f64, Error> {
        let unknown = || match self.levels.is_empty() {
            true => ardoise_dataset::Error::NotNumbers { column: self.name.clone() },
            false => ardoise_dataset::Error::UnknownValue {
                column: self.name.clone(),
                value: self.profile.clone(),
                known: self.levels.clone(),
            },
        };
        Ok(self.part(&self.profile, Decimal::Point).ok_or_else(unknown)?)
    }

    /// The chosen profile's value, if it is a number rather than a level.
    pub fn profile_number(&self) -> Option<f64> {
        self.profile.parse().ok().filter(|_| self.levels.is_empty())
    }
}

/// One driver a predictor. `estimates` has one entry a term, without the intercept.
pub fn drivers(panel: &Panel, frame: &Frame, predictors: &[Predictor], estimates: &[Option<Estimate>]) -> Vec<Driver> {
    let history = panel.history;
    let recent = in_latest_period(panel, &frame.rows);
    let mut values = estimates.iter().map(|estimate| estimate.map_or(0.0, |estimate| estimate.value));
    let driver = |predictor: &Predictor| {
        let is_named = |name: &String| cell::fold(name) == cell::fold(&predictor.name);
        let mut driver = Driver {
            name: predictor.name.clone(),
            of_economy: history.economy.iter().any(is_named),
            levels: Vec::new(),
            coefficients: values.by_ref().take(predictor.variable().terms()).collect(),
            profile: String::new(),
            latest: 0.0,
        };
        match &predictor.values {
            Values::Numbers(_) | Values::Built(_) => {
                let numbers = predictor.quantities().unwrap_or_default();
                driver.profile = frame.mean(numbers).to_string();
                driver.latest = frame.mean(&take(numbers, &recent));
            }
            Values::Levels { codes, levels } => {
                driver.profile = commonest(levels, codes);
                driver.levels = levels.clone();
                driver.coefficients.insert(0, 0.0);
            }
        }
        if let Some((_, chosen)) = history.profile.iter().rfind(|(name, _)| is_named(name)) {
            driver.profile = chosen.clone();
        }
        driver
    };
    predictors.iter().map(driver).collect()
}

/// The places among `rows` of those of the latest period. Without periods, that is all of them.
fn in_latest_period(panel: &Panel, rows: &[usize]) -> Vec<usize> {
    let time = |place: usize| panel.periods.as_ref().map_or(0.0, |periods| periods.places[rows[place]]);
    let last = (0..rows.len()).map(time).fold(0.0, f64::max);
    (0..rows.len()).filter(|&place| time(place) == last).collect()
}

/// Of levels that are as common, the last.
fn commonest(levels: &[String], codes: &[u32]) -> String {
    let mut counts = vec![0; levels.len()];
    codes.iter().for_each(|&code| counts[code as usize] += 1);
    levels.iter().zip(counts).max_by_key(|(_, count)| *count).map(|(level, _)| level.clone()).unwrap_or_default()
}
