//! Which form head office designed last, so that a model fitted again is not handed out without it.

use std::sync::Arc;

use ardoise_credit::Model;
use leptos::prelude::*;

use super::Store;

/// The fingerprints of the models kept from the editor, the oldest first.
const DESIGNED: &str = "designed";

/// Which of a form, limits or rules, and wording a model has.
fn parts(model: &Model) -> [bool; 3] {
    [model.form != Default::default(), model.has_policy(), model.is_designed()]
}

impl Store {
    pub fn note_designed(self, model: &Model) {
        let mut designed: Vec<String> = untrack(|| self.setting(DESIGNED)).unwrap_or_default();
        designed.push(model.fingerprint());
        self.set_setting(DESIGNED, &designed);
    }

    /// The last designed model of the same name, if it has something that this one lacks and this one was not designed since.
    pub fn design_lacked_by(self, model: &Model) -> Option<Arc<Model>> {
        let designed: Vec<String> = self.setting(DESIGNED).unwrap_or_default();
        let rank = |key: &str| designed.iter().rposition(|other| other == key);
        let namesakes = self.models().into_iter().filter(|(_, other)| other.name == model.name && other.is_designed());
        let (key, last) = namesakes.max_by_key(|(key, _)| rank(&key[..]))?;
        let lacks = parts(&last).into_iter().zip(parts(model)).any(|(theirs, own)| theirs && !own);
        (lacks && rank(&key) >= rank(&model.fingerprint())).then_some(last)
    }
}
