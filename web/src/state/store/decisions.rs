//! The recorded decisions.

use std::collections::BTreeMap;
use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::field::Record;
use leptos::prelude::*;

use super::{News, Shelf, Store};
use crate::platform::db::{Change, DECISIONS};

/// The newest first. It is cheap to clone.
pub type Decisions = Arc<Vec<Arc<Record>>>;

/// Follows a shelf of decisions. A record never changes, so each is parsed only once.
pub(super) fn parsed(shelf: RwSignal<Shelf>) -> Memo<Decisions> {
    let known: StoredValue<BTreeMap<String, Arc<Record>>> = StoredValue::default();
    let list = move |_: Option<&Decisions>| {
        let mut known = known.write_value();
        for (key, text) in shelf.read().iter() {
            if !known.contains_key(key)
                && let Ok(record) = serde_json::from_str(text)
            {
                known.insert(key.clone(), Arc::new(record));
            }
        }
        let mut records: Vec<Arc<Record>> = known.values().cloned().collect();
        records.sort_by(|a, b| b.time.cmp(&a.time));
        Arc::new(records)
    };
    Memo::new_with_compare(list, |before, now| before.map(|list| list.len()) != now.map(|list| list.len()))
}

impl Store {
    pub fn decisions(self) -> Decisions {
        self.records.get()
    }

    /// Keeps a decision with the model that made it, and says whether both reached the disk.
    pub async fn record(self, record: &Record, model: &Model) -> bool {
        let text = serde_json::to_string(record).unwrap_or_default();
        self.decisions.write().insert(record.id.clone(), text.clone());
        self.ask_to_persist();
        self.write(
            vec![self.shelve(model), Change::Put(DECISIONS, record.id.clone(), text.into())],
            Some(News::Changed),
        )
        .await
    }
}
