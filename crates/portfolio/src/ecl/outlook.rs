//! How each future of the economy moves a loan's hazards.

use ardoise_credit::ecl::shifted;
use ardoise_table::cell;

use super::terms::{Scenario, Terms};
use crate::basis::Assumption;
use crate::error::Error;
use crate::history::structure::{Driver, Path, Structure, by_year};
use crate::warning::Warning;

/// What a scenario goes by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ScenarioName {
    /// The name that the user gave it.
    Given(String),
    /// Its place, from 1, for want of a name.
    Numbered(usize),
}

/// A scenario as a term structure feels it.
pub struct Outlook {
    pub name: ScenarioName,
    pub weight: f64,
    /// What the economy adds to every score, by year.
    scores: Vec<f64>,
    /// Absent where the model itself knows the economy.
    factor: Option<Vec<f64>>,
}

/// The drivers that scenarios set.
pub fn economy(structure: &Structure) -> Vec<&Driver> {
    structure.drivers.iter().filter(|driver| driver.of_economy).collect()
}

/// The yearly values that a scenario gives to a driver, if it gives any.
fn values<'a>(scenario: &'a Scenario, driver: &Driver) -> Option<&'a [f64]> {
    let (_, values) = scenario.economy.iter().rfind(|(name, _)| cell::fold(name) == cell::fold(&driver.name))?;
    (!values.is_empty()).then_some(values)
}

impl Outlook {
    /// One for each scenario, or the central one if there are none.
    pub fn all(terms: &Terms, structure: &Structure) -> Result<Vec<Self>, Error> {
        let central = [Scenario { weight: 1.0, ..Scenario::default() }];
        let scenarios = if terms.scenarios.is_empty() { &central[..] } else { &terms.scenarios };
        scenarios.iter().try_for_each(Scenario::check)?;
        let total: f64 = scenarios.iter().map(|scenario| scenario.weight).sum();
        if (total - 1.0).abs() > 1e-9 {
            return Err(Error::WeightsNotOne { total });
        }
        let drivers = economy(structure);
        Ok(scenarios.iter().zip(1..).map(|(scenario, number)| Self::new(scenario, number, &drivers)).collect())
    }

    fn new(scenario: &Scenario, number: usize, drivers: &[&Driver]) -> Self {
        let years = drivers.iter().filter_map(|driver| values(scenario, driver)).map(<[f64]>::len).max().unwrap_or(1);
        let part = |driver: &Driver, year| {
            driver.times(values(scenario, driver).map_or(driver.latest, |values| by_year(values, 12 * year)))
        };
        Self {
            name: match scenario.name.trim() {
                "" => ScenarioName::Numbered(number),
                name => ScenarioName::Given(name.into()),
            },
            weight: scenario.weight,
            scores: (0..years).map(|year| drivers.iter().map(|driver| part(driver, year)).sum()).collect(),
            factor: drivers.is_empty().then(|| scenario.factor.clone()),
        }
    }

    /// A loan's hazard in each coming month, from 0.
    pub fn hazards<'a>(
        &'a self,
        structure: &'a Structure,
        path: Path,
        terms: &'a Terms,
    ) -> impl FnMut(usize) -> f64 + 'a {
        let mut unshifted = structure.hazards(path, &self.scores);
        // Most months repeat the one before, and the shift is what costs.
        let mut last_asked = None;
        let mut hazard = 0.0;
        move |month| {
            let central = unshifted(month);
            let Some(factors) = &self.factor else { return central };
            let factor = by_year(factors, month);
            if last_asked.replace((central, factor)) != Some((central, factor)) {
                hazard = shifted(central, terms.correlation, factor, terms.through_the_cycle);
            }
            hazard
        }
    }
}

/// Warns of several scenarios that the term structure cannot tell apart.
pub fn alike(outlooks: &[Outlook], structure: &Structure) -> Option<Warning> {
    let (first, others) = outlooks.split_first()?;
    let is_like_first = |other: &Outlook| other.scores == first.scores && other.factor == first.factor;
    (!others.is_empty() && others.iter().all(is_like_first)).then(|| Warning::ScenariosAlike {
        drivers: economy(structure).iter().map(|driver| driver.name.clone()).collect(),
    })
}

/// Says what stands in for the drivers that a scenario leaves out.
pub fn unset_drivers(terms: &Terms, structure: &Structure) -> Option<Assumption> {
    let is_unset = |driver: &&Driver| {
        terms.scenarios.is_empty() || terms.scenarios.iter().any(|scenario| values(scenario, driver).is_none())
    };
    let unset: Vec<_> =
        economy(structure).into_iter().filter(is_unset).map(|driver| (driver.name.clone(), driver.latest)).collect();
    (!unset.is_empty()).then_some(Assumption::EconomyAsLastSeen(unset))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terms(factors: &[&[f64]]) -> Terms {
        let weight = 1.0 / factors.len() as f64;
        let scenario = |factor: &&[f64]| Scenario { weight, factor: factor.to_vec(), ..Scenario::default() };
        Terms { scenarios: factors.iter().map(scenario).collect(), correlation: 0.5, ..Terms::default() }
    }

    /// At a correlation of 1/2, a PD of 1/2 becomes Φ(−factor): Φ(1) = 0.841345 in the first year, then 1/2 again.
    #[test]
    fn a_factor_holds_for_its_year_and_the_last_one_lasts() {
        let terms = terms(&[&[-1.0, 0.0]]);
        let structure = Structure::default();
        let outlooks = Outlook::all(&terms, &structure).unwrap();
        let mut hazard = outlooks[0].hazards(&structure, Path { pd: 0.5, ..Path::default() }, &terms);
        for (month, pd) in [(0, 0.841_345), (11, 0.841_345), (12, 0.5), (60, 0.5)] {
            assert!((1.0 - (1.0 - hazard(month)).powi(12) - pd).abs() < 1e-6, "month {month}");
        }
    }

    #[test]
    fn scenarios_are_alike_only_if_there_are_several_and_all_agree() {
        let structure = Structure::default();
        let warns = |factors| alike(&Outlook::all(&terms(factors), &structure).unwrap(), &structure).is_some();
        assert!(warns(&[&[1.0], &[1.0]]));
        assert!(!warns(&[&[1.0]]));
        assert!(!warns(&[&[1.0], &[1.0], &[0.0]]));
    }
}
