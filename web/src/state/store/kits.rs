//! The kits that head office has made here, from which the next one's settings are proposed.

use ardoise_credit::Model;
use ardoise_engine::field::{Edition, Kit};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::Store;
use crate::platform::browser;

const KITS: &str = "kits";
const PUBLIC_KEY: &str = "public-key";

/// The last version of a kit, with what tells its model from another product's.
#[derive(Serialize, Deserialize)]
struct Made {
    kit: Kit,
    model: Text,
    inputs: Vec<String>,
}

fn input_names(model: &Model) -> Vec<String> {
    let mut names: Vec<String> = model.inputs.iter().map(|input| input.name.clone()).collect();
    names.sort();
    names
}

impl Store {
    /// The newest first.
    fn made_kits(self) -> Vec<Made> {
        untrack(|| self.setting(KITS)).unwrap_or_default()
    }

    /// The next version of the last kit whose model had this name or these inputs, or else a first version.
    pub fn propose_kit(self, model: &Model, lang: Lang) -> Kit {
        let date = browser::today();
        let made = self.made_kits();
        let inputs = input_names(model);
        let namesake = made.iter().find(|made| made.model == model.name);
        let Some(Made { kit: last, .. }) = namesake.or_else(|| made.iter().find(|made| made.inputs == inputs)) else {
            let edition = Edition { name: model.name.get(lang).into(), version: "1".into() };
            return Kit {
                edition,
                date,
                expiry: None,
                recipient: made.first().and_then(|made| made.kit.recipient.clone()),
            };
        };
        let edition = Edition { name: last.edition.name.clone(), version: last.edition.next_version() };
        // An expiry that has passed is proposed too, and refused: it must not turn into none unnoticed.
        Kit { edition, date, ..last.clone() }
    }

    pub fn remember_kit(self, kit: &Kit, model: &Model) {
        let mut made = self.made_kits();
        made.retain(|other| other.kit.edition.key() != kit.edition.key());
        made.insert(0, Made { kit: kit.clone(), model: model.name.clone(), inputs: input_names(model) });
        self.set_setting(KITS, &made);
        if let Some(recipient) = &kit.recipient {
            self.remember_public_key(recipient);
        }
    }

    /// The last one created or used.
    pub fn public_key(self) -> Option<String> {
        untrack(|| self.setting(PUBLIC_KEY))
    }

    pub fn remember_public_key(self, key: &str) {
        self.set_setting(PUBLIC_KEY, &key);
    }
}
