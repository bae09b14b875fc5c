//! How far a newer file has moved from the first: the population stability index.

use std::collections::BTreeMap;

use ardoise_credit::Model;
use ardoise_dataset::checks::Cause;
use ardoise_dataset::inspect::Unusable;
use ardoise_dataset::view::View;
use ardoise_dataset::{Data, Notice, Session};
use ardoise_stats::binning::evidence;
use ardoise_stats::grouping::Deciles;
use ardoise_stats::roc::Ranking;
use ardoise_stats::summary;
use ardoise_table::{Column, cell};
use serde::{Deserialize, Serialize};

use super::overlap::repeated_rows;
use crate::scores::Scores;
use crate::{Error, Warning};

/// Asks how far a population has moved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stability {
    /// The first file, then the newer one.
    pub files: [Data; 2],
    /// With a model: its score and its inputs. Without: every usable column.
    pub model: Option<Model>,
}

/// Population stability indices between two files.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shifts {
    /// That of the model's score, if there is a model and both files can be scored.
    pub score: Option<f64>,
    /// One for each column that was compared.
    pub variables: Vec<Shift>,
    /// What is lacking, or looks wrong, in either file.
    pub warnings: Vec<Notice>,
}

/// How far one variable has moved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shift {
    /// The name of its column.
    pub name: String,
    /// Under 0.1 it is stable; from 0.25 the shift is large.
    pub psi: f64,
}

impl Stability {
    /// A column that the second file lacks is named in a warning.
    pub fn compute(self, session: &mut Session) -> Result<Shifts, Error> {
        let tables = [session.table(&self.files[0])?, session.table(&self.files[1])?];
        let bare = self.model.as_ref().map(Model::without_policy);
        let wanted = |column: &&Column| {
            // Arrears may be nil in the first file, and not in the second.
            let moves = tables[1].column(&column.name).is_ok_and(|second| Unusable::of(second).is_none());
            let usable = Unusable::of(column).is_none_or(|why| why == Unusable::Constant && moves);
            bare.as_ref().map_or(usable, |model| model.input(&column.name).is_some())
        };
        let mut variables = Vec::new();
        let mut lacking = Vec::new();
        let mut warnings = Vec::new();
        let mut score = None;
        for first in tables[0].columns.iter().filter(wanted) {
            let Ok(second) = tables[1].column(&first.name) else {
                lacking.push(first.name.clone());
                continue;
            };
            first.check().and(second.check())?;
            let psi = first
                .numbers()
                .zip(second.numbers())
                .map_or_else(|| of_levels([first, second]), |pair| psi_of_numbers(pair.into()));
            variables.push(Shift { name: first.name.clone(), psi });
        }
        if !lacking.is_empty() {
            if variables.is_empty() {
                return Err(Error::SecondFileLacks(lacking));
            }
            warnings.push(Warning::SecondFileLacks(lacking).into());
        } else if let Some(model) = &self.model {
            let [first, second] =
                tables.each_ref().map(|table| Scores::of(table, model, &(0..table.rows()).collect::<Vec<_>>(), false));
            let first = first?;
            let second = second?;
            score = Some(psi_of_numbers([&first.risks, &second.risks])).filter(|psi| psi.is_finite());
            warnings.extend(second.warning());
        }
        if let Some(repeated) = repeated_rows(&tables[0], &tables[1]) {
            warnings.insert(0, Warning::RepeatedLoans { repeated, rows: tables[1].rows() }.into());
        }
        for (data, table) in self.files.iter().zip(&tables) {
            let as_read = Data { steps: Vec::new(), ..data.clone() };
            let mut doubts = session.checks.of_columns(&as_read, &View::of(table));
            doubts.retain(|doubt| variables.iter().any(|shift| shift.name == doubt.column));
            doubts.retain(|doubt| matches!(doubt.cause, Cause::MissingCodes { .. }));
            doubts.retain(|doubt| self.model.as_ref().is_none_or(|model| !doubt.is_answered_in(model)));
            warnings.extend(doubts.iter().map(Notice::from));
        }
        warnings.extend(tables.iter().flat_map(|table| &table.notes).map(Notice::from));
        Ok(Shifts { score, variables, warnings })
    }
}

/// The PSI is an information value, with the two files in place of the two outcomes.
pub fn psi_of_groups(groups: Vec<[f64; 2]>) -> f64 {
    let totals = [0, 1].map(|side| groups.iter().map(|counts| counts[side]).sum());
    groups.into_iter().map(|counts| evidence(counts, totals)[1]).sum()
}

/// On the first file's deciles. Blanks are one more group.
pub fn psi_of_numbers(files: [&[f64]; 2]) -> f64 {
    let present = summary::present(files[0]);
    let deciles = Deciles::of(Ranking::weighted(&present, &vec![false; present.len()], None));
    let mut groups = vec![[0.0; 2]; deciles.count()];
    for (side, numbers) in files.into_iter().enumerate() {
        numbers.iter().for_each(|&number| groups[deciles.group(number)][side] += 1.0);
    }
    psi_of_groups(groups)
}

fn of_levels(columns: [&Column; 2]) -> f64 {
    let mut groups: BTreeMap<String, [f64; 2]> = BTreeMap::new();
    for (side, column) in columns.into_iter().enumerate() {
        let labels = column.labels();
        for (level, count) in labels.levels.iter().zip(labels.counts()).chain([("", column.missing())]) {
            groups.entry(cell::fold(level)).or_default()[side] += count as f64;
        }
    }
    psi_of_groups(groups.into_values().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From 50/50 to 25/75: 0.25 ln 2 + 0.25 ln 1.5 = 0.25 ln 3.
    #[test]
    fn the_index_of_two_groups_is_as_by_hand() {
        assert!((psi_of_groups(vec![[50.0, 50.0], [50.0, 150.0]]) - 0.25 * libm::log(3.0)).abs() < 1e-12);
    }
}
