//! The files that head office has received.
//!
//! They lie among those that studies keep, under keys of their own, so backups carry them and no history shows them.

use std::collections::BTreeMap;

use leptos::prelude::*;
use web_sys::Blob;

use super::{News, Store};
use crate::platform::db::{Change, PORTFOLIOS};

const PREFIX: &str = "office/";

impl Store {
    /// Their keys, in order.
    pub fn received(self) -> Vec<String> {
        self.received_changed.track();
        self.restored.track();
        self.files.read_value().keys().filter_map(|key| key.strip_prefix(PREFIX)).map(String::from).collect()
    }

    pub fn received_file(self, key: &str) -> Option<Blob> {
        self.kept_file(&format!("{PREFIX}{key}"))
    }

    pub fn keep_received(self, key: &str, file: Blob) {
        self.keep_file(&format!("{PREFIX}{key}"), file);
        self.ask_to_persist();
        self.received_changed.notify();
    }

    pub fn remove_received(self, key: &str) {
        let key = format!("{PREFIX}{key}");
        self.files.write_value().remove(&key);
        self.write_later(vec![Change::Delete(PORTFOLIOS, key)], Some(News::Changed));
        self.received_changed.notify();
    }

    /// Forgets those that another tab has removed, unless this one may hold some that the disk does not.
    pub(super) fn follow_received(self, on_disk: &BTreeMap<String, Blob>) {
        if self.writing.get_untracked() == 0 && self.failure.read_untracked().is_none() {
            self.files.write_value().retain(|key, _| !key.starts_with(PREFIX) || on_disk.contains_key(key));
        }
        self.received_changed.notify();
    }
}
