//! Kaplan-Meier curves, for the whole file and by group.

use ardoise_stats::survival::Step;
use serde::Serialize;

use super::error::Error;
use super::panel::Panel;

pub const MOST_GROUPS: usize = 60;

/// The survival of one group of loans.
#[derive(Clone, Debug, Serialize)]
pub struct Curve {
    /// The group's value, or `—` for the rows that have none.
    pub name: String,
    /// One step for each age at which a row stops.
    pub kaplan_meier: Vec<Step>,
}

/// The whole file's curve, and each group's.
pub struct Curves {
    pub whole: Vec<Step>,
    pub groups: Vec<Curve>,
}

impl Curves {
    pub fn estimate(panel: &Panel) -> Result<Self, Error> {
        let spells = panel.spells(&panel.rows);
        let whole = spells.kaplan_meier(0..panel.rows.len());
        let Some(column) = &panel.history.group else { return Ok(Self { whole, groups: Vec::new() }) };
        let labels = panel.view.column(column)?.labels();
        let count = labels.levels.len();
        if count > MOST_GROUPS {
            return Err(Error::TooManyGroups { column: column.clone(), count });
        }
        // Blanks make one more group, after the levels.
        let mut members = vec![Vec::new(); count + 1];
        for (place, &row) in panel.rows.iter().enumerate() {
            members[(labels.codes[row] as usize).min(count)].push(place);
        }
        let named = labels.levels.iter().chain(["—"]).zip(members).filter(|(_, places)| !places.is_empty());
        let groups = named.map(|(name, places)| Curve { name: name.into(), kaplan_meier: spells.kaplan_meier(places) });
        Ok(Self { whole, groups: groups.collect() })
    }

    /// The last step of the whole file's curve that still has a tenth of the first's rows at risk.
    pub fn headline(&self) -> &Step {
        let first = &self.whole[0];
        self.whole.iter().rfind(|step| step.at_risk >= first.at_risk / 10).unwrap_or(first)
    }
}
