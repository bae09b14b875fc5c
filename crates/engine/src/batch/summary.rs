//! How a file of applicants came out as a whole.

use ardoise_credit::{Caution, Model, Value};
use ardoise_dataset::Warning;
use ardoise_table::Note;
use ardoise_text::{Cell, Format, Grid, Lang, Text};
use serde::{Deserialize, Serialize};

use super::{Batch, Matched};
use crate::{Notice, Phase, Session, Task};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub rows: usize,
    pub unscored: usize,
    /// How many applicants each band of the scale got.
    pub grades: Vec<usize>,
    pub warnings: Vec<Notice>,
}

/// A number of rows, and the first of them.
#[derive(Default)]
struct Tally(usize, Option<usize>);

impl Tally {
    fn add(&mut self, row: usize) {
        *self = Self(self.0 + 1, self.1.or(Some(row)));
    }
}

impl Task for Batch {
    const NAME: &'static str = "batch";
    type Report = Summary;

    fn run(self, session: &mut Session) -> Result<Summary, Notice> {
        let matched = self.open(session)?;
        let (rows, bands) = (matched.file.rows(), &self.model.scale.bands);
        let (mut grades, mut unscored, mut cautioned, mut neutral) =
            (vec![0; bands.len()], Tally::default(), Tally::default(), 0);
        for row in 0..rows {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Scoring, row as f64 / rows as f64);
            }
            let Some(rating) = matched.values(row).and_then(|values| matched.scorer.rate(&values).ok()) else {
                unscored.add(row);
                continue;
            };
            grades
                .iter_mut()
                .zip(bands)
                .for_each(|(count, band)| *count += usize::from(std::ptr::eq(band, rating.band)));
            neutral += usize::from(rating.cautions.iter().any(|caution| matches!(caution, Caution::Neutral(_))));
            if !rating.cautions.is_empty() {
                cautioned.add(row);
            }
        }
        let why = |row| {
            Text::both(|lang| {
                let result = super::result(&matched, row, lang);
                result.problem.or(result.warning).unwrap_or_default()
            })
        };
        let warnings = [
            fractions(&matched),
            unscored.1.map(|row| Warning::Unscored { rows: unscored.0, line: matched.file.line(row), why: why(row) }),
            cautioned.1.map(|row| Warning::Cautioned {
                rows: cautioned.0,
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
            unscored: unscored.0,
            grades,
            warnings: warnings.into_iter().flatten().map(Notice::from).chain(notes).collect(),
        })
    }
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

impl Summary {
    pub fn grid(&self, model: &Model, lang: Lang) -> Grid {
        let rows = model.scale.bands.iter().zip(&self.grades).map(|(band, &count)| {
            let share = Cell::number(count as f64 / (self.rows - self.unscored) as f64, Format::Percent(1));
            vec![Cell::text(&band.grade), band.decision.cell(lang), Cell::count(count), share]
        });
        let head = lang.pick(["Grade", "Decision", "Applicants", "Share"], ["Note", "Décision", "Demandeurs", "Part"]);
        Grid::new(lang.pick("Applicants by grade", "Demandeurs par note"), &head, rows)
    }
}
