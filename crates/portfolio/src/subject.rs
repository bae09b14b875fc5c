//! What a front end can ask about.

use serde::{Deserialize, Serialize};

use crate::{capital, ecl, history};

/// One screen's question, with every choice that its answer needs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    /// Expected loss, capital and what follows from them.
    Capital(Box<capital::Capital>, capital::Part),
    /// The time to default in a history.
    Survival(Box<history::History>, history::Method),
    /// Moves between grades, counted in a history or pasted as a matrix.
    Migration(Box<history::History>, history::Migration),
    /// Expected credit loss, with whether to list the first loans.
    Ecl(Box<ecl::Ecl>, bool),
}

/// Which results to write beside each loan.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Ledger {
    /// Its expected loss, weights and capital.
    Capital(Box<capital::Capital>),
    /// Its stage and expected credit loss.
    Ecl(Box<ecl::Ecl>),
}
