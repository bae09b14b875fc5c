//! How far the applicants have moved from the loans that a model was fitted on.

use std::collections::BTreeMap;

use ardoise_credit::{Model, Scorer, Value};
use ardoise_dataset::applicants::Matched;
use ardoise_dataset::{Data, Phase, Session};
use ardoise_modelling::validate::{Shift, psi_of_groups, psi_of_numbers};
use serde::Serialize;

use super::error::Error;
use super::ledger::{Entry, Ledger};

/// With ten groups and n decisions, chance alone passes a PSI of 16.9 / n one time in twenty. From here, that is under 0.1.
pub const LEAST_DECISIONS: usize = 200;

/// The drift of one model's applicants.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Drift {
    /// The model's.
    pub fingerprint: String,
    /// How many of its decisions stand, granted or not.
    pub decisions: usize,
    /// The indices, or why there are none.
    #[serde(flatten)]
    pub measured: Measured,
}

/// Population stability indices, if they can be had.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "status", rename_all = "snake_case")]
pub enum Measured {
    /// They can.
    Measured {
        /// The rows of the training file.
        rows: usize,
        /// That of the score, if the model scores some of those rows.
        score: Option<f64>,
        /// One an input of the score.
        variables: Vec<Shift>,
    },
    /// There are fewer than [`LEAST_DECISIONS`].
    TooFew,
    /// The file is not this model's.
    OtherFile {
        /// The inputs that it has no column for.
        lacking: Vec<String>,
    },
}

impl Drift {
    /// One for each model that was received and has decisions.
    pub fn of(ledger: &Ledger, training: &Data, session: &mut Session) -> Result<Vec<Self>, Error> {
        let mut drifts = Vec::new();
        for (fingerprint, model) in &ledger.models {
            let entries: Vec<&Entry> =
                ledger.standing().filter(|entry| entry.record.fingerprint == *fingerprint).collect();
            if !entries.is_empty() {
                let measured = measure(&model.without_policy(), &entries, training, session)?;
                drifts.push(Self { fingerprint: fingerprint.clone(), decisions: entries.len(), measured });
            }
        }
        Ok(drifts)
    }
}

/// Both sides are read as the model reads them, so that spellings and missing codes cannot pass for drift.
fn measure(model: &Model, entries: &[&Entry], training: &Data, session: &mut Session) -> Result<Measured, Error> {
    let mut past = match Matched::new(model, training, &[], false, session) {
        Err(ardoise_dataset::Error::MissingColumns(lacking)) => return Ok(Measured::OtherFile { lacking }),
        matched => matched?,
    };
    if entries.len() < LEAST_DECISIONS {
        return Ok(Measured::TooFew);
    }
    past.scorer.intervals = false;
    let mut before = Population::new(model);
    for row in 0..past.file.rows() {
        if row.is_multiple_of(4096) {
            session.tell(Phase::Scoring, row as f64 / past.file.rows() as f64);
        }
        if let Some(values) = past.values(row) {
            before.add(&past.scorer, &values);
        }
    }
    let mut now = Population::new(model);
    entries.iter().for_each(|entry| now.add(&past.scorer, &entry.record.values(model)));
    let shift = |(slot, input): (usize, &ardoise_credit::model::Input)| {
        let sides = [&before.inputs[slot][..], &now.inputs[slot][..]];
        let psi = if input.levels.is_empty() { psi_of_numbers(sides) } else { psi_of_levels(sides) };
        Shift { name: input.name.clone(), psi }
    };
    let is_scored = !before.risks.is_empty() && !now.risks.is_empty();
    Ok(Measured::Measured {
        rows: before.rows,
        score: is_scored.then(|| psi_of_numbers([&before.risks, &now.risks])),
        variables: model.inputs.iter().enumerate().map(shift).collect(),
    })
}

/// Applicants as numbers: a level is its place, and whatever has no value is NaN.
struct Population {
    rows: usize,
    inputs: Vec<Vec<f64>>,
    /// Of those that have a score.
    risks: Vec<f64>,
}

impl Population {
    fn new(model: &Model) -> Self {
        Self { rows: 0, inputs: vec![Vec::new(); model.inputs.len()], risks: Vec::new() }
    }

    fn add(&mut self, scorer: &Scorer, values: &[Value]) {
        self.rows += 1;
        for ((column, input), value) in self.inputs.iter_mut().zip(&scorer.model.inputs).zip(values) {
            let place = |name| input.levels.iter().position(|level| level.name == name);
            column.push(match *value {
                Value::Number(number) => number,
                Value::Level(name) => place(name).map_or(f64::NAN, |place| place as f64),
                _ => f64::NAN,
            });
        }
        self.risks.extend(scorer.rate(values).map(|rating| scorer.model.score.risk(rating.score)));
    }
}

fn psi_of_levels(sides: [&[f64]; 2]) -> f64 {
    let mut groups: BTreeMap<u64, [f64; 2]> = BTreeMap::new();
    for (side, places) in sides.into_iter().enumerate() {
        places.iter().for_each(|place| groups.entry(place.to_bits()).or_default()[side] += 1.0);
    }
    psi_of_groups(groups.into_values().collect())
}
