//! Everything in the store as one file, and back. This is a released format: see `docs/storage.md`.

use std::collections::BTreeMap;

use ardoise_credit::Model;
use ardoise_engine::Notice;
use ardoise_engine::field::Record;
use ardoise_text::{Explain, Lang, Text, tr};
use base64::prelude::*;
use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::drafts::Draft;
use super::{News, RELEASED_PORTFOLIO, Shelf, Store, documents, earlier, studies};
use crate::platform::db::{Change, DECISIONS, DRAFTS, MODELS};
use crate::platform::{browser, host};

const FORMAT: &str = "ardoise-backup";
/// A backup without `files` is still written as version 1.
const VERSION: u64 = 2;

type Documents = BTreeMap<String, Value>;

#[derive(Serialize)]
struct Backup {
    format: String,
    version: u64,
    /// The key of the field kit that wrote it.
    #[serde(skip_serializing_if = "Option::is_none")]
    kit: Option<String>,
    models: Documents,
    decisions: Documents,
    drafts: Documents,
    /// The one file that the first release could keep, in base 64.
    portfolio: Option<String>,
    /// The other files that studies keep, likewise, by key.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    files: BTreeMap<String, String>,
}

/// What a backup added to the store, and each part of it that could not be read.
#[derive(Clone, Default)]
pub struct Restored {
    pub models: usize,
    pub decisions: usize,
    pub studies: usize,
    /// The decisions that a field kit left out, because they are not its own.
    pub foreign: usize,
    pub skipped: Vec<Text>,
}

/// One kind of document that a backup holds.
struct Section {
    shelf: &'static str,
    /// What one is called.
    noun: fn(Lang) -> &'static str,
    /// Where a document holds the name that its user knows it by, as a JSON pointer.
    name_at: &'static str,
    /// Says why a document cannot be read.
    check: fn(&str) -> Result<(), Text>,
}

const MODEL: Section = Section {
    shelf: MODELS,
    noun: |lang| lang.pick("Model", "Modèle"),
    name_at: "/model/name/en",
    check: |text| Model::from_json(text).map(drop).map_err(|invalid| invalid.text()),
};
const DECISION: Section = Section {
    shelf: DECISIONS,
    noun: |lang| lang.pick("Decision", "Décision"),
    name_at: "/reference",
    check: reads_as::<Record>,
};
const DRAFT: Section =
    Section { shelf: DRAFTS, noun: |lang| lang.pick("Draft", "Brouillon"), name_at: "/time", check: reads_as::<Draft> };

fn reads_as<T: DeserializeOwned>(text: &str) -> Result<(), Text> {
    let read = serde_json::from_str::<Value>(text).and_then(serde_json::from_value::<T>);
    read.map(drop).map_err(|error| Text::both(|lang| tr!(lang, "Damaged ({error}).", "Contenu endommagé ({error}).")))
}

fn damaged(detail: impl ToString) -> Notice {
    let detail = detail.to_string();
    Notice::new(
        "damaged_backup",
        Text::both(|lang| {
            tr!(
                lang,
                "This is not a whole Ardoise backup ({detail}). Nothing was restored.",
                "Ce n’est pas une sauvegarde Ardoise intacte ({detail}). Rien n’a été restauré."
            )
        }),
    )
}

fn open(bytes: &[u8]) -> Result<Value, Notice> {
    let backup: Value =
        serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)).map_err(damaged)?;
    if backup["format"] != FORMAT {
        return Err(damaged(format!("format: {}", backup["format"])));
    } else if backup["version"].as_u64() > Some(VERSION) {
        let message = Text::new(
            "This backup comes from a newer Ardoise. Open it there.",
            "Cette sauvegarde vient d’un Ardoise plus récent. Ouvrez-la avec celui-ci.",
        );
        return Err(Notice::new("newer_backup", message));
    }
    Ok(backup)
}

/// Strips a backup of what does not belong in this kit, or in the app if there is none. Counts the decisions dropped.
///
/// Drafts and settings, such as the agent's name, only go back to the kind of page that wrote them.
fn narrow(backup: &mut Value, kit: Option<&str>) -> usize {
    if backup["kit"].as_str() == kit {
        return 0;
    }
    backup[DRAFTS] = Value::Object(serde_json::Map::new());
    backup["portfolio"] = Value::Null;
    backup["files"] = Value::Null;
    let (Some(kit), Some(decisions)) = (kit, backup[DECISIONS].as_object_mut()) else { return 0 };
    let is_own = |record: Record| earlier::is_earlier(&record) || record.kit.is_some_and(|made| made.key() == kit);
    let before = decisions.len();
    // A damaged one stays, to be named as such.
    decisions.retain(|_, document| serde_json::from_value(document.clone()).ok().is_none_or(is_own));
    let foreign = before - decisions.len();
    let used: Vec<Value> = decisions.values().map(|document| document["fingerprint"].clone()).collect();
    if let Some(models) = backup[MODELS].as_object_mut() {
        models.retain(|fingerprint, _| used.iter().any(|other| other == fingerprint));
    }
    foreign
}

