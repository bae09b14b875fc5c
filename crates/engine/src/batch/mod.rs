//! Scores a file of applicants. Every row comes back, in order, with its own cells and a result or a reason.

mod output;
mod summary;

use ardoise_credit::{Model, Row};
use ardoise_dataset::applicants::{self, Matched};
use ardoise_table::Reading;
use ardoise_text::{Lang, tr};
use serde::{Deserialize, Serialize};

pub use self::output::{Page, Write};
pub use self::summary::Summary;
use crate::{Data, Notice, Session, Task};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub model: Model,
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

    /// One result a row of the file.
    pub fn rows(&self, session: &mut Session, lang: Lang) -> Result<Vec<Row>, Notice> {
        let matched = self.open(session)?;
        Ok((0..matched.file.rows()).map(|row| result(&matched, row, lang)).collect())
    }
}

fn result(matched: &Matched, row: usize, lang: Lang) -> Row {
    let problem = match (matched.values(row), matched.file.ragged(row).filter(|_| !matched.file.is_footer(row))) {
        (Some(values), _) => return Row::of(&matched.scorer.rate(&values), lang),
        (None, Some(found)) => {
            let expected = matched.file.headings.len();
            tr!(
                lang,
                "The row has {found} cells instead of {expected}.",
                "La ligne a {found} cellules au lieu de {expected}."
            )
        }
        (None, None) => tr!(
            lang,
            "This looks like a total or a note, not an applicant.",
            "Ceci ressemble à un total ou à une note, pas à un demandeur."
        ),
    };
    Row { problem: Some(problem), ..Row::default() }
}
