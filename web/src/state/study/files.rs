//! The files that studies read. A study outlives the page and its files may not, so it can name one that is absent.

use std::collections::BTreeMap;

use leptos::prelude::*;
use sha2::{Digest, Sha256};
use web_sys::Blob;

use crate::platform::{browser, engine};
use crate::state::store::Store;

/// Links the engine's numbers, which last as long as the page, to the keys that storage uses.
#[derive(Clone, Copy)]
pub struct Files {
    store: Store,
    keys: StoredValue<BTreeMap<u32, String>>,
    /// Fires when an absent file is given.
    pub supplied: Trigger,
}

impl Files {
    pub fn new(store: Store) -> Self {
        Self { store, keys: StoredValue::default(), supplied: Trigger::new() }
    }

    pub fn is_present(self, number: u32) -> bool {
        self.supplied.track();
        engine::file(number).is_some()
    }

    pub fn key(self, number: u32) -> String {
        self.keys.write_value().entry(number).or_insert_with(browser::unique_id).clone()
    }

    /// The number of a stored file. The file is present if this device keeps it, or if the page has had it.
    pub fn number(self, key: &str) -> u32 {
        let known = self.keys.read_value().iter().find(|(_, other)| *other == key).map(|(number, _)| *number);
        let number = known.unwrap_or_else(engine::reserve_file);
        self.keys.write_value().insert(number, key.into());
        if let Some(file) = self.store.kept_file(key) {
            self.supply(number, file);
        }
        number
    }

    /// Gives an absent file, and says whether it was absent.
    pub fn supply(self, number: u32, file: Blob) -> bool {
        let was_absent = engine::fill_file(number, file);
        if was_absent {
            self.supplied.notify();
        }
        was_absent
    }
}

/// Tells a file by its size and its two ends, which is instant at any size.
///
/// It only finds a file's study. Results always come from the bytes that were last chosen.
pub async fn digest(file: &Blob) -> String {
    const END: f64 = 262_144.0;
    let mut digest = Sha256::new_with_prefix(file.size().to_le_bytes());
    for (from, to) in [(0.0, END), (END.max(file.size() - END), file.size())] {
        // A file that cannot be read is refused by the reader, which says why.
        if let Ok(end) = file.slice_with_f64_and_f64(from, to) {
            digest.update(browser::bytes(&end).await.unwrap_or_default());
        }
    }
    digest.finalize().iter().map(|byte| format!("{byte:02x}")).collect()
}
