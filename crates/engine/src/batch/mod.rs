//! Scores a file of applicants. Every row comes back, in order, with its own cells and a result or a reason.

mod feed;
mod output;
mod summary;

use std::rc::Rc;

use ardoise_credit::{Model, Row, Scorer, Value};
use ardoise_table::{Decimal, Reading, Verbatim, cell};
use ardoise_text::{Lang, tr};
use serde::{Deserialize, Serialize};

use self::feed::Feed;
pub(crate) use self::output::own_cell;
pub use self::output::{Page, Write};
pub use self::summary::Summary;
use crate::problem::Problem;
use crate::{Data, Notice, Session, Task};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub model: Model,
    pub data: Data,
    /// Pairs of an input and the column that holds it, where their names differ.
    pub mapping: Vec<(String, String)>,
    /// See [`Scorer::neutral`].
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
        Ok((names(&file), file.reading.clone()))
    }
}

fn names(file: &Verbatim) -> Vec<String> {
    file.headings.iter().map(|heading| heading.name.clone()).collect()
}

/// A file, with the column of each input found.
pub(crate) struct Matched<'a> {
    batch: &'a Batch,
    pub scorer: Scorer<'a>,
    pub file: Rc<Verbatim>,
    /// One an input.
    feeds: Vec<Feed<'a>>,
}

impl Batch {
    /// The column of each input: the one mapped, else the one with its name or its label, whatever the case.
    pub fn columns(&self, names: &[String]) -> Vec<Option<usize>> {
        let find = |name: &str| cell::find(names, name, Decimal::Point);
        let inputs: Vec<&str> = self.model.inputs.iter().map(|input| input.name.as_str()).collect();
        let mapped =
            |slot| self.mapping.iter().rfind(|(input, _)| cell::find(&inputs, input, Decimal::Point) == Some(slot));
        let column = |(slot, input): (usize, &ardoise_credit::model::Input)| match mapped(slot) {
            Some((_, column)) => find(column),
            None => [input.name.as_str(), input.label(Lang::En), input.label(Lang::Fr)].into_iter().find_map(find),
        };
        self.model.inputs.iter().enumerate().map(column).collect()
    }

    pub(crate) fn open(&self, session: &mut Session) -> Result<Matched<'_>, Notice> {
        let mut scorer = Scorer::new(&self.model)?;
        scorer.neutral = self.neutral;
        let file = session.verbatim(&self.data)?;
        let (names, inputs) =
            (names(&file), self.model.inputs.iter().map(|input| input.name.clone()).collect::<Vec<_>>());
        if let Some((name, _)) =
            self.mapping.iter().find(|(name, _)| cell::find(&inputs, name, Decimal::Point).is_none())
        {
            return Err(Problem::UnknownInput { name: name.clone(), known: inputs }.into());
        }
        let found = self.columns(&names);
        let Some(columns) = found.iter().copied().collect::<Option<Vec<usize>>>() else {
            let lacking = inputs.into_iter().zip(found).filter(|(_, column)| column.is_none());
            return Err(Problem::MissingColumns(lacking.map(|(name, _)| name).collect()).into());
        };
        let feed = |(slot, &column): (usize, &usize)| Feed::new(self, &scorer, slot, &file, column);
        let feeds = columns.iter().enumerate().map(feed).collect();
        Ok(Matched { batch: self, scorer, file, feeds })
    }

    /// One result a row of the file.
    pub fn rows(&self, session: &mut Session, lang: Lang) -> Result<Vec<Row>, Notice> {
        let matched = self.open(session)?;
        Ok((0..matched.file.rows()).map(|row| matched.result(row, lang)).collect())
    }
}

impl Matched<'_> {
    /// A row's inputs, unless it is not an applicant's.
    pub fn values(&self, row: usize) -> Option<Vec<Value<'_>>> {
        let is_applicant = self.file.ragged(row).is_none() && !self.file.is_footer(row);
        is_applicant.then(|| self.feeds.iter().map(|feed| feed.value(&self.scorer, &self.file, row)).collect())
    }

    fn result(&self, row: usize, lang: Lang) -> Row {
        let problem = match (self.values(row), self.file.ragged(row).filter(|_| !self.file.is_footer(row))) {
            (Some(values), _) => return Row::of(&self.scorer.rate(&values), lang),
            (None, Some(found)) => {
                let expected = self.file.headings.len();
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
}
