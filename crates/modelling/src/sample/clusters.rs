//! Which rows may depend on each other, for clustered standard errors.

use ardoise_dataset::Notice;

use super::Sample;
use crate::{Error, Warning};

/// With fewer clusters than this, tests are known to reject too often.
const FEW: usize = 30;

impl Sample<'_> {
    /// The cluster of each of these rows, numbered from 0, if the recipe asks for clusters. A blank is its own.
    pub fn clusters(&self, rows: &[usize], warnings: &mut Vec<Notice>) -> Result<Option<Vec<u32>>, Error> {
        let Some(name) = &self.recipe.cluster else { return Ok(None) };
        let column = self.view.column(name)?;
        let labels = column.labels();
        let mut numbers = vec![None; labels.levels.len()];
        let mut count = 0;
        let mut next = || {
            count += 1;
            count - 1
        };
        let number = |&row: &usize| match numbers.get_mut(labels.codes[row] as usize) {
            Some(number) => *number.get_or_insert_with(&mut next),
            None => next(),
        };
        let clusters: Vec<u32> = rows.iter().map(number).collect();
        let name = || column.name.clone();
        let mut blanks = rows.iter().filter(|&&row| column.is_missing(row));
        if let Some(&first) = blanks.next() {
            let line = self.view.lines[first];
            warnings.push(Warning::BlankClusters { column: name(), rows: 1 + blanks.count(), line }.into());
        }
        match count as usize {
            ..2 => return Err(Error::OneCluster { column: name() }),
            clusters @ ..FEW => warnings.push(Warning::FewClusters { column: name(), clusters }.into()),
            _ => {}
        }
        Ok(Some(clusters))
    }
}
