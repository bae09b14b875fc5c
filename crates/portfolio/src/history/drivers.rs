//! The variables of a Cox or hazard model, and what each adds to a loan's score.

use ardoise_stats::regression::Estimate;
use ardoise_table::{Column, Decimal, Kind, cell, number};
use ardoise_text::{Cell, Format, Grid, Lang, tr};
use serde::Serialize;

use super::panel::{Panel, filled};
use crate::say;
use ardoise_dataset::Cases;
use ardoise_dataset::Fix;
use ardoise_dataset::Notice;
use ardoise_dataset::checks;
use ardoise_dataset::view::take;
use ardoise_modelling::frame::Frame;
use ardoise_modelling::frame::Predictor;
use ardoise_modelling::frame::Values;

pub struct Driver {
    pub name: String,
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

#[derive(Clone, Debug, Serialize)]
pub struct Coefficient {
    pub term: String,
    pub estimate: f64,
    pub std_error: f64,
    pub wald: Option<f64>,
    pub p_value: Option<f64>,
    pub hazard_ratio: Option<f64>,
    pub hazard_ratio_interval: Option<[f64; 2]>,
    /// It has no finite value.
    pub unreliable: bool,
}

impl Driver {
    /// What a value adds to the score, unless it is neither a number nor a known level.
    pub fn part(&self, text: &str, decimal: Decimal) -> Option<f64> {
        match self.levels.is_empty() {
            true => number::parse_either(text, decimal).map(|number| self.times(number.value)),
            false => cell::find(&self.levels, text, decimal).map(|level| self.coefficients[level]),
        }
    }

    pub fn times(&self, value: f64) -> f64 {
        self.coefficients[0] * value
    }

    pub fn profile_part(&self) -> Result<f64, Notice> {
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

    pub fn describe(&self, lang: Lang) -> String {
        let number = self.profile.parse().ok().filter(|_| self.levels.is_empty());
        format!("{} = {}", self.name, number.map_or(self.profile.clone(), |number| lang.brief(number)))
    }
}

impl Panel<'_> {
    /// The rows that are complete for the predictors, with those.
    pub fn frame(&self, warnings: &mut Vec<Notice>) -> Result<Frame<'_>, Notice> {
        let (history, view) = (self.history, &self.view);
        let timing = [&history.id, &history.period, &history.origination, &history.start, &history.stop];
        let reserved = timing
            .into_iter()
            .flatten()
            .chain([&history.outcome.column])
            .map(|name| view.place(name))
            .collect::<Result<Vec<_>, _>>()?;
        let usable = (0..view.columns.len())
            .filter(|place| !reserved.contains(place) && view.unusable(&view.columns[*place]).is_none());
        let names = history
            .predictors
            .clone()
            .unwrap_or_else(|| usable.map(|place| view.columns[place].name.clone()).collect());
        let mut columns: Vec<&Column> = Vec::new();
        for name in names.iter().chain(&history.economy) {
            let column = view.column(name)?;
            if view.place(name)? == view.place(&history.outcome.column)? {
                return Err(ardoise_dataset::Error::OutcomeAsPredictor { column: column.name.clone() }.into());
            } else if column.kind == Kind::Date {
                return Err(ardoise_dataset::Error::DateAsPredictor { column: column.name.clone() }.into());
            } else if columns.iter().all(|other| other.name != column.name) {
                columns.push(column);
            }
        }
        history.economy.iter().try_for_each(|name| view.numbers(name).map(drop))?;
        history.profile.iter().try_for_each(|(name, _)| view.place(name).map(drop))?;
        let rows = filled(view, &columns, &self.rows, &self.defaulted, warnings)?;
        warnings.extend(checks::among(view, &columns, &history.data.options).iter().map(Notice::from).map(|warning| {
            // Only the fixes that change how the file is read can be made here.
            let fixes = warning.fixes.iter().filter(|fix| !matches!(fix, Fix::LeaveOut(_))).cloned().collect();
            Notice { fixes, ..warning }
        }));
        let cases = Cases { outcome: take(&self.defaulted, &rows).into_owned(), weights: None };
        history.outcome.check_both(cases.outcome.iter().copied())?;
        let predictors = columns.iter().map(|column| Predictor::new(column, &rows, None)).collect::<Result<_, _>>()?;
        let frame = Frame { rows, cases, predictors, blanks: None };
        frame.check_size(true)?;
        Ok(frame)
    }