impl Section {
    /// Puts on the shelf each sound document that it lacks, and names the others in `skipped`.
    fn merge(&self, backup: &Value, shelf: &mut Shelf, skipped: &mut Vec<Text>) -> Vec<Change> {
        let Some(documents) = backup[self.shelf].as_object() else {
            skipped.push(Text::both(|lang| {
                let part = lang.quote(self.shelf);
                tr!(lang, "The part {part} is missing or damaged.", "La partie {part} est absente ou endommagée.")
            }));
            return Vec::new();
        };
        let mut changes = Vec::new();
        for (key, document) in documents {
            let text = document.to_string();
            if let Err(cause) = (self.check)(&text) {
                skipped.push(self.name(key, document, &cause));
            } else if shelf.get(key).is_none_or(|held| self.replaces(held, &text)) {
                changes.push(Change::Put(self.shelf, key.clone(), text.as_str().into()));
                shelf.insert(key.clone(), text);
            }
        }
        changes
    }

    /// A backup's copy replaces a damaged document, or an older draft.
    fn replaces(&self, held: &str, copy: &str) -> bool {
        let time = |text: &str| serde_json::from_str(text).map(|draft: Draft| draft.time).ok();
        (self.check)(held).is_err() || (self.shelf == DRAFTS && time(held) < time(copy))
    }

    fn name(&self, key: &str, document: &Value, cause: &Text) -> Text {
        let name = document.pointer(self.name_at).and_then(Value::as_str).filter(|name| !name.is_empty());
        Text::both(|lang| {
            let noun = (self.noun)(lang);
            let name = name.map_or(lang.quote(key), |name| format!("{} ({key})", lang.quote(name)));
            format!("{noun} {name} — {}", cause.get(lang))
        })
    }
}

impl Store {
    pub async fn download_backup(self) -> Result<(), Notice> {
        let mut files = BTreeMap::new();
        for (key, file) in self.files.get_value() {
            files.insert(key, BASE64_STANDARD.encode(browser::bytes(&file).await?));
        }
        let portfolio = files.remove(RELEASED_PORTFOLIO);
        let models = self.models.with_untracked(documents);
        let decisions = self.decisions.with_untracked(documents);
        let backup = Backup {
            format: FORMAT.into(),
            version: if files.is_empty() { 1 } else { VERSION },
            kit: host::kit_key(),
            models,
            decisions,
            drafts: self.drafts.with_value(documents),
            portfolio,
            files,
        };
        let kit = host::kit_settings().unwrap_or_default();
        let name = browser::file_name_of(&[FORMAT, &kit.edition.name, &browser::today()], "json");
        browser::save(&name, &serde_json::to_vec(&backup).map_err(damaged)?);
        Ok(())
    }

    /// Adds what the store lacks. A damaged record costs only itself.
    pub async fn restore(self, bytes: &[u8]) -> Result<Restored, Notice> {
        let mut backup = open(bytes)?;
        let foreign = narrow(&mut backup, host::kit_key().as_deref());
        let mut skipped = Vec::new();
        let models = MODEL.merge(&backup, &mut self.models.write(), &mut skipped);
        let decisions = DECISION.merge(&backup, &mut self.decisions.write(), &mut skipped);
        let drafts = DRAFT.merge(&backup, &mut self.drafts.write_value(), &mut skipped);
        self.restore_files(&backup, &mut skipped);
        let is_study = |change: &&Change| matches!(change, Change::Put(_, key, _) if studies::id(key).is_some());
        let studies = drafts.iter().filter(is_study).count();
        let restored = Restored { models: models.len(), decisions: decisions.len(), studies, foreign, skipped };
        self.restored.notify();
        self.studies_changed.notify();
        self.settings_changed.notify();
        self.write([models, decisions, drafts].into_iter().flatten().collect(), Some(News::Changed)).await;
        Ok(restored)
    }

    fn restore_files(self, backup: &Value, skipped: &mut Vec<Text>) {
        let released = Some((RELEASED_PORTFOLIO, &backup["portfolio"])).filter(|(_, file)| !file.is_null());
        let others = backup["files"].as_object().into_iter().flatten().map(|(key, file)| (key.as_str(), file));
        for (key, file) in released.into_iter().chain(others) {
            match file.as_str().and_then(|text| BASE64_STANDARD.decode(text).ok()) {
                Some(_) if self.kept_file(key).is_some() => {}
                Some(bytes) => self.keep_file(key, browser::blob(&bytes)),
                None if key == RELEASED_PORTFOLIO => {
                    skipped.push(Text::new("The kept portfolio is damaged.", "Le portefeuille conservé est endommagé."))
                }
                None => skipped.push(Text::new(
                    "A kept file is damaged. Its study will ask for it.",
                    "Un fichier conservé est endommagé. Son étude le redemandera.",
                )),
            }
        }
    }
}
