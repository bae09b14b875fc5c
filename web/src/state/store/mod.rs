//! What is kept on this device. Everything is also held in memory, so a backup works even if storage does not.

mod agent;
mod backup;
mod decisions;
mod designs;
mod drafts;
mod earlier;
mod kits;
mod office;
mod outbox;
mod settings;
mod studies;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use ardoise_credit::Model;
use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::{Blob, BroadcastChannel, MessageEvent};

pub use self::backup::Restored;
pub use self::decisions::Decisions;
pub use self::drafts::Draft;
pub use self::earlier::Earlier;
pub use self::outbox::{Sent, Unsent};
pub use self::studies::StudyWrite;
use crate::platform::db::{self, Change, DECISIONS, DRAFTS, Db, MODELS, PORTFOLIOS};
use crate::platform::{browser, host};

/// JSON documents by key. One that this version cannot read is left as it is, and still goes into backups.
type Shelf = BTreeMap<String, String>;

/// The key of the one file that the first release could keep.
pub const RELEASED_PORTFOLIO: &str = "portfolio";

/// What one tab tells the others after it has written.
enum News {
    Changed,
    Erased,
    /// With the study's key.
    Study(String),
}

impl News {
    fn message(&self) -> &str {
        match self {
            Self::Changed => "changed",
            Self::Erased => "erased",
            Self::Study(key) => key,
        }
    }

    fn of(message: String) -> Self {
        match &*message {
            "erased" => Self::Erased,
            key if studies::id(key).is_some() => Self::Study(message),
            _ => Self::Changed,
        }
    }
}

#[derive(Default)]
pub struct Stored {
    db: Option<Db>,
    failure: Option<String>,
    /// By fingerprint.
    models: Shelf,
    /// By identifier.
    decisions: Shelf,
    drafts: Shelf,
    files: BTreeMap<String, Blob>,
    earlier: Vec<Earlier>,
}

/// A field kit has a database of its own, out of reach of every other page's Erase. It names the channel too.
fn database_name() -> String {
    host::kit_key().map_or(db::SHARED.into(), |key| format!("{}-kit-{key}", db::SHARED))
}

impl Stored {
    pub async fn load() -> Self {
        let loaded = async { Self::read(Db::open(&database_name()).await?).await };
        let mut stored = loaded.await.unwrap_or_else(|failure| Self { failure: Some(failure), ..Self::default() });
        if host::kit().is_some() {
            // A kit must still work beside a shared database that a newer release has taken over.
            stored.earlier = earlier::read(&stored.decisions).await.unwrap_or_default();
        }
        stored
    }

    async fn read(db: Db) -> Result<Self, String> {
        let models = read_shelf(&db, MODELS).await?;
        let decisions = read_shelf(&db, DECISIONS).await?;
        let drafts = read_shelf(&db, DRAFTS).await?;
        let files = db.read(PORTFOLIOS).await?.into_iter();
        let files = files.filter_map(|(key, file)| Some((key, file.dyn_into().ok()?))).collect();
        Ok(Self { db: Some(db), failure: None, models, decisions, drafts, files, earlier: Vec::new() })
    }
}

/// What is not even JSON goes into a file as text, so that nothing is lost.
fn documents(shelf: &Shelf) -> BTreeMap<String, Value> {
    let document = |text: &str| serde_json::from_str(text).unwrap_or_else(|_| text.into());
    shelf.iter().map(|(key, text)| (key.clone(), document(text))).collect()
}

async fn read_shelf(db: &Db, name: &str) -> Result<Shelf, String> {
    let mut shelf = Shelf::new();
    shelf.extend(db.read(name).await?.into_iter().filter_map(|(key, value)| Some((key, value.as_string()?))));
    Ok(shelf)
}

#[derive(Clone, Copy)]
pub struct Store {
    db: StoredValue<Option<(Db, BroadcastChannel)>, LocalStorage>,
    models: RwSignal<Shelf>,
    decisions: RwSignal<Shelf>,
    records: Memo<Decisions>,
    /// The identifiers of the decisions that have gone into a file for head office.
    sent: Memo<BTreeSet<String>>,
    /// In a field kit, the decisions of the first release that it has not taken for its own.
    pub earlier: RwSignal<Vec<Earlier>>,
    drafts: StoredValue<Shelf>,
    /// Fires when a backup has brought drafts.
    pub restored: Trigger,
    /// Fires when another tab has changed a study.
    pub heard: Trigger,
    studies_changed: Trigger,
    received_changed: Trigger,
    settings_changed: Trigger,
    /// Those that studies keep, by key.
    files: StoredValue<BTreeMap<String, Blob>, LocalStorage>,
    /// How many writes have yet to reach the disk.
    pub writing: RwSignal<u32>,
    /// Whether the browser has refused to promise that it will keep what is stored.
    pub evictable: RwSignal<bool>,
    asked_to_persist: StoredValue<bool>,
    /// Why something could not be stored. It stays, since that thing is still only in memory.
    pub failure: RwSignal<Option<String>>,
}

