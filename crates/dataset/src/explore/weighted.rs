//! Exploring a file whose rows each stand for several loans.

use ardoise_table::Table;
use serde::{Deserialize, Serialize};

use crate::outcome::Outcome;
use crate::view::View;
use crate::{Cases, Data, Error, Observed};

/// A request in which a column may say how many loans each row stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Weighted<Request> {
    /// What is asked.
    pub request: Request,
    /// A column of frequencies.
    pub weight: Option<String>,
}

impl<Request> Weighted<Request> {
    /// The prepared table, kept to the rows that count and whose outcome is known.
    pub(super) fn observe<'a>(
        &self,
        table: &'a Table,
        data: &Data,
        outcome: &Outcome,
    ) -> Result<(View<'a>, Cases), Error> {
        let observed = Observed::new(table, data, outcome, self.weight.as_deref(), 0)?;
        let cases = observed.cases();
        Ok((View { rows: observed.rows, ..observed.view }, cases))
    }
}
