//! Everything in the store as one file, and back. This is a released format: see `docs/storage.md`.

use std::collections::BTreeMap;

use ardoise_credit::Model;
use ardoise_engine::Notice;
use ardoise_text::{Text, tr};
use base64::prelude::*;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::db::{Change, DECISIONS, DRAFTS, MODELS};
use super::drafts::Draft;
use super::{Record, Shelf, Store};
use crate::browser;

const FORMAT: &str = "ardoise-backup";
const VERSION: u64 = 1;

type Documents = BTreeMap<String, Value>;

#[derive(Serialize, Deserialize)]
struct Backup {
    format: String,
    version: u64,
    models: Documents,
    decisions: Documents,
    drafts: Documents,
    /// The kept portfolio's bytes, in base 64.
    portfolio: Option<String>,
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

impl Backup {
    fn open(bytes: &[u8]) -> Result<Self, Notice> {
        let document: Value =
            serde_json::from_slice(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)).map_err(damaged)?;
        if document["format"] != FORMAT {
            return Err(damaged(format!("format: {}", document["format"])));
        } else if document["version"].as_u64() > Some(VERSION) {
            let message = Text::new(
                "This backup comes from a newer Ardoise. Open it there.",
                "Cette sauvegarde vient d’un Ardoise plus récent. Ouvrez-la avec celui-ci.",
            );
            return Err(Notice::new("newer_backup", message));
        }
        let backup: Self = serde_json::from_value(document).map_err(damaged)?;
        backup.models.values().try_for_each(|model| Model::from_json(&model.to_string()).map(drop))?;
        backup
            .decisions
            .values()
            .try_for_each(|record| serde_json::from_value::<Record>(record.clone()).map(drop))
            .map_err(damaged)?;
        Ok(backup)
    }
}

impl Store {
    pub async fn download_backup(self) -> Result<(), Notice> {
        let documents = |shelf: &Shelf| {
            shelf.iter().filter_map(|(key, text)| Some((key.clone(), serde_json::from_str(text).ok()?))).collect()
        };
        let portfolio = match self.portfolio.get_untracked() {
            Some(file) => Some(BASE64_STANDARD.encode(browser::bytes(&file).await?)),
            None => None,
        };
        let (models, decisions) = (self.models.with_untracked(documents), self.decisions.with_untracked(documents));
        let backup = Backup {
            format: FORMAT.into(),
            version: VERSION,
            models,
            decisions,
            drafts: self.drafts.with_value(documents),
            portfolio,
        };
        browser::download(
            &format!("{FORMAT} {}", &browser::local_time(&browser::now())[..10]),
            "json",
            &serde_json::to_vec(&backup).map_err(damaged)?,
        );
        Ok(())
    }

    /// Adds what the store lacks, and says how many models and decisions that was.
    pub async fn restore(self, bytes: &[u8]) -> Result<[usize; 2], Notice> {
        let backup = Backup::open(bytes)?;
        let portfolio = backup.portfolio.map(|text| BASE64_STANDARD.decode(text)).transpose().map_err(damaged)?;
        let mut changes = Vec::new();
        let time = |text: &str| serde_json::from_str(text).map(|draft: Draft| draft.time).ok();
        let mut merge = |name: &'static str, shelf: &mut Shelf, documents: Documents| {
            let before = changes.len();
            for (key, text) in documents.into_iter().map(|(key, document)| (key, document.to_string())) {
                if shelf.get(&key).is_none_or(|own| name == DRAFTS && time(own) < time(&text)) {
                    changes.push(Change::Put(name, key.clone(), text.as_str().into()));
                    shelf.insert(key, text);
                }
            }
            changes.len() - before
        };
        let added = [
            merge(MODELS, &mut self.models.write(), backup.models),
            merge(DECISIONS, &mut self.decisions.write(), backup.decisions),
        ];
        merge(DRAFTS, &mut self.drafts.write_value(), backup.drafts);
        self.restored.notify();
        self.write(changes, Some("changed")).await;
        if let Some(bytes) = portfolio.filter(|_| self.portfolio.with_untracked(Option::is_none)) {
            self.keep_portfolio(Some(browser::blob(&bytes)));
        }
        Ok(added)
    }
}
