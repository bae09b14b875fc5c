//! A model that is being typed in.

use ardoise_credit::sheet::{ModelSheet, PolicySheet};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;

/// A sheet being edited. Typing changes it in place; only a change of shape builds its view again.
#[derive(Clone, Copy)]
pub struct Editor {
    pub sheet: RwSignal<Option<ModelSheet>>,
    pub shape: Trigger,
}

impl Editor {
    pub fn set(self, change: impl FnOnce(&mut ModelSheet)) {
        self.sheet.update(|sheet| _ = sheet.as_mut().map(change));
    }

    pub fn reshape(self, change: impl FnOnce(&mut ModelSheet)) {
        self.set(change);
        self.shape.notify();
    }

    /// The policy as it stands. Nothing follows its changes.
    pub fn policy(self) -> PolicySheet {
        self.sheet.with_untracked(|sheet| sheet.as_ref().map(|sheet| sheet.policy.clone()).unwrap_or_default())
    }

    pub fn has_questionnaire(self) -> Memo<bool> {
        Memo::new(move |_| self.sheet.read().as_ref().is_some_and(|sheet| sheet.policy.has_questionnaire()))
    }
}

/// Changes a text in the user's language, and in the other too unless that has a wording of its own.
pub fn reword(text: &mut Text, typed: String, lang: Lang) {
    if text.en == text.fr {
        *text = Text::same(&typed);
    } else {
        *lang.pick(&mut text.en, &mut text.fr) = typed;
    }
}
