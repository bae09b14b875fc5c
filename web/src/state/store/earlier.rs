//! The decisions of the first release, whose kits wrote in the app's database and did not sign their records.
//!
//! A field kit copies those that look like its own, and offers the others. It never deletes one from there.

use ardoise_credit::Model;
use ardoise_engine::field::Record;
use ardoise_text::Text;
use leptos::prelude::*;

use super::{News, Shelf, Store, read_shelf};
use crate::platform::db::{self, Change, DECISIONS, Db, MODELS};
use crate::platform::host;

/// Those that one model made.
#[derive(Clone)]
pub struct Earlier {
    pub fingerprint: String,
    /// The model's.
    pub name: Text,
    pub decisions: Shelf,
    model_file: Option<String>,
}

/// Later releases give every record its day.
pub(super) fn is_earlier(record: &Record) -> bool {
    record.day.is_none() && record.kit.is_none()
}

/// Those of the shared database that are not `held` already.
pub(super) async fn read(held: &Shelf) -> Result<Vec<Earlier>, String> {
    let shared = Db::open(db::SHARED).await?;
    let decisions = read_shelf(&shared, DECISIONS).await?;
    let mut models = read_shelf(&shared, MODELS).await?;
    let mut groups: Vec<Earlier> = Vec::new();
    for (key, text) in decisions.into_iter().filter(|(key, _)| !held.contains_key(key)) {
        let Some(record) = serde_json::from_str(&text).ok().filter(is_earlier) else { continue };
        let Record { fingerprint, model: name, .. } = record;
        let place = groups.iter().position(|group| group.fingerprint == fingerprint).unwrap_or_else(|| {
            let model_file = models.remove(&fingerprint);
            groups.push(Earlier { fingerprint, name, decisions: Shelf::new(), model_file });
            groups.len() - 1
        });
        groups[place].decisions.insert(key, text);
    }
    Ok(groups)
}

/// Whether one model is the other reworded, or fitted again under its name. Either changes the fingerprint.
fn is_same_product(a: &Model, b: &Model) -> bool {
    let asks_the_same = a.inputs.len() == b.inputs.len() && a.inputs.iter().all(|input| b.input(&input.name).is_some());
    a.score == b.score || (a.name == b.name && asks_the_same)
}

impl Store {
    pub(super) fn take_own_earlier(self) {
        if self.earlier.read_untracked().is_empty() {
            return;
        }
        let Some(own) = host::kit().and_then(|text| Model::from_json(&text).ok()) else { return };
        let is_own = |group: &&Earlier| {
            let model = group.model_file.as_deref().and_then(|text| Model::from_json(text).ok());
            self.models.read_untracked().contains_key(&group.fingerprint)
                || model.is_some_and(|model| is_same_product(&model, &own))
        };
        let fingerprints: Vec<String> =
            self.earlier.read_untracked().iter().filter(is_own).map(|group| group.fingerprint.clone()).collect();
        for fingerprint in fingerprints {
            self.take_earlier(&fingerprint);
        }
    }

    /// Copies one model's earlier decisions into this kit.
    pub fn take_earlier(self, fingerprint: &str) {
        let place = self.earlier.read_untracked().iter().position(|group| group.fingerprint == fingerprint);
        let Some(place) = place else { return };
        let Earlier { fingerprint, decisions, model_file, .. } = self.earlier.write().remove(place);
        let mut changes: Vec<Change> =
            decisions.iter().map(|(key, text)| Change::Put(DECISIONS, key.clone(), text.into())).collect();
        if let Some(text) = model_file {
            changes.push(Change::Put(MODELS, fingerprint.clone(), text.as_str().into()));
            self.models.write().insert(fingerprint, text);
        }
        self.decisions.write().extend(decisions);
        self.write_later(changes, Some(News::Changed));
    }
}
