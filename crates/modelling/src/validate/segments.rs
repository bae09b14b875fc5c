//! Results broken down by the levels of a column.

use ardoise_dataset::tally;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::sample::Sample;
use crate::scores::Scores;

/// The scored loans that share one level of a column.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Segment {
    /// The level.
    pub name: String,
    /// Its label, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// How many there are.
    pub loans: f64,
    /// As observed.
    pub default_rate: f64,
    /// As predicted, if the scores are PDs.
    pub mean_pd: Option<f64>,
    /// None unless both outcomes are there.
    pub auc: Option<f64>,
}

/// One for each level that has a scored row. Blanks come last, under a dash.
pub(super) fn segments(sample: &Sample, scores: &Scores, name: &str) -> Result<Vec<Segment>, Error> {
    let column = sample.view.column(name)?;
    let labels = column.labels();
    if labels.levels.len() > ardoise_dataset::MOST_TERMS {
        return Err(ardoise_dataset::Error::TooManyLevels { column: column.name.clone() }.into());
    }
    let mut parts: Vec<Scores> = (0..=labels.levels.len()).map(|_| Scores::default()).collect();
    for (place, &row) in scores.rows.iter().enumerate() {
        let part = &mut parts[(labels.codes[row] as usize).min(labels.levels.len())];
        part.rows.push(row);
        part.risks.push(scores.risks[place]);
        part.pds.extend(scores.pds.get(place));
    }
    let segment = |(name, part): (&str, &Scores)| {
        let cases = sample.cases(&part.rows);
        let totals = cases.totals();
        let expected = part.pds.iter().enumerate().map(|(place, pd)| pd * cases.weight(place)).sum::<f64>();
        let loans = tally::size(&totals);
        let auc = part.ranking(sample).map(|ranking| ranking.auc());
        Segment {
            name: name.into(),
            label: column.level_label(name).map(String::from),
            loans,
            default_rate: tally::rate(&totals),
            mean_pd: (!part.pds.is_empty()).then(|| expected / loans),
            auc,
        }
    };
    Ok(labels.levels.iter().chain(["—"]).zip(&parts).filter(|(_, part)| !part.rows.is_empty()).map(segment).collect())
}
