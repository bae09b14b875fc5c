//! How a file of applicants came out as a whole.

use ardoise_credit::{Caution, Value};
use ardoise_dataset::Warning;
use ardoise_table::Note;
use serde::{Deserialize, Serialize};

use super::{Batch, Matched};
use crate::{Notice, Phase, Session, Task};

/// How a file of applicants came out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    /// Every row, scored or not.
    pub rows: usize,
    /// The rows with no score.
    pub unscored: usize,
    /// How many applicants each band of the scale got, apart from those whom a rule decided.
    pub grades: Vec<usize>,
    /// How many applicants each rule decided.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<usize>,
    /// What the user should know of the scores.
    pub warnings: Vec<Notice>,
}

/// Some rows of one kind.
#[derive(Default)]
struct Tally {
    rows: usize,
    first: Option<usize>,
}

impl Tally {
    fn add(&mut self, row: usize) {
        self.rows += 1;
        self.first.get_or_insert(row);
    }
}

impl Task for Batch {
    const NAME: &'static str = "batch";
    type Report = Summary;

    fn run(self, session: &mut Session) -> Result<Summary, Notice> {
        let mut matched = self.open(session)?;
        matched.scorer.intervals = false;
        let rows = matched.file.rows();
        let bands = &self.model.scale.bands;
        let mut grades = vec![0; bands.len()];
        let mut rules = vec![0; self.model.rules.len()];
        let mut unscored = Tally::default();
        let mut cautioned = Tally::default();
        let mut neutral = 0;
        for row in 0..rows {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Scoring, row as f64 / rows as f64);
            }
            let Some(rating) = matched.values(row).and_then(|values| matched.scorer.rate(&values).ok()) else {
                unscored.add(row);
                continue;
            };
            match rating.rule {
                Some(rule) => count(&mut rules, &self.model.rules, rule),
                None => count(&mut grades, bands, rating.band),
            }
            neutral += usize::from(rating.cautions.iter().any(|caution| matches!(caution, Caution::Neutral(_))));
            if !rating.cautions.is_empty() {
                cautioned.add(row);
            }
        }
        let why = |row| Self::remark(&matched, row);
        let warnings = [
            fractions(&matched),
            unscored.first.map(|row| Warning::Unscored {
                rows: unscored.rows,
                line: matched.file.line(row),
                why: why(row),
            }),
            cautioned.first.map(|row| Warning::Cautioned {
                rows: cautioned.rows,
                line: matched.file.line(row),
                why: why(row),
            }),
            (neutral > 0).then_some(Warning::CountedAsAverage { rows: neutral }),
        ];
        let is_level =
            |text: &str| self.model.inputs.iter().flat_map(|input| &input.levels).any(|level| level.name == text);
        let concerns_scores = |note: &&Note| match note {
            Note::SpellingsMerged { .. } => false,
            Note::NaAsLabel { text, .. } => !is_level(text),
            _ => true,
        };
        let notes = matched.file.notes.iter().filter(concerns_scores).map(Notice::from);
        Ok(Summary {
            rows,
            unscored: unscored.rows,
            grades,
            rules,
            warnings: warnings.into_iter().flatten().map(Notice::from).chain(notes).collect(),
        })
    }
}

/// Adds one to the count of `found`, which is among `items`.
fn count<T>(counts: &mut [usize], items: &[T], found: &T) {
    counts.iter_mut().zip(items).for_each(|(count, item)| *count += usize::from(std::ptr::eq(item, found)));
}

fn fractions(matched: &Matched) -> Option<Warning> {
    let inputs = &matched.scorer.model.inputs;
    let names: Vec<String> = inputs.iter().filter(|input| input.percent).map(|input| input.name.clone()).collect();
    let large = |values: Vec<Value>| {
        inputs
            .iter()
            .zip(values)
            .any(|(input, value)| input.percent && matches!(value, Value::Number(number) if number.abs() > 1.0))
    };
    (!names.is_empty() && !(0..matched.file.rows()).filter_map(|row| matched.values(row)).any(large))
        .then_some(Warning::Fractions(names))
}
