//! A study as this device stores it. This is a released format: see `docs/storage.md`.

use ardoise_engine::study::Role;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::files::Files;
use super::snapshot::Snapshot;

const VERSION: u32 = 1;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Saved {
    version: u32,
    pub choices: Snapshot,
    /// The key of each of its files.
    pub files: Vec<(Role, String)>,
    /// Whether the user asked to keep those files on this device.
    pub keeps_data: bool,
}

impl Saved {
    pub fn new(choices: Snapshot, files: Vec<(Role, String)>, keeps_data: bool) -> Self {
        Self { version: VERSION, choices: choices.unnumbered(), files, keeps_data }
    }

    pub fn of(snapshot: &Snapshot, keeps_data: bool, files: Files) -> Self {
        let keys = snapshot.slots().map(|slot| (slot.role, files.key(slot.number))).collect();
        Self::new(snapshot.clone(), keys, keeps_data)
    }

    /// None if it is damaged, or from a newer release.
    pub fn read(value: Value) -> Option<Self> {
        let saved: Self = serde_json::from_value(value).ok()?;
        let has_key = |role| saved.files.iter().any(|(other, _)| *other == role);
        (saved.version <= VERSION && saved.choices.slots().all(|slot| has_key(slot.role))).then_some(saved)
    }

    /// Its choices, with each file under the number that the engine has for it now.
    pub fn snapshot(&self, files: Files) -> Snapshot {
        let mut snapshot = self.choices.clone();
        for (role, key) in &self.files {
            snapshot.set_number(*role, files.number(key));
        }
        snapshot
    }

    /// The keys of the files that stay on this device. A sample always does, since it is nobody's data.
    pub fn kept(&self) -> impl Iterator<Item = &String> {
        let is_sample = |role| self.choices.slot(role).is_some_and(|slot| slot.simulated);
        self.files.iter().filter(move |(role, _)| self.keeps_data || is_sample(*role)).map(|(_, key)| key)
    }
}