    /// `estimates` has one entry a term, without the intercept.
    pub fn drivers(&self, frame: &Frame, predictors: &[Predictor], estimates: &[Option<Estimate>]) -> Vec<Driver> {
        let mut values = estimates.iter().map(|estimate| estimate.map_or(0.0, |estimate| estimate.value));
        let time = |place: usize| self.periods.as_ref().map_or(0.0, |periods| periods.places[frame.rows[place]]);
        let last = (0..frame.rows.len()).map(time).fold(0.0, f64::max);
        let recent: Vec<usize> = (0..frame.rows.len()).filter(|&place| time(place) == last).collect();
        let driver = |predictor: &Predictor| {
            let is_named = |name: &String| cell::fold(name) == cell::fold(&predictor.name);
            let mut coefficients: Vec<f64> = values.by_ref().take(predictor.variable().terms()).collect();
            let (levels, typical, latest) = match &predictor.values {
                Values::Numbers(numbers) => {
                    (Vec::new(), frame.mean(numbers).to_string(), frame.mean(&take(numbers, &recent)))
                }
                Values::Levels { codes, levels } => {
                    let mut counts = vec![0; levels.len()];
                    codes.iter().for_each(|&code| counts[code as usize] += 1);
                    coefficients.insert(0, 0.0);
                    (
                        levels.clone(),
                        levels
                            .iter()
                            .zip(counts)
                            .max_by_key(|(_, count)| *count)
                            .map(|(level, _)| level.clone())
                            .unwrap_or_default(),
                        0.0,
                    )
                }
            };
            let profile = self
                .history
                .profile
                .iter()
                .rfind(|(name, _)| is_named(name))
                .map_or(typical, |(_, value)| value.clone());
            Driver {
                name: predictor.name.clone(),
                of_economy: self.history.economy.iter().any(is_named),
                levels,
                coefficients,
                profile,
                latest,
            }
        };
        predictors.iter().map(driver).collect()
    }
}

/// The estimated terms. Those set aside or without a finite value are warned of.
pub fn coefficients(
    names: &[String],
    estimates: &[Option<Estimate>],
    ratios: bool,
    warnings: &mut Vec<Notice>,
) -> Vec<Coefficient> {
    let those = |test: fn(&Option<Estimate>) -> bool| -> Vec<String> {
        names.iter().zip(estimates).filter(|(_, estimate)| test(estimate)).map(|(name, _)| name.clone()).collect()
    };
    let (terms, infinite) =
        (those(Option::is_none), those(|estimate| estimate.is_some_and(|estimate| estimate.spoiled)));
    if !terms.is_empty() {
        warnings.push(ardoise_modelling::Warning::Collinear { terms }.into());
    }
    if !infinite.is_empty() {
        warnings.push(say("separation", |lang| {
            let terms = lang.quote_all(&infinite);
            tr!(
                lang,
                "There is no finite estimate for {terms}, as when a level has no default. Merge such levels, or \
                 leave the variable out.",
                "Pas d’estimation finie pour {terms}, comme lorsqu’une modalité n’a aucun défaut. Regroupez ces \
                 modalités, ou écartez la variable."
            )
        }));
    }
    let coefficient = |(name, estimate): (&String, &Option<Estimate>)| {
        let (own, shown) = ((*estimate)?, ratios && !(*estimate)?.spoiled);
        Some(Coefficient {
            term: name.clone(),
            estimate: own.value,
            std_error: own.std_error,
            wald: own.wald().map(|test| test.statistic),
            p_value: own.wald().map(|test| test.p_value),
            hazard_ratio: shown.then(|| libm::exp(own.value)),
            hazard_ratio_interval: shown.then(|| own.interval().map(libm::exp)),
            unreliable: own.spoiled,
        })
    };
    names.iter().zip(estimates).filter_map(coefficient).collect()
}

pub fn coefficients_grid(coefficients: &[Coefficient], lang: Lang) -> Grid {
    let row = |own: &Coefficient| {
        let estimate = |value: Option<f64>| Cell::number(value, Format::Estimate);
        let term = if own.term == "(Intercept)" { lang.pick("(Intercept)", "(Constante)") } else { &own.term };
        let mut cells = vec![Cell::text(term), estimate(Some(own.estimate)), estimate(Some(own.std_error))];
        cells.extend([
            Cell::number(own.wald, Format::Fixed(2)),
            Cell::number(own.p_value, Format::PValue),
            estimate(own.hazard_ratio),
        ]);
        cells.extend([0, 1].map(|end| estimate(own.hazard_ratio_interval.map(|interval| interval[end]))));
        cells
    };
    let head = lang.pick(
        ["Term", "Estimate", "Standard error", "Wald", "p", "Hazard ratio", "Low, 95%", "High, 95%"],
        ["Terme", "Estimation", "Erreur type", "Wald", "p", "Rapport de risques", "Bas, 95 %", "Haut, 95 %"],
    );
    Grid::new("Coefficients", &head, coefficients.iter().map(row)).without_empty_columns()
}
