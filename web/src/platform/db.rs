//! The IndexedDB databases. Their layout is a released format: see `docs/storage.md`.

use idb::{DatabaseEvent, Factory, ObjectStoreParams, Transaction, TransactionResult};
use js_sys::{Array, JSON};
use wasm_bindgen::prelude::*;

use crate::platform::browser::describe;

/// The database of the whole app, which kits of the first release use too.
pub const SHARED: &str = "ardoise";

pub const MODELS: &str = "models";
pub const DECISIONS: &str = "decisions";
pub const DRAFTS: &str = "drafts";
pub const PORTFOLIOS: &str = "portfolios";

/// Each entry takes the database from one version to the next, by the shelves that it adds. Only ever append.
const MIGRATIONS: [&[&str]; 1] = [&[MODELS, DECISIONS, DRAFTS, PORTFOLIOS]];

#[wasm_bindgen]
extern "C" {
    /// The wrapper crate cannot ask for durability, without which a flat battery can undo a write.
    #[derive(Clone)]
    pub type Db;

    #[wasm_bindgen(method, catch)]
    fn transaction(this: &Db, shelves: Array, mode: &str, options: JsValue) -> Result<JsValue, JsValue>;
}

pub enum Change {
    Put(&'static str, String, JsValue),
    Delete(&'static str, String),
    Clear(&'static str),
}

pub fn shelves() -> Vec<&'static str> {
    MIGRATIONS.concat()
}

fn failure(error: idb::Error) -> String {
    error.to_string()
}

impl Db {
    pub async fn open(name: &str) -> Result<Self, String> {
        let mut request =
            Factory::new().and_then(|factory| factory.open(name, Some(MIGRATIONS.len() as u32))).map_err(failure)?;
        request.on_upgrade_needed(|event| {
            let Ok(database) = event.database() else { return };
            let Ok(from) = event.old_version() else { return };
            for shelf in MIGRATIONS[from as usize..].concat() {
                database.create_object_store(shelf, ObjectStoreParams::new()).ok();
            }
        });
        let db = JsValue::from(request.await.map_err(failure)?);
        // Stepping aside lets a newer version, in another tab, migrate.
        let close = js_sys::Reflect::get(&db, &"close".into()).map_err(describe)?;
        js_sys::Reflect::set(&db, &"onversionchange".into(), &close).map_err(describe)?;
        Ok(db.unchecked_into())
    }

    fn begin(&self, mode: &str) -> Result<(Transaction, JsValue), String> {
        let options = JSON::parse(r#"{"durability": "strict"}"#).map_err(describe)?;
        let transaction = self.transaction(shelves().into_iter().map(JsValue::from).collect(), mode, options);
        let raw = transaction.map_err(describe)?;
        Ok((Transaction::try_from(raw.clone()).map_err(failure)?, raw))
    }

    pub async fn read(&self, shelf: &str) -> Result<Vec<(String, JsValue)>, String> {
        let shelf = self.begin("readonly")?.0.object_store(shelf).map_err(failure)?;
        let keys = shelf.get_all_keys(None, None).map_err(failure)?.await.map_err(failure)?;
        let values = shelf.get_all(None, None).map_err(failure)?.await.map_err(failure)?;
        Ok(keys.iter().map(|key| key.as_string().unwrap_or_default()).zip(values).collect())
    }

    /// Makes all the changes or none.
    pub async fn write(&self, changes: &[Change]) -> Result<(), String> {
        let (transaction, raw) = self.begin("readwrite")?;
        let made = changes.iter().try_for_each(|change| match change {
            Change::Put(shelf, key, value) => transaction.object_store(shelf)?.put(value, Some(&key.into())).map(drop),
            Change::Delete(shelf, key) => transaction.object_store(shelf)?.delete(JsValue::from(key)).map(drop),
            Change::Clear(shelf) => transaction.object_store(shelf)?.clear().map(drop),
        });
        if let Err(error) = made {
            transaction.abort().ok();
            return Err(failure(error));
        }
        let ended = transaction.commit().map_err(failure)?.await;
        // A failure fires several events, and the wrapper frees its handlers after the first.
        for handler in ["onerror", "onabort"] {
            js_sys::Reflect::set(&raw, &handler.into(), &JsValue::NULL).ok();
        }
        match ended.map_err(failure)? {
            TransactionResult::Committed => Ok(()),
            TransactionResult::Aborted => Err("AbortError".into()),
        }
    }
}