impl Store {
    pub fn new(stored: Stored) -> Self {
        let decisions = RwSignal::new(stored.decisions);
        let drafts = StoredValue::new(stored.drafts);
        let settings_changed = Trigger::new();
        let store = Self {
            db: StoredValue::new_local(stored.db.zip(BroadcastChannel::new(&database_name()).ok())),
            models: RwSignal::new(stored.models),
            decisions,
            records: decisions::parsed(decisions),
            sent: outbox::sent(drafts, settings_changed),
            earlier: RwSignal::new(stored.earlier),
            drafts,
            restored: Trigger::new(),
            heard: Trigger::new(),
            studies_changed: Trigger::new(),
            received_changed: Trigger::new(),
            settings_changed,
            files: StoredValue::new_local(stored.files),
            writing: RwSignal::new(0),
            evictable: RwSignal::new(false),
            asked_to_persist: StoredValue::new(false),
            failure: RwSignal::new(stored.failure),
        };
        let hear = move |event: MessageEvent| store.hear(News::of(event.data().as_string().unwrap_or_default()));
        let heard = Closure::<dyn Fn(MessageEvent)>::new(hear).into_js_value();
        store.db.read_value().iter().for_each(|(_, channel)| channel.set_onmessage(Some(heard.unchecked_ref())));
        store.prune_drafts();
        store.take_own_earlier();
        store
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Another tab has changed the store.
    fn hear(self, news: News) {
        if let News::Erased = news {
            return drop(window().location().reload());
        }
        spawn_local(self.follow(news));
    }

    /// Takes in what other tabs have recorded, even if their news has yet to come.
    pub async fn catch_up(self) {
        self.follow(News::Changed).await;
    }

    async fn follow(self, news: News) {
        let Some((db, _)) = self.db.get_value() else { return };
        let Ok(Stored { models, decisions, mut drafts, files, .. }) = Stored::read(db).await else { return };
        self.follow_received(&files);
        self.files.update_value(|kept| kept.extend(files));
        if let News::Study(key) = news {
            let text = drafts.remove(&key);
            return self.hear_study(key, text);
        }
        self.models.update(|shelf| shelf.extend(models));
        self.decisions.update(|shelf| shelf.extend(decisions));
        self.hear_settings(drafts);
    }

    /// Says whether the changes reached the disk. Other tabs hear `news`, if there is any.
    async fn write(self, changes: Vec<Change>, news: Option<News>) -> bool {
        let Some((db, channel)) = self.db.get_value() else { return false };
        let written = db.write(&changes).await.map_err(|failure| self.failure.set(Some(failure))).is_ok();
        news.filter(|_| written).map(|news| channel.post_message(&news.message().into()));
        written
    }

    fn write_later(self, changes: Vec<Change>, news: Option<News>) {
        *self.writing.write() += 1;
        spawn_local(async move {
            self.write(changes, news).await;
            *self.writing.write() -= 1;
        });
    }

    /// Some browsers ask the user, so this waits until there is work worth keeping.
    pub fn ask_to_persist(self) {
        if !std::mem::replace(&mut *self.asked_to_persist.write_value(), true) {
            spawn_local(async move { self.evictable.set(!browser::persist().await) });
        }
    }

    /// Each model with its fingerprint.
    pub fn models(self) -> Vec<(String, Arc<Model>)> {
        let open = |(key, text): (&String, &String)| Some((key.clone(), Arc::new(Model::from_json(text).ok()?)));
        self.models.with(|shelf| shelf.iter().filter_map(open).collect())
    }

    /// A stored model, such as the one behind a decision.
    pub fn model(self, fingerprint: &str) -> Option<Arc<Model>> {
        Model::from_json(self.models.read().get(fingerprint)?).ok().map(Arc::new)
    }

    fn shelve(self, model: &Model) -> Change {
        let key = model.fingerprint();
        let text = model.to_json();
        if !self.models.read_untracked().contains_key(&key) {
            self.models.write().insert(key.clone(), text.clone());
        }
        Change::Put(MODELS, key, text.into())
    }

    pub fn keep_model(self, model: &Model) {
        self.write_later(vec![self.shelve(model)], Some(News::Changed));
    }

    pub fn remove_model(self, fingerprint: &str) {
        self.models.write().remove(fingerprint);
        self.write_later(vec![Change::Delete(MODELS, fingerprint.into())], None);
    }

    /// Empties this page's database, then reloads its tabs so that nothing stays in memory either.
    pub fn erase(self) {
        spawn_local(async move {
            let stored = self.db.read_value().is_some();
            if !stored || self.write(db::shelves().into_iter().map(Change::Clear).collect(), Some(News::Erased)).await {
                if host::kit().is_none() {
                    browser::forget_preferences();
                }
                self.failure.set(None);
                self.hear(News::Erased);
            }
        });
    }
}
