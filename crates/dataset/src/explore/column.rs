//! One column, split by outcome.

use ardoise_stats::binning::Counts;
use ardoise_stats::summary::{self, Spread};
use ardoise_table::VariableLabels;
use serde::{Deserialize, Serialize};

use super::bars::Bars;
use super::figures::Values;
use super::outliers::Outliers;
use super::weighted::Weighted;
use crate::outcome::Outcome;
use crate::view::take;
use crate::{Data, Error, MOST_TERMS, Session, tally};

/// Asks how one column is spread among sound loans and defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Describe {
    /// The file, and how it is read and prepared.
    pub data: Data,
    /// Which loans defaulted.
    pub outcome: Outcome,
    /// The column, by name.
    pub column: String,
}

/// Each pair is for sound loans, then defaults.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Distribution {
    /// A number's histogram: each bar's ends and counts. The end bars also hold the farthest half percent.
    pub bars: Vec<([f64; 2], Counts)>,
    /// A number's quartiles and whiskers.
    pub boxes: [Option<BoxPlot>; 2],
    /// A category's levels: the commonest, if there are very many.
    pub levels: Vec<(String, Counts)>,
    /// The rows with no value.
    pub blanks: Counts,
    /// A number's values beyond the whiskers.
    #[serde(default)]
    pub outliers: [Outliers; 2],
    /// The column's name, and its labels.
    #[serde(default)]
    pub labels: VariableLabels,
}

/// What a box plot draws.
pub type BoxPlot = Spread;

impl Describe {
    /// Counts the column on the rows whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Distribution, Error> {
        Weighted { request: self, weight: None }.compute(session)
    }
}

impl Weighted<Describe> {
    /// Counts the column on the loans whose outcome is known.
    pub fn compute(self, session: &mut Session) -> Result<Distribution, Error> {
        let Describe { data, outcome, column } = &self.request;
        let table = session.table(data)?;
        let (view, cases) = self.observe(&table, data, outcome)?;
        let column = view.column(column)?;
        let labels = VariableLabels { name: column.name.clone(), ..column.variable_labels().unwrap_or_default() };
        let Some(numbers) = column.numbers() else {
            let (mut levels, blanks) = tally::by_level(column, &view.rows, &cases);
            if levels.len() > MOST_TERMS {
                levels.sort_by(|a, b| tally::size(&b.1).total_cmp(&tally::size(&a.1)));
                levels.truncate(MOST_TERMS);
            }
            return Ok(Distribution { levels, blanks, labels, ..Distribution::default() });
        };
        let values = take(numbers, &view.rows);
        let bars = Bars::of(&summary::present(&values));
        let counts = tally::by_group(bars.count + 1, values.iter().map(|&value| bars.place(value)), &cases);
        let sides = Values::by_outcome(numbers, &view.rows, &cases);
        let boxes = sides.each_ref().map(Values::spread);
        Ok(Distribution {
            bars: bars.ends().zip(counts.iter().copied()).collect(),
            boxes,
            levels: Vec::new(),
            blanks: counts[bars.count],
            outliers: Outliers::of(&sides, boxes),
            labels,
        })
    }
}
