//! What a file holds, and how it was read.

mod column;
mod guess;
mod present;

use ardoise_table::{Codebook, Reading, VariableLabels};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

pub use self::column::{ColumnProfile, Level};
use crate::doubt::Doubt;
use crate::outcome::Outcome;
use crate::prepare::Teacher;
use crate::step::{Effect, Step};
pub use crate::unusable::Unusable;
use crate::view::View;
use crate::{Data, Error, Notice, Phase, Session};

/// Asks what a file holds.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Inspect {
    /// The file, and how it is read and prepared.
    pub data: Data,
}

/// What a file holds, once prepared.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Profile {
    /// The rows that its steps kept.
    pub rows: usize,
    /// In the file's order, then those that steps added.
    pub columns: Vec<ColumnProfile>,
    /// What the reader settled on.
    pub reading: Reading,
    /// A guess, for the user to confirm.
    pub likely_outcome: Option<Outcome>,
    /// What each preparation step did.
    pub step_effects: Vec<Text>,
    /// What looks wrong in its columns. The warnings say the same in words.
    #[serde(default)]
    pub doubts: Vec<Doubt>,
    /// Faulty columns first, then doubts, then the reader's notes.
    pub warnings: Vec<Notice>,
    /// The first rows, as they were understood, each after its line.
    pub preview: present::Preview,
}

impl Inspect {
    /// Reads and prepares the file, and sums up each column.
    pub fn compute(self, session: &mut Session) -> Result<Profile, Error> {
        self.profile(true, session)
    }
}

/// The same without the columns' moments and quartiles, which the first screen should not wait for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Glance(pub Data);

impl Glance {
    /// Reads and prepares the file, and sums up each column.
    pub fn compute(self, session: &mut Session) -> Result<Profile, Error> {
        Inspect { data: self.0 }.profile(false, session)
    }
}

impl Inspect {
    fn profile(self, in_depth: bool, session: &mut Session) -> Result<Profile, Error> {
        let table = session.table(&self.data)?;
        let view = View::prepared(&table, &self.data.steps, Teacher::default())?;
        let mut columns = Vec::new();
        for column in &view.columns {
            session.tell(Phase::Describing, columns.len() as f64 / view.columns.len() as f64);
            columns.push(ColumnProfile::of(column, &view, in_depth));
        }
        let faults = view.columns.iter().filter_map(|column| column.check().err()).map(Notice::from);
        let defined = self.data.steps.iter().rev().find_map(|step| match step {
            Step::Default { name, .. } => {
                Some(Outcome { column: name.trim().into(), bad: vec!["1".into()], good: Vec::new() })
            }
            _ => None,
        });
        let likely_outcome = defined.or_else(|| Outcome::guess(&columns));
        let mut doubts = session.checks.of_columns(&self.data, &view);
        doubts.retain(|doubt| likely_outcome.as_ref().is_none_or(|outcome| outcome.column != doubt.column));
        Ok(Profile {
            rows: view.rows.len(),
            likely_outcome,
            step_effects: view.effects.iter().map(Effect::text).collect(),
            columns,
            reading: table.reading.clone(),
            warnings: faults
                .chain(view.warnings.clone())
                .chain(doubts.iter().map(Notice::from))
                .chain(table.notes.iter().map(Notice::from))
                .collect(),
            preview: present::preview(&view),
            doubts,
        })
    }
}

impl Profile {
    /// The file's warnings, less the doubts about its columns.
    pub fn reading_warnings(&self) -> Vec<Notice> {
        let doubts: Vec<Notice> = self.doubts.iter().map(Notice::from).collect();
        self.warnings.iter().filter(|warning| !doubts.contains(warning)).cloned().collect()
    }

    /// The labels that its columns and their listed levels bear, the file's own included.
    pub fn codebook(&self) -> Codebook {
        let labelled = |level: &Level| Some((level.name.clone(), level.label.clone()?));
        let entry = |column: &ColumnProfile| VariableLabels {
            name: column.name.clone(),
            label: column.label.clone(),
            levels: column.levels.iter().filter_map(labelled).collect(),
        };
        let entries = self.columns.iter().map(entry);
        Codebook(entries.filter(|entry| entry.label.is_some() || !entry.levels.is_empty()).collect())
    }

    /// The column with exactly this name.
    pub fn column(&self, name: &str) -> Option<&ColumnProfile> {
        self.columns.iter().find(|column| column.name == name)
    }
}
