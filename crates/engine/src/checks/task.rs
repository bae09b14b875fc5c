//! The checks as a request of their own, for screens that fit nothing.

use serde::{Deserialize, Serialize};

use super::Doubt;
use crate::outcome::Outcome;
use crate::recipe::Recipe;
use crate::study::Study;
use crate::{Data, Notice, Session, Task};

/// Asks what looks wrong in every column but the outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub data: Data,
    pub outcome: Outcome,
    /// A column of frequencies.
    pub weight: Option<String>,
}

impl Task for Check {
    const NAME: &'static str = "check";
    type Report = Vec<Doubt>;

    fn run(self, session: &mut Session) -> Result<Vec<Doubt>, Notice> {
        let table = session.table(&self.data)?;
        let recipe = Recipe { outcome: self.outcome, weight: self.weight, ..Recipe::default() };
        let study = Study::of_outcome(&table, &self.data, &recipe)?;
        let outcome = &study.view.column(&recipe.outcome.column)?.name;
        let names = study.view.columns.iter().map(|column| column.name.as_str());
        session.checks.of_variables(&study, &names.filter(|name| name != outcome).collect::<Vec<_>>())
    }
}
