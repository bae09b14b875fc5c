//! Futures of the economy, and how each moves a loan's hazards.

use ardoise_credit::ecl::shifted;
use ardoise_table::cell;
use ardoise_text::{Text, tr};
use serde::{Deserialize, Serialize};

use super::Terms;
use crate::history::structure::Driver;
use crate::history::structure::Path;
use crate::history::structure::Structure;
use crate::history::structure::by_year;
use crate::range::apart_from;
use crate::say;
use crate::share_within;
use crate::within;
use ardoise_dataset::Notice;

/// Each path has one value a year, and its last value lasts.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    pub weight: f64,
    /// For the one-factor formula: standard deviations from the central economy. Below 0 is worse.
    pub factor: Vec<f64>,
    /// For a model that knows the economy, in place of the factor.
    pub economy: Vec<(String, Vec<f64>)>,
}

/// A scenario as a term structure feels it.
#[derive(Clone, PartialEq)]
pub(super) struct Outlook {
    pub name: Text,
    pub weight: f64,
    /// What the economy adds to every score, by year.
    scores: Vec<f64>,
    /// Absent where the model itself knows the economy.
    factor: Option<Vec<f64>>,
}

fn economy(structure: &Structure) -> Vec<&Driver> {
    structure.drivers.iter().filter(|driver| driver.of_economy).collect()
}

impl Scenario {
    fn path(&self, driver: &Driver) -> Option<&[f64]> {
        let own = self.economy.iter().rfind(|(name, _)| cell::fold(name) == cell::fold(&driver.name));
        own.map(|(_, path)| path.as_slice()).filter(|path| !path.is_empty())
    }
}

impl Outlook {
    pub fn all(terms: &Terms, structure: &Structure) -> Result<(Vec<Self>, Option<Notice>), Notice> {
        let (drivers, central) = (economy(structure), [Scenario { weight: 1.0, ..Scenario::default() }]);
        let scenarios = if terms.scenarios.is_empty() { &central[..] } else { &terms.scenarios };
        for scenario in scenarios {
            share_within(scenario.weight, [0.0, 1.0], ["A scenario’s weight", "Le poids d’un scénario"])?;
            scenario.factor.iter().try_for_each(|&factor| {
                within(factor, [-8.0, 8.0], ["A scenario’s factor", "Le facteur d’un scénario"])
            })?;
        }
        let total: f64 = scenarios.iter().map(|scenario| scenario.weight).sum();
        if (total - 1.0).abs() > 1e-9 {
            return Err(say("weights_not_one", |lang| {
                let total = apart_from((1e12 * total).round() / 1e10, &[100.0], lang);
                tr!(
                    lang,
                    "The scenarios’ weights sum to {total}%, and must sum to 100%.",
                    "Les poids des scénarios totalisent {total} %, au lieu de 100 %."
                )
            }));
        }
        let outlook = |(scenario, number): (&Scenario, usize)| {
            let years = drivers.iter().filter_map(|driver| scenario.path(driver)).map(<[f64]>::len).max().unwrap_or(1);
            let part = |driver: &Driver, year| {
                driver.times(scenario.path(driver).map_or(driver.latest, |path| by_year(path, 12 * year)))
            };
            let name = match scenario.name.trim() {
                "" => Text::both(|lang| tr!(lang, "Scenario {number}", "Scénario {number}")),
                name => Text::same(name),
            };
            let scores = (0..years).map(|year| drivers.iter().map(|driver| part(driver, year)).sum()).collect();
            Self { name, weight: scenario.weight, scores, factor: drivers.is_empty().then(|| scenario.factor.clone()) }
        };
        let outlooks: Vec<Self> = scenarios.iter().zip(1..).map(outlook).collect();
        let alike = outlooks.len() > 1
            && outlooks.windows(2).all(|pair| (&pair[0].scores, &pair[0].factor) == (&pair[1].scores, &pair[1].factor));
        let warning = alike.then(|| {
            say("scenarios_alike", |lang| {
                let names = lang.quote_all(&drivers.iter().map(|driver| driver.name.clone()).collect::<Vec<_>>());
                let what = if names.is_empty() { lang.pick("the factor", "le facteur") } else { &names };
                tr!(
                    lang,
                    "The scenarios do not differ on {what}, so they all give the same loss.",
                    "Les scénarios ne diffèrent pas sur {what} : ils donnent tous la même perte."
                )
            })
        });
        Ok((outlooks, warning))
    }

    pub fn hazards<'a>(
        &'a self,
        structure: &'a Structure,
        path: Path,
        terms: &'a Terms,
    ) -> impl FnMut(usize) -> f64 + 'a {
        let (mut central, mut asked, mut hazard) = (structure.hazards(path, &self.scores), [f64::NAN; 2], 0.0);
        move |month| {
            let Some(factor) = &self.factor else { return central(month) };
            let now = [central(month), by_year(factor, month)];
            if std::mem::replace(&mut asked, now) != now {
                hazard = shifted(now[0], terms.correlation, now[1], terms.through_the_cycle);
            }
            hazard
        }
    }
}

/// Says what stands in for a variable that a scenario leaves out.
pub(super) fn note(terms: &Terms, structure: &Structure) -> Option<Text> {
    let mut unset = economy(structure);
    unset.retain(|driver| {
        terms.scenarios.is_empty() || terms.scenarios.iter().any(|scenario| scenario.path(driver).is_none())
    });
    (!unset.is_empty()).then(|| {
        Text::both(|lang| {
            let values = lang.list(
                &unset
                    .iter()
                    .map(|driver| format!("{} = {}", driver.name, lang.brief(driver.latest)))
                    .collect::<Vec<_>>(),
            );
            tr!(
                lang,
                "Where no scenario says, the economy stays as last seen: {values}.",
                "Faute de scénario, la conjoncture reste la dernière vue : {values}."
            )
        })
    })
}
