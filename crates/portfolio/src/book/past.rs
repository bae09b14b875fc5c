//! A book made of past loans, whose outcomes are known.

use ardoise_dataset::outcome::Outcome;
use ardoise_dataset::prepare::Teacher;
use ardoise_dataset::view::View;
use ardoise_dataset::{Data, Session};
use ardoise_table::Verbatim;
use serde::{Deserialize, Serialize};

use crate::basis::Defaulted;
use crate::error::Error;

/// What is known of a book that a model was fitted on. The rows that its preparation leaves out are not counted.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Past {
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// What becomes of those.
    pub defaulted: Defaulted,
    /// The column that weights the rows in the fit. The totals do not follow it, and warn of that.
    pub weight: Option<String>,
}

/// What became of a row.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    /// A step of the preparation leaves it out.
    Excluded,
    Sound,
    Defaulted,
    /// Its outcome is neither, as for a loan that is still running.
    Open,
}

impl Past {
    /// One for each row of `file`, which is `data` as it is written.
    pub(super) fn fates(&self, data: &Data, file: &Verbatim, session: &mut Session) -> Result<Vec<Fate>, Error> {
        let table = session.table(data)?;
        let view = View::prepared(&table, &data.steps, Teacher::default())?;
        let known = self.outcome.resolve(&view)?;
        let mut fates = vec![Fate::Excluded; table.rows()];
        for &row in &view.rows {
            fates[row] = Fate::Open;
        }
        for &row in &known.rows {
            fates[row] = if known.defaulted[row] { Fate::Defaulted } else { Fate::Sound };
        }
        // The table lacks the ragged rows and the totals, so rows are matched by line.
        let fate = |row| table.lines.binary_search(&file.line(row)).map_or(Fate::Open, |place| fates[place]);
        Ok((0..file.rows()).map(fate).collect())
    }
}
