//! The studies that this device keeps, and the files kept for them.

use std::collections::BTreeSet;

use super::files::Files;
use super::saved::Saved;
use crate::platform::engine;
use crate::state::store::{Draft, Store, StudyWrite};

/// A stored study.
#[derive(Clone, PartialEq)]
pub struct Entry {
    pub id: String,
    /// When it last changed, in ISO 8601.
    pub time: String,
    pub saved: Saved,
}

#[derive(Clone, Copy)]
pub struct Library {
    pub store: Store,
    pub files: Files,
}

impl Library {
    /// The last to change comes first.
    pub fn entries(self) -> Vec<Entry> {
        let read =
            |(id, draft): (String, Draft)| Some(Entry { id, time: draft.time, saved: Saved::read(draft.value)? });
        self.store.studies().into_iter().filter_map(read).collect()
    }

    /// How many studies this release cannot read. They are left as they are.
    pub fn unreadable(self) -> usize {
        self.store.studies().len() - self.entries().len()
    }

    pub fn find(self, id: &str) -> Option<Saved> {
        Saved::read(self.store.study(id)?.value)
    }

    /// Writes a study, or deletes it. Its files come and go with it, unless another study keeps them.
    pub fn put(self, id: &str, saved: Option<&Saved>) {
        let before = self.find(id);
        if before.as_ref() == saved {
            return self.keep_files(saved);
        }
        let wanted: BTreeSet<&String> = saved.iter().flat_map(|saved| saved.kept()).collect();
        let mut dropped: Vec<String> =
            before.iter().flat_map(Saved::kept).filter(|key| !wanted.contains(key)).cloned().collect();
        if !dropped.is_empty() {
            let others: Vec<Entry> = self.entries().into_iter().filter(|entry| entry.id != id).collect();
            dropped.retain(|key| others.iter().all(|entry| entry.saved.kept().all(|other| other != key)));
        }
        let value = saved.and_then(|saved| serde_json::to_value(saved).ok());
        self.store.write_study(StudyWrite { id: id.into(), value, dropped_files: dropped });
        self.keep_files(saved);
    }

    fn keep_files(self, saved: Option<&Saved>) {
        for key in saved.iter().flat_map(|saved| saved.kept()).filter(|key| self.store.kept_file(key).is_none()) {
            if let Some(file) = engine::file(self.files.number(key)) {
                self.store.keep_file(key, file);
            }
        }
    }
}
