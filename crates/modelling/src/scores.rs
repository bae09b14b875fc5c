//! A table's rows scored as applicants, from their raw cells, so that a test cannot differ from real use.

use ardoise_credit::{Model, Scorer, Unscored, Value};
use ardoise_dataset::Notice;
use ardoise_stats::distribution::logit;
use ardoise_stats::roc::Ranking;
use ardoise_table::Table;
use serde::{Deserialize, Serialize};

use crate::recipe::Split;
use crate::sample::Sample;
use crate::{Error, Warning};

/// One entry for each row that could be scored, in the table's order.
#[derive(Clone, Default)]
pub struct Scores {
    pub rows: Vec<usize>,
    /// More is riskier.
    pub risks: Vec<f64>,
    /// Empty if there are none.
    pub pds: Vec<f64>,
    /// The place of each row's band in the scale.
    pub bands: Vec<usize>,
    /// The rows that could not be scored, if there are any.
    pub skipped: Option<Skipped>,
}

/// How many rows could not be scored, with the line and reason of the first.
#[derive(Clone)]
pub struct Skipped {
    rows: usize,
    line: u32,
    why: Unscored,
}

impl Scores {
    /// With `neutral`, a level that the model never saw counts as average. The loans exist, so no policy applies.
    pub fn of(table: &Table, model: &Model, rows: &[usize], neutral: bool) -> Result<Self, Error> {
        let model = &*model.without_policy();
        let mut scorer = Scorer::new(model)?;
        scorer.neutral = neutral;
        scorer.intervals = false;
        let lacking: Vec<String> =
            model.inputs.iter().map(|input| input.name.clone()).filter(|name| table.column(name).is_err()).collect();
        if !lacking.is_empty() {
            return Err(ardoise_dataset::Error::MissingColumns(lacking).into());
        }
        let mut columns = Vec::new();
        for input in &model.inputs {
            let column = table.column(&input.name)?;
            column.check()?;
            columns.push((column, (!input.levels.is_empty() || column.numbers().is_none()).then(|| column.labels())));
        }
        // Each label is read once, not once a row.
        let mut levels: Vec<Vec<Value>> = Vec::new();
        for (slot, (column, labels)) in columns.iter().enumerate() {
            levels.push(
                labels
                    .iter()
                    .flat_map(|labels| labels.levels.iter())
                    .map(|label| match scorer.read(slot, label, column.decimal) {
                        // A model may know the codes behind a file's labels.
                        unknown @ (Value::Unseen(..) | Value::Unreadable(..)) => {
                            let code = column.spellings.iter().find(|(level, _)| level == label);
                            code.map_or(unknown, |(_, code)| scorer.read(slot, code, column.decimal))
                        }
                        value => value,
                    })
                    .collect(),
            );
        }
        let mut scores = Self::default();
        let mut values = Vec::new();
        for &row in rows {
            values.clear();
            values.extend(columns.iter().enumerate().map(|(slot, (column, labels))| {
                let number = || Some(column.numbers()?[row]).filter(|number| !number.is_nan()).map(Value::Number);
                labels
                    .as_ref()
                    .map_or_else(number, |labels| levels[slot].get(labels.codes[row] as usize).copied())
                    .unwrap_or(Value::Missing(slot))
            }));
            match scorer.rate(&values) {
                Ok(rating) => {
                    scores.rows.push(row);
                    scores.risks.push(model.score.risk(rating.score));
                    scores.pds.extend(rating.pd);
                    scores.bands.extend(model.scale.bands.iter().position(|band| std::ptr::eq(band, rating.band)));
                }
                Err(problems) => {
                    let first = || Skipped { rows: 0, line: table.lines[row], why: problems[0].clone() };
                    scores.skipped.get_or_insert_with(first).rows += 1;
                }
            }
        }
        Ok(scores)
    }

    /// The same PD for everyone.
    pub fn flat(rows: Vec<usize>, pd: f64) -> Self {
        Self { risks: vec![logit(pd); rows.len()], pds: vec![pd; rows.len()], rows, ..Self::default() }
    }

