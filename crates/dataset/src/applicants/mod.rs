//! A file of applicants, matched to the inputs of a model.

mod feed;

use std::rc::Rc;

use ardoise_credit::{Model, Scorer, Value};
use ardoise_table::{Decimal, Verbatim, cell};

use self::feed::Feed;
use crate::{Data, Error, Session};

/// A file, with the column of each input found.
pub struct Matched<'a> {
    /// The model, ready to rate a row's values.
    pub scorer: Scorer<'a>,
    /// The file, with its cells as written.
    pub file: Rc<Verbatim>,
    /// One an input.
    feeds: Vec<Feed<'a>>,
}

/// The names of a file's columns.
pub fn names(file: &Verbatim) -> Vec<String> {
    file.headings.iter().map(|heading| heading.name.clone()).collect()
}

/// The column of each input: the one mapped, else the one with its name or its label, with its unit or not, whatever the case.
pub fn columns(model: &Model, mapping: &[(String, String)], names: &[String]) -> Vec<Option<usize>> {
    let find = |name: &str| cell::find(names, name, Decimal::Point);
    let inputs: Vec<&str> = model.inputs.iter().map(|input| input.name.as_str()).collect();
    let mapped = |slot| mapping.iter().rfind(|(input, _)| cell::find(&inputs, input, Decimal::Point) == Some(slot));
    let column = |(slot, input): (usize, &ardoise_credit::model::Input)| match mapped(slot) {
        Some((_, column)) => find(column),
        None => input.headings().iter().find_map(|heading| find(heading)),
    };
    model.inputs.iter().enumerate().map(column).collect()
}

impl<'a> Matched<'a> {
    /// `mapping` pairs an input with the column that holds it. For `neutral`, see [`Scorer::neutral`].
    pub fn new(
        model: &'a Model,
        data: &'a Data,
        mapping: &[(String, String)],
        neutral: bool,
        session: &mut Session,
    ) -> Result<Self, Error> {
        let mut scorer = Scorer::new(model)?;
        scorer.neutral = neutral;
        let file = session.verbatim(data)?;
        let names = names(&file);
        let inputs = model.inputs.iter().map(|input| input.name.clone()).collect::<Vec<_>>();
        if let Some((name, _)) = mapping.iter().find(|(name, _)| cell::find(&inputs, name, Decimal::Point).is_none()) {
            return Err(Error::UnknownInput { name: name.clone(), known: inputs });
        }
        let found = columns(model, mapping, &names);
        let Some(columns) = found.iter().copied().collect::<Option<Vec<usize>>>() else {
            let lacking = inputs.into_iter().zip(found).filter(|(_, column)| column.is_none());
            return Err(Error::MissingColumns(lacking.map(|(name, _)| name).collect()));
        };
        let feed = |(slot, &column): (usize, &usize)| Feed::new(&data.options, &scorer, slot, &file, column);
        let feeds = columns.iter().enumerate().map(feed).collect();
        Ok(Matched { scorer, file, feeds })
    }

    /// A row's inputs, unless it is not an applicant's.
    pub fn values(&self, row: usize) -> Option<Vec<Value<'_>>> {
        let is_applicant = self.file.ragged(row).is_none() && !self.file.is_footer(row);
        is_applicant.then(|| self.feeds.iter().map(|feed| feed.value(&self.scorer, &self.file, row)).collect())
    }
}
