//! Values that every tab shares, where a draft belongs to one.
//!
//! Like a study, each is a draft with a name of its own, which no release prunes.

use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::drafts::Draft;
use super::{News, Shelf, Store};
use crate::platform::browser;
use crate::platform::db::{Change, DRAFTS};

const SUFFIX: &str = "/setting";

fn time(text: &str) -> Option<String> {
    serde_json::from_str(text).map(|draft: Draft| draft.time).ok()
}

fn value<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_json::from_value(serde_json::from_str::<Draft>(text).ok()?.value).ok()
}

/// Every setting whose name starts so.
pub(super) fn starting_with<T: DeserializeOwned>(drafts: &Shelf, start: &str) -> Vec<T> {
    let named = drafts.iter().filter(|(key, _)| key.starts_with(start) && key.ends_with(SUFFIX));
    named.filter_map(|(_, text)| value(text)).collect()
}

impl Store {
    pub(super) fn setting<T: DeserializeOwned>(self, name: &str) -> Option<T> {
        self.settings_changed.track();
        value(self.drafts.read_value().get(&format!("{name}{SUFFIX}"))?)
    }

    pub(super) fn set_setting(self, name: &str, value: &impl Serialize) {
        let key = format!("{name}{SUFFIX}");
        let draft = Draft { time: browser::later(), value: serde_json::to_value(value).unwrap_or_default() };
        let text = serde_json::to_string(&draft).unwrap_or_default();
        self.drafts.write_value().insert(key.clone(), text.clone());
        self.settings_changed.notify();
        self.write_later(vec![Change::Put(DRAFTS, key, text.into())], Some(News::Changed));
    }

    /// Takes the settings that another tab has stored, but for those that this one has changed since.
    pub(super) fn hear_settings(self, stored: Shelf) {
        for (key, text) in stored.into_iter().filter(|(key, _)| key.ends_with(SUFFIX)) {
            let is_later = |held: &String| *held != text && time(held) < time(&text);
            if self.drafts.read_value().get(&key).is_none_or(is_later) {
                self.drafts.write_value().insert(key, text);
                self.settings_changed.notify();
            }
        }
    }
}