    /// Several models' scores as one set, comparable by their PDs.
    pub fn pooled(folds: Vec<Self>) -> Self {
        let mut all: Vec<(usize, f64)> =
            folds.iter().flat_map(|fold| fold.rows.iter().copied().zip(fold.pds.iter().copied())).collect();
        all.sort_unstable_by_key(|(row, _)| *row);
        let (rows, pds): (Vec<usize>, Vec<f64>) = all.into_iter().unzip();
        let count = folds.iter().filter_map(|fold| fold.skipped.as_ref()).map(|skipped| skipped.rows).sum();
        let first = folds.into_iter().filter_map(|fold| fold.skipped).min_by_key(|skipped| skipped.line);
        Self {
            rows,
            risks: pds.clone(),
            pds,
            bands: Vec::new(),
            skipped: first.map(|first| Skipped { rows: count, ..first }),
        }
    }

    /// These scores, less those of the rows that `other` could not score. They have no bands.
    pub fn on_rows_of(&self, other: &Self) -> Self {
        let mut kept = Self { skipped: self.skipped.clone(), ..Self::default() };
        for (place, &row) in self.rows.iter().enumerate() {
            if other.rows.binary_search(&row).is_ok() {
                kept.rows.push(row);
                kept.risks.push(self.risks[place]);
                kept.pds.extend(self.pds.get(place));
            }
        }
        kept
    }

    /// Unless the rows lack an outcome.
    pub fn ranking(&self, sample: &Sample) -> Option<Ranking> {
        let cases = sample.cases(&self.rows);
        Some(Ranking::weighted(&self.risks, &cases.outcome, cases.weights.as_deref()))
            .filter(|ranking| ranking.events > 0.0 && ranking.others > 0.0)
    }

    /// How many of the scored rows defaulted.
    pub fn defaults(&self, sample: &Sample) -> usize {
        self.rows.iter().filter(|&&row| sample.defaulted[row]).count()
    }

    /// Says which rows had no score.
    pub fn warning(&self) -> Option<Notice> {
        let Skipped { rows, line, why } = self.skipped.as_ref()?;
        Some(Warning::TestRowsUnscored { rows: *rows, line: *line, why: why.clone() }.into())
    }
}

/// How a model does on the rows held out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unseen {
    /// The rows that could be scored.
    pub rows: usize,
    /// How many of them defaulted.
    pub defaults: usize,
    /// None, like the figures below, unless both outcomes are there.
    pub auc: Option<f64>,
    /// Its 95 % interval.
    pub auc_interval: Option<[f64; 2]>,
    /// Twice the AUC, less one.
    pub gini: Option<f64>,
    /// The Kolmogorov-Smirnov statistic.
    pub ks: Option<f64>,
}

impl Unseen {
    pub(crate) fn judge(sample: &Sample, model: &Model, warnings: &mut Vec<Notice>) -> Result<Option<Self>, Error> {
        if sample.recipe.split == Split::None {
            return Ok(None);
        }
        let scores = Scores::of(sample.table, model, &sample.test, false)?;
        let ranking = scores.ranking(sample);
        warnings.extend(scores.warning());
        if ranking.is_none() {
            warnings.push(Warning::NoTest.into());
        }
        let auc = ranking.as_ref().map(Ranking::auc);
        let defaults = scores.defaults(sample);
        let auc_interval = ranking.as_ref().and_then(Ranking::auc_interval);
        let gini = auc.map(|auc| 2.0 * auc - 1.0);
        Ok(Some(Self {
            rows: scores.rows.len(),
            defaults,
            auc,
            auc_interval,
            gini,
            ks: ranking.as_ref().map(Ranking::ks),
        }))
    }
}

/// About `steps` points of the ROC curve, each a share of sound loans and one of defaults, down to the origin.
pub fn roc_points(ranking: &Ranking, steps: f64) -> Vec<[f64; 2]> {
    let cuts = ranking.curve(steps);
    let points = cuts.iter().map(|cut| [cut.false_positives / ranking.others, cut.true_positives / ranking.events]);
    points.chain([[0.0; 2]]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pooled_folds_are_in_the_order_of_rows_and_add_up_their_skipped_ones() {
        let fold = |rows, pd, line| Scores {
            skipped: Some(Skipped { rows: 2, line, why: Unscored::Overflow }),
            ..Scores::flat(rows, pd)
        };
        let pooled = Scores::pooled(vec![fold(vec![0, 2], 0.1, 9), fold(vec![1], 0.3, 6)]);
        assert_eq!(pooled.rows, [0, 1, 2]);
        assert_eq!(pooled.pds, [0.1, 0.3, 0.1]);
        assert!(matches!(pooled.skipped, Some(Skipped { rows: 4, line: 6, .. })));
    }
}
