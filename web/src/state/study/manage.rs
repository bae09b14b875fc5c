//! Renaming, copying and deleting stored studies.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::library::Entry;
use super::open::OpenStudy;
use super::snapshot::Snapshot;
use crate::platform::browser;

impl OpenStudy {
    pub fn is_open(self, entry: &Entry) -> bool {
        entry.id == *self.id.read_untracked()
    }

    /// A blank name gives the study back that of its file.
    pub fn rename(self, entry: &Entry, name: &str) {
        let name = Some(name.trim().to_string()).filter(|name| !name.is_empty());
        if self.is_open(entry) {
            return self.choices.name.set(name);
        }
        let mut saved = entry.saved.clone();
        saved.choices.name = name;
        self.library.put(&entry.id, Some(&saved));
    }

    pub fn copy(self, entry: &Entry, lang: Lang) {
        let mut saved = entry.saved.clone();
        let title = saved.choices.title();
        let name = title.get(lang);
        saved.choices.name = Some(tr!(lang, "{name} (copy)", "{name} (copie)"));
        self.library.put(&browser::unique_id(), Some(&saved));
    }

    pub fn delete(self, entry: &Entry) {
        if self.is_open(entry) {
            self.start(Snapshot::default());
        }
        self.library.put(&entry.id, None);
    }
}
