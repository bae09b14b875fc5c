//! Files on their way in: unsealed, checked, then kept.

use ardoise_engine::Notice;
use ardoise_engine::field::office::{Unpack, Unpacked};
use ardoise_engine::field::seal;
use ardoise_text::Text;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::kept::{Kept, Purpose};
use crate::platform::kind::Kind;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::desk::Desk;

/// Far larger than an identity file.
const LARGEST_KEY: f64 = 65_536.0;

/// A file that the engine has, and that is not kept yet.
#[derive(Clone)]
pub struct Arriving {
    pub name: String,
    number: u32,
}

#[derive(Clone, Copy)]
pub struct Inbox {
    desk: Desk,
    /// The sealed files that wait for their key.
    pub sealed: RwSignal<Vec<Arriving>>,
    /// Why some of the last files given were not kept.
    pub refusals: RwSignal<Vec<Notice>>,
    /// Head office's private key. It is never stored, and goes with the page.
    key: StoredValue<Option<String>>,
}

impl Inbox {
    pub fn new(desk: Desk) -> Self {
        Self { desk, sealed: RwSignal::default(), refusals: RwSignal::default(), key: StoredValue::new(None) }
    }

    /// Takes files of decisions and backups, and a key or a model that came among them.
    pub fn receive(self, files: Vec<File>) {
        self.refusals.set(Vec::new());
        spawn_local(async move {
            let mut arriving = Vec::new();
            for file in files {
                if let Some(key) = key_in(&file).await {
                    self.key.set_value(Some(key));
                    arriving.append(&mut self.sealed.write());
                } else if Kind::of(&file).await == Some(Kind::Model) {
                    let opened = self.desk.open(file).await;
                    self.refusals.write().extend(opened.err());
                } else {
                    arriving.push(Arriving { name: file.name(), number: engine::add_file(file.into()) });
                }
            }
            self.unpack(arriving).await;
        });
    }

    /// The same for files that were given on another screen.
    pub fn lead_to_office(self, files: Vec<File>) {
        self.receive(files);
        Route::Office.go();
    }

    /// Tries a private key on the files that wait for one.
    pub fn unseal(self, file: File) {
        spawn_local(async move {
            if key_in(&file).await.is_some() {
                return self.receive(vec![file]);
            }
            let message = Text::new(
                "This is not a private key. That file has a line that starts with AGE-SECRET-KEY.",
                "Ce n’est pas une clé privée. Ce fichier-là a une ligne qui commence par AGE-SECRET-KEY.",
            );
            self.refusals.set(vec![Notice::new("not_a_key", message).about(&file.name())]);
        });
    }

    /// The files are kept together at the end, so that the results are computed once and the key is asked for once.
    async fn unpack(self, files: Vec<Arriving>) {
        let mut opened = Vec::new();
        let mut sealed = Vec::new();
        let key = self.key.get_value();
        for file in files {
            let refusal = match engine::run(&Unpack { file: file.number, key: key.clone() }).await {
                Ok(Unpacked::Plain(bytes)) => {
                    opened.push((Kept::new(Purpose::Decisions, file.name, &bytes.0), browser::blob(&bytes.0)));
                    continue;
                }
                Ok(Unpacked::NeedsKey) => None,
                Ok(Unpacked::OtherKey(refusal)) => Some(refusal),
                Err(refusal) => {
                    self.refusals.write().push(refusal.about(&file.name));
                    continue;
                }
            };
            self.refusals.write().extend(refusal.map(|refusal| refusal.about(&file.name)));
            sealed.push(file);
        }
        if self.key.get_value() != key {
            // It came while these were being read.
            Box::pin(self.unpack(sealed)).await;
        } else if !sealed.is_empty() {
            self.sealed.write().extend(sealed);
        }
        let store = self.desk.store;
        for (kept, file) in opened {
            let is_same = |other: Kept| other.digest == kept.digest && other.name == kept.name;
            if untrack(|| store.received()).iter().any(|key| Kept::of(key, Purpose::Decisions).is_some_and(is_same)) {
                let message = Text::new("This file was already here.", "Ce fichier avait déjà été reçu.");
                self.refusals.write().push(Notice::new("already_received", message).about(&kept.name));
            } else {
                store.keep_received(&kept.key, file);
            }
        }
    }
}

async fn key_in(file: &File) -> Option<String> {
    if file.size() > LARGEST_KEY {
        return None;
    }
    String::from_utf8(browser::bytes(file).await.ok().filter(|bytes| seal::is_identity(bytes))?).ok()
}
