//! A file, with every choice that turns it into a table.

use ardoise_table::ReadOptions;
use serde::{Deserialize, Serialize};

use crate::step::Step;

/// A file of the session, and how to read and prepare it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Data {
    /// Its number in the session.
    pub file: u32,
    /// What overrules the reader's guesses.
    pub options: ReadOptions,
    /// Applied in order, once it is read.
    #[serde(default)]
    pub steps: Vec<Step>,
}

impl Data {
    /// A file with every choice left to the reader.
    pub fn of(file: u32) -> Self {
        Self { file, ..Self::default() }
    }

    /// The columns whose blanks a step fills.
    pub fn imputed(&self) -> impl Iterator<Item = &String> {
        self.steps.iter().filter_map(|step| if let Step::Impute { column, .. } = step { Some(column) } else { None })
    }
}
