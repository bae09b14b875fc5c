//! Studies, and the files kept for them.
//!
//! They go on the shelves of the first database: a new shelf would need a new version, and lock out the field kits
//! that share it. A study is a draft with a name of its own, which no release prunes.

use leptos::prelude::*;
use serde_json::Value;
use web_sys::Blob;

use super::drafts::Draft;
use super::{News, Store};
use crate::platform::browser;
use crate::platform::db::{Change, DRAFTS, PORTFOLIOS};

/// A study to write, or to delete if it has no value.
pub struct StudyWrite {
    pub id: String,
    pub value: Option<Value>,
    /// The keys of the files that no study keeps any more.
    pub dropped_files: Vec<String>,
}

fn key(id: &str) -> String {
    format!("study-{id}/saved")
}

pub(super) fn id(key: &str) -> Option<&str> {
    key.strip_prefix("study-")?.strip_suffix("/saved")
}

impl Store {
    /// Each study with its identifier, the last to change first.
    pub fn studies(self) -> Vec<(String, Draft)> {
        self.studies_changed.track();
        let read = |(key, text): (&String, &String)| Some((id(key)?.to_string(), serde_json::from_str(text).ok()?));
        let mut studies: Vec<(String, Draft)> = self.drafts.read_value().iter().filter_map(read).collect();
        studies.sort_by(|a, b| b.1.time.cmp(&a.1.time));
        studies
    }

    pub fn study(self, id: &str) -> Option<Draft> {
        serde_json::from_str(self.drafts.read_value().get(&key(id))?).ok()
    }

    pub fn write_study(self, StudyWrite { id, value, dropped_files }: StudyWrite) {
        let key = key(&id);
        let mut changes = Vec::new();
        match value {
            Some(value) => {
                let text = serde_json::to_string(&Draft { time: browser::later(), value }).unwrap_or_default();
                self.drafts.write_value().insert(key.clone(), text.clone());
                changes.push(Change::Put(DRAFTS, key.clone(), text.into()));
                self.ask_to_persist();
            }
            None => {
                self.drafts.write_value().remove(&key);
                changes.push(Change::Delete(DRAFTS, key.clone()));
            }
        }
        for file in dropped_files {
            self.files.write_value().remove(&file);
            changes.push(Change::Delete(PORTFOLIOS, file));
        }
        self.studies_changed.notify();
        self.write_later(changes, Some(News::Study(key)));
    }

    pub fn kept_file(self, key: &str) -> Option<Blob> {
        self.files.read_value().get(key).cloned()
    }

    pub fn keep_file(self, key: &str, file: Blob) {
        self.files.write_value().insert(key.into(), file.clone());
        self.write_later(vec![Change::Put(PORTFOLIOS, key.into(), file.into())], Some(News::Changed));
    }

    /// Takes what another tab has stored under a study's key, unless this one has a later change.
    pub(super) fn hear_study(self, key: String, text: Option<String>) {
        let time = |text: Option<&String>| Some(serde_json::from_str::<Draft>(text?).ok()?.time);
        let is_behind = time(self.drafts.read_value().get(&key)) < time(text.as_ref());
        match text {
            Some(text) if is_behind => self.drafts.write_value().insert(key, text),
            Some(_) => return,
            None => self.drafts.write_value().remove(&key),
        };
        self.studies_changed.notify();
        self.heard.notify();
    }
}
