//! The scenarios' names, and the table of their losses.

use ardoise_text::{Cell, Grid, Lang, Text, tr};

use crate::ecl::{Group, ScenarioLoss, ScenarioName};
use crate::present::style::{Money, share};

impl ScenarioName {
    /// As a table shows it. Only a number is translated.
    pub fn text(&self, lang: Lang) -> String {
        match self {
            Self::Given(name) => name.clone(),
            Self::Numbered(number) => tr!(lang, "Scenario {number}", "Scénario {number}"),
        }
    }
}

impl From<&ScenarioName> for Text {
    fn from(name: &ScenarioName) -> Self {
        Self::both(|lang| name.text(lang))
    }
}

/// The headings of the scenarios' columns. A lone scenario has none, since it would repeat the ECL.
pub fn headings(scenarios: &[ScenarioLoss], lang: Lang) -> Vec<String> {
    if scenarios.len() > 1 { scenarios.iter().map(|scenario| scenario.name.text(lang)).collect() } else { Vec::new() }
}

pub fn grid(scenarios: &[ScenarioLoss], total: &Group, money: Money, lang: Lang) -> Grid {
    let row = |name: &str, weight: f64, ecl: f64, coverage: f64| {
        vec![Cell::text(name), share(weight), money.cell(ecl), share(coverage)]
    };
    let weighted = row(lang.pick("Weighted", "Pondérée"), 1.0, total.ecl, total.coverage);
    let rows = scenarios.iter().map(|loss| row(&loss.name.text(lang), loss.weight, loss.ecl, loss.coverage));
    let head = lang.pick(["Scenario", "Weight", "ECL", "Coverage"], ["Scénario", "Poids", "ECL", "Couverture"]);
    Grid::new(lang.pick("ECL by scenario", "ECL par scénario"), &head, rows.chain([weighted]))
}
