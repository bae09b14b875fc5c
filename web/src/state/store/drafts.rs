//! Work in progress. Each opening of the page writes under its own keys, so two tabs never overwrite each other.

use leptos::prelude::*;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Shelf, Store};
use crate::platform::browser;
use crate::platform::db::{Change, DRAFTS};

/// How many openings' drafts of one name are kept.
const KEPT: usize = 30;

#[derive(Serialize, Deserialize)]
pub struct Draft {
    pub time: String,
    pub value: Value,
}

thread_local! {
    static OPENING: String = browser::unique_id();
}

fn versions(shelf: &Shelf, name: &str) -> Vec<(String, Draft)> {
    let named = shelf.iter().filter(|(key, _)| key.rsplit_once('/').is_some_and(|(start, _)| start == name));
    let mut drafts: Vec<(String, Draft)> =
        named.filter_map(|(key, text)| Some((key.clone(), serde_json::from_str(text).ok()?))).collect();
    drafts.sort_by(|a, b| b.1.time.cmp(&a.1.time));
    drafts
}

impl Store {
    /// A value that survives a reload. A tab gets its own draft back; a new tab gets the newest.
    pub fn draft<T>(self, name: &str) -> RwSignal<T>
    where
        T: Serialize + DeserializeOwned + Default + PartialEq + Send + Sync + 'static,
    {
        let name = StoredValue::new(name.to_string());
        let find = move || serde_json::from_value(self.find_draft(&name.read_value())?).ok();
        let draft = RwSignal::new(find().unwrap_or_default());
        let save = move |value: &Value, before: Option<&Value>, _| {
            if before != Some(value) {
                self.save_draft(&name.read_value(), value.clone());
            }
        };
        Effect::watch(move || serde_json::to_value(&*draft.read()).unwrap_or_default(), save, false);
        let adopt = move |_: &(), _: Option<&()>, _| {
            // A backup never replaces what the user is in the middle of.
            if *draft.read_untracked() == T::default()
                && let Some(value) = find()
            {
                draft.set(value);
            }
        };
        Effect::watch(move || self.restored.track(), adopt, false);
        draft
    }

    fn find_draft(self, name: &str) -> Option<Value> {
        let tab_key = browser::tab_memory().and_then(|memory| memory.get_item(&format!("ardoise.{name}")).ok()?);
        let mut drafts = versions(&self.drafts.read_value(), name);
        let place =
            drafts.iter().position(|(key, _)| Some(key) == tab_key.as_ref()).or((!drafts.is_empty()).then_some(0))?;
        Some(drafts.swap_remove(place).1.value)
    }

    fn save_draft(self, name: &str, value: Value) {
        let key = OPENING.with(|opening| format!("{name}/{opening}"));
        let text = serde_json::to_string(&Draft { time: browser::now(), value }).unwrap_or_default();
        browser::tab_memory().map(|memory| memory.set_item(&format!("ardoise.{name}"), &key));
        self.drafts.write_value().insert(key.clone(), text.clone());
        self.write_later(vec![Change::Put(DRAFTS, key, text.into())], None);
    }

    /// The drafts of a name with their keys, the newest first.
    pub fn versions(self, name: &str) -> Vec<(String, Draft)> {
        versions(&self.drafts.read_value(), name)
    }

    /// Removes drafts that newer writing replaces. They stay on the disk if any write has failed.
    pub fn retire_drafts(self, keys: Vec<String>) {
        if keys.is_empty() {
            return;
        }
        self.drafts.write_value().retain(|key, _| !keys.contains(key));
        wasm_bindgen_futures::spawn_local(async move {
            // An empty write ends after all those before it.
            if self.write(Vec::new(), None).await && self.failure.read_untracked().is_none() {
                self.write(keys.into_iter().map(|key| Change::Delete(DRAFTS, key)).collect(), None).await;
            }
        });
    }

    pub(super) fn prune_drafts(self) {
        let shelf = self.drafts.read_value();
        let names: Vec<&str> = shelf.keys().filter_map(|key| Some(key.rsplit_once('/')?.0)).collect();
        let old: Vec<String> = names
            .chunk_by(|a, b| a == b)
            .filter(|alike| alike.len() > KEPT)
            .flat_map(|alike| versions(&shelf, alike[0]).into_iter().skip(KEPT))
            .map(|(key, _)| key)
            .collect();
        drop(shelf);
        self.retire_drafts(old);
    }
}
