//! Sending decisions to head office, and knowing which have gone.
//!
//! Every file holds every decision, so one that is lost on the way loses nothing. Each sending notes the identifiers
//! that were new in it under a name of its own: no record is rewritten, and two tabs cannot undo each other.

use std::collections::BTreeSet;

use ardoise_engine::Notice;
use ardoise_engine::field::{Dispatch, dispatch, seal};
use ardoise_text::{Explain, Text};
use leptos::prelude::*;

use super::{Shelf, Store, documents, settings};
use crate::platform::{browser, host};

const SENT: &str = "sent-";

/// The decisions that no file has held yet.
#[derive(Clone, PartialEq)]
pub struct Unsent {
    pub count: usize,
    /// The day of the oldest, on this device's clock.
    pub since: String,
}

/// A file that has just been written.
#[derive(Clone)]
pub struct Sent {
    pub name: String,
    pub decisions: usize,
    pub is_sealed: bool,
}

pub(super) fn sent(drafts: StoredValue<Shelf>, changed: Trigger) -> Memo<BTreeSet<String>> {
    Memo::new(move |_| {
        changed.track();
        let mut sent = BTreeSet::new();
        sent.extend(settings::starting_with::<Vec<String>>(&drafts.read_value(), SENT).into_iter().flatten());
        sent
    })
}

impl Store {
    pub fn unsent(self) -> Option<Unsent> {
        let decisions = self.decisions();
        let sent = self.sent.read();
        let unsent: Vec<_> = decisions.iter().filter(|record| !sent.contains(&record.id)).collect();
        let since = browser::local_time(&unsent.last()?.time).chars().take(10).collect();
        Some(Unsent { count: unsent.len(), since })
    }

    /// Downloads the file for head office.
    pub async fn send(self) -> Result<Sent, Notice> {
        self.catch_up().await;
        let dispatch = untrack(|| self.dispatch());
        if dispatch.kit.is_some() && dispatch.agent.is_none() {
            let message = Text::new(
                "Head office must know who sends this file. First save the agent’s name, on the scoring screen.",
                "Le siège doit savoir qui envoie ce fichier. Enregistrez d’abord le nom de l’agent, sur \
                 l’écran de notation.",
            );
            return Err(Notice::new("no_agent", message));
        }
        let mut bytes = serde_json::to_vec(&dispatch).unwrap_or_default();
        let recipient = dispatch.kit.and_then(|kit| kit.recipient);
        if let Some(recipient) = &recipient {
            bytes = seal::seal(&bytes, recipient).map_err(|error| Notice::new(error.code(), error.text()))?;
        }
        let is_sealed = recipient.is_some();
        let agent = dispatch.agent.unwrap_or_default();
        let extension = if is_sealed { "json.age" } else { "json" };
        let name = browser::file_name_of(&["decisions", &agent.name, &agent.branch, &browser::today()], extension);
        browser::save(&name, &bytes);

        let new: Vec<&String> =
            self.sent.with_untracked(|sent| dispatch.decisions.keys().filter(|id| !sent.contains(*id)).collect());
        if !new.is_empty() {
            self.set_setting(&format!("{SENT}{}", browser::unique_id()), &new);
        }
        Ok(Sent { name, decisions: dispatch.decisions.len(), is_sealed })
    }

    fn dispatch(self) -> Dispatch {
        let records = self.decisions();
        let mut models = self.models.get();
        models.retain(|fingerprint, _| records.iter().any(|record| record.fingerprint == *fingerprint));
        Dispatch {
            format: dispatch::FORMAT.into(),
            version: dispatch::VERSION,
            time: browser::now(),
            agent: self.agent(),
            kit: host::kit_settings(),
            models: documents(&models),
            decisions: self.decisions.with(documents),
        }
    }
}
