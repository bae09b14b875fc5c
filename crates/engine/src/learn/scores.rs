//! A table's rows scored as applicants, from their raw cells, so that a test cannot differ from real use.

use ardoise_credit::{Model, Scorer, Value};
use ardoise_stats::distribution::logit;
use ardoise_stats::roc::Ranking;
use ardoise_table::Table;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::Notice;
use crate::problem::Problem;
use crate::recipe::Split;
use crate::study::Study;
use crate::warning::Warning;

/// One entry for each row that could be scored, in the table's order.
#[derive(Default)]
pub struct Scores {
    pub rows: Vec<usize>,
    /// More is riskier.
    pub risks: Vec<f64>,
    /// Empty if there are none.
    pub pds: Vec<f64>,
    /// The place of each row's band in the scale.
    pub bands: Vec<usize>,
    /// How many rows could not be scored, with the line and reason of the first.
    pub unscored: Option<(usize, u32, Text)>,
}

impl Scores {
    pub fn of(table: &Table, model: &Model, rows: &[usize], neutral: bool) -> Result<Self, Notice> {
        let mut scorer = Scorer::new(model)?;
        scorer.neutral = neutral;
        let lacking: Vec<String> =
            model.inputs.iter().map(|input| input.name.clone()).filter(|name| table.column(name).is_err()).collect();
        if !lacking.is_empty() {
            return Err(Problem::MissingColumns(lacking).into());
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
        let (mut scores, mut values) = (Self::default(), Vec::new());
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
                    scores
                        .unscored
                        .get_or_insert_with(|| {
                            (0, table.lines[row], Text::both(|lang| problems[0].explain(None, lang)))
                        })
                        .0 += 1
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
        let count = folds.iter().flat_map(|fold| &fold.unscored).map(|(count, ..)| count).sum();
        let first = folds.into_iter().filter_map(|fold| fold.unscored).min_by_key(|(_, line, _)| *line);
        Self {
            rows,
            risks: pds.clone(),
            pds,
            bands: Vec::new(),
            unscored: first.map(|(_, line, why)| (count, line, why)),
        }
    }

    /// Unless the rows lack an outcome.
    pub fn ranking(&self, study: &Study) -> Option<Ranking> {
        let cases = study.cases(&self.rows);
        Some(Ranking::weighted(&self.risks, &cases.outcome, cases.weights.as_deref()))
            .filter(|ranking| ranking.events > 0.0 && ranking.others > 0.0)
    }

    pub fn warning(&self) -> Option<Notice> {
        self.unscored.clone().map(|(rows, line, why)| Warning::TestRowsUnscored { rows, line, why }.into())
    }
}

/// How a model does on the rows held out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unseen {
    /// The rows that could be scored.
    pub rows: usize,
    pub defaults: usize,
    pub auc: Option<f64>,
    pub auc_interval: Option<[f64; 2]>,
    pub gini: Option<f64>,
    pub ks: Option<f64>,
}

impl Unseen {
    pub(crate) fn judge(study: &Study, model: &Model, warnings: &mut Vec<Notice>) -> Result<Option<Self>, Notice> {
        if study.recipe.split == Split::None {
            return Ok(None);
        }
        let scores = Scores::of(study.table, model, &study.test, false)?;
        let ranking = scores.ranking(study);
        warnings.extend(scores.warning().into_iter().chain(ranking.is_none().then(|| Warning::NoTest.into())));
        let (auc, defaults) =
            (ranking.as_ref().map(Ranking::auc), scores.rows.iter().filter(|&&row| study.defaulted[row]).count());
        let (auc_interval, gini) = (ranking.as_ref().and_then(Ranking::auc_interval), auc.map(|auc| 2.0 * auc - 1.0));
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
