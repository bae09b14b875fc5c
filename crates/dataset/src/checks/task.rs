//! The checks as a request of their own, for screens that fit nothing.

use ardoise_table::cell;
use serde::{Deserialize, Serialize};

use super::Doubt;
use crate::outcome::Outcome;
use crate::{Data, Error, Session};

/// Asks what looks wrong in every column but the outcome.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// A column of frequencies.
    pub weight: Option<String>,
}

impl Check {
    /// The doubts, the worst kinds first.
    pub fn compute(self, session: &mut Session) -> Result<Vec<Doubt>, Error> {
        let table = session.table(&self.data)?;
        let mut doubts = session.checks.against_outcome(&table, &self.data, &self.outcome, self.weight.as_deref())?;
        doubts.retain(|doubt| cell::fold(&doubt.column) != cell::fold(&self.outcome.column));
        doubts.sort_by_key(Doubt::rank);
        Ok(doubts)
    }
}
