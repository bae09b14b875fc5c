//! A study as one value. Storage keeps these types, so fields may be added but not renamed.

use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::ScaleSheet;
use ardoise_engine::Data;
use ardoise_engine::lineup::Kept;
use ardoise_engine::portfolio::Plan;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::study::{Attached, Judging, Role, Study, WriteUp};
use ardoise_text::Text;
use serde::{Deserialize, Serialize};

/// Every choice of a study, and nothing that is computed from them.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Snapshot {
    /// What the user calls it, if not after its first file.
    pub name: Option<String>,
    /// The past loans.
    pub source: Option<Source>,
    pub recipe: Recipe,
    /// Whether the user has gone as far as a model.
    pub has_model: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub kept: Vec<Kept>,
    pub scale: UserScale,
    pub second: Option<SecondFile>,
    pub judging: Judging,
    pub plan: Plan,
    pub write_up: WriteUp,
}

/// A file of past loans, and how the user wants it read.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub name: String,
    pub simulated: bool,
    /// Tells the file again under any name. It is empty for one that a release before studies had open.
    pub digest: String,
    /// Whether head office made it from the loans that its agents granted.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub granted_only: bool,
    pub data: Data,
}

/// A newer file to test on.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct SecondFile {
    pub name: String,
    pub number: u32,
}

/// The user's rating scale, which outlives the fit that it was made for.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct UserScale {
    /// It replaces the scale that a fit starts with.
    pub scale: Option<Scale>,
    /// What was typed since, while it does not make a scale.
    pub unfinished: Option<ScaleSheet>,
    /// The fingerprint of the fit that the user last had in view when setting the scale.
    pub made_for: Option<String>,
}

/// One of the files that a study reads.
#[derive(Clone, PartialEq)]
pub struct Slot {
    pub role: Role,
    pub name: String,
    pub simulated: bool,
    /// The engine's number for it, whether or not the page has the file.
    pub number: u32,
}

impl Slot {
    pub fn attached(&self) -> Attached {
        Attached::new(self.role, &self.name, self.simulated)
    }
}

impl Snapshot {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn slot(&self, role: Role) -> Option<Slot> {
        let Plan { loans_file, loans, history_file, history, .. } = &self.plan;
        let (name, simulated, number) = match role {
            Role::Portfolio => self.source.as_ref().map(|source| (&source.name, source.simulated, source.data.file))?,
            Role::Second => self.second.as_ref().map(|second| (&second.name, false, second.number))?,
            Role::Loans => (&loans_file.name, loans_file.sample.is_some(), loans.data.file),
            Role::History => (&history_file.name, history_file.sample.is_some(), history.data.file),
        };
        (!name.is_empty()).then(|| Slot { role, name: name.clone(), simulated, number })
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        Role::ALL.into_iter().filter_map(|role| self.slot(role))
    }

    pub fn set_number(&mut self, role: Role, number: u32) {
        match role {
            Role::Portfolio => self.source.iter_mut().for_each(|source| source.data.file = number),
            Role::Second => self.second.iter_mut().for_each(|second| second.number = number),
            Role::Loans => self.plan.loans.data.file = number,
            Role::History => self.plan.history.data.file = number,
        }
    }

    /// Without the numbers of its files, which mean something to one opening of the page only.
    pub fn unnumbered(mut self) -> Self {
        Role::ALL.into_iter().for_each(|role| self.set_number(role, 0));
        self
    }

    pub fn title(&self) -> Text {
        Study { name: self.name.clone(), files: self.slots().map(|slot| slot.attached()).collect(), ..Study::default() }
            .name()
    }
}

impl Source {
    /// How to read another file whose columns mean what this one's do, but which may have been saved in another way.
    pub fn reading_of(&self, other: Data) -> Data {
        let mut options = other.options;
        options.missing = self.data.options.missing.clone();
        options.not_missing = self.data.options.not_missing.clone();
        options.labels = self.data.options.labels.clone();
        options.columns = self.data.options.columns.clone();
        options.columns.iter_mut().for_each(|column| column.decimal = None);
        Data { file: other.file, options, steps: self.data.steps.clone() }
    }
}
