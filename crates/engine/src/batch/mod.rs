//! Scores a file of applicants. Every row comes back, in order, with its own cells and a result or a reason.

mod present;
mod summary;

use ardoise_credit::Model;
use ardoise_dataset::applicants::{self, Matched};
use ardoise_table::Reading;
use serde::{Deserialize, Serialize};

pub use self::present::{Advice, Explained, Page, Write};
pub use self::summary::Summary;
use crate::{Data, Notice, Session, Task};

/// Asks for a file of applicants to be scored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    /// The model that scores them.
    pub model: Model,
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Pairs of an input and the column that holds it, where their names differ.
    pub mapping: Vec<(String, String)>,
    /// See [`ardoise_credit::Scorer::neutral`].
    pub neutral: bool,
}

/// Asks for a file's column names and how it was read, so that the user can match them to a model's inputs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Headings(pub Data);

impl Task for Headings {
    const NAME: &'static str = "headings";
    type Report = (Vec<String>, Reading);

    fn run(self, session: &mut Session) -> Result<Self::Report, Notice> {
        let file = session.verbatim(&self.0)?;
        Ok((applicants::names(&file), file.reading.clone()))
    }
}

impl Batch {
    /// The column of each input: the one mapped, else the one with its name or its label, whatever the case.
    pub fn columns(&self, names: &[String]) -> Vec<Option<usize>> {
        applicants::columns(&self.model, &self.mapping, names)
    }

    pub(crate) fn open(&self, session: &mut Session) -> Result<Matched<'_>, ardoise_dataset::Error> {
        Matched::new(&self.model, &self.data, &self.mapping, self.neutral, session)
    }
}
