//! Judges a model on rows that it has not seen, by scoring them as applicants from their raw cells.

use ardoise_credit::{Model, Scorer, Value};
use ardoise_stats::roc::Ranking;
use ardoise_table::Values;
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

use crate::Notice;
use crate::study::Study;
use crate::warning::Warning;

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

pub fn judge(study: &Study, model: &Model, warnings: &mut Vec<Notice>) -> Result<Option<Unseen>, Notice> {
    if study.recipe.split == crate::recipe::Split::None {
        return Ok(None);
    }
    let scorer = Scorer::new(model)?;
    // Each label is read once, not once a row.
    let mut columns = Vec::new();
    for (slot, input) in model.inputs.iter().enumerate() {
        let column = study.table.column(&input.name)?;
        let labels =
            if let Values::Labels(labels) = &column.values { labels.levels.iter().collect() } else { Vec::new() };
        columns.push((
            column,
            labels.into_iter().map(|label| scorer.read(slot, label, column.decimal)).collect::<Vec<_>>(),
        ));
    }
    let (mut rows, mut risks, mut unscored) = (Vec::new(), Vec::new(), None);
    for &row in &study.test {
        let value = |(slot, (column, labels)): (usize, &(&ardoise_table::Column, Vec<_>))| match &column.values {
            _ if column.is_missing(row) => Value::Missing(slot),
            Values::Labels(own) => labels[own.codes[row] as usize],
            Values::Numbers(numbers) | Values::Dates(numbers) => Value::Number(numbers[row]),
        };
        match scorer.rate(&columns.iter().enumerate().map(value).collect::<Vec<_>>()) {
            Ok(rating) => {
                rows.push(row);
                risks.push(model.score.risk(rating.score));
            }
            Err(problems) => _ = unscored.get_or_insert((study.view.lines[row], problems)),
        }
    }
    if let Some((line, problems)) = unscored {
        let why = Text::both(|lang| problems[0].explain(None, lang));
        warnings.push(Warning::TestRowsUnscored { rows: study.test.len() - rows.len(), line, why }.into());
    }
    let cases = study.cases(&rows);
    let ranking = Ranking::weighted(&risks, &cases.outcome, cases.weights.as_deref());
    let both = (ranking.events > 0.0 && ranking.others > 0.0).then_some(&ranking);
    warnings.extend(both.is_none().then(|| Warning::NoTest.into()));
    let (auc, defaults) = (both.map(Ranking::auc), cases.outcome.iter().filter(|&&event| event).count());
    let (auc_interval, gini) = (both.and_then(Ranking::auc_interval), auc.map(|auc| 2.0 * auc - 1.0));
    Ok(Some(Unseen { rows: rows.len(), defaults, auc, auc_interval, gini, ks: both.map(Ranking::ks) }))
}
