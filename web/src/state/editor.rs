//! A model that is being typed in, or whose form and policy are being designed.

use std::sync::Arc;

use ardoise_credit::sheet::{FieldSheet, ModelSheet, PolicySheet};
use ardoise_credit::{Invalid, Model};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;

use super::past_loans::PastFile;
use crate::platform::browser;

/// A sheet being edited. Typing changes it in place; only a change of shape builds its view again.
#[derive(Clone, Copy)]
pub struct Editor {
    pub sheet: RwSignal<Option<ModelSheet>>,
    pub shape: Trigger,
    /// The model that the sheet makes, or why it makes none.
    pub checked: Memo<Option<Result<Arc<Model>, Invalid>>>,
    /// The loans that its policy is tried on.
    pub past: PastFile,
}

impl Editor {
    pub fn new(sheet: RwSignal<Option<ModelSheet>>, past: PastFile) -> Self {
        let checked = Memo::new(move |_| sheet.read().as_ref().map(|sheet| sheet.model().map(Arc::new)));
        Self { sheet, shape: Trigger::new(), checked, past }
    }

    pub fn set(self, change: impl FnOnce(&mut ModelSheet)) {
        self.sheet.update(|sheet| _ = sheet.as_mut().map(change));
    }

    pub fn reshape(self, change: impl FnOnce(&mut ModelSheet)) {
        self.set(change);
        self.shape.notify();
    }

    /// Something of the sheet as it stands. Nothing follows its changes.
    pub fn read<T: Default>(self, read: impl FnOnce(&ModelSheet) -> T) -> T {
        self.sheet.with_untracked(|sheet| sheet.as_ref().map(read).unwrap_or_default())
    }

    pub fn policy(self) -> PolicySheet {
        self.read(|sheet| sheet.policy.clone())
    }

    pub fn fields(self) -> Vec<FieldSheet> {
        self.read(ModelSheet::fields)
    }

    pub fn has_questionnaire(self) -> Memo<bool> {
        Memo::new(move |_| self.sheet.read().as_ref().is_some_and(|sheet| sheet.policy.has_questionnaire()))
    }
}

/// The form in its designer, where a rearrangement builds the list of fields again and leaves the preview's answers.
#[derive(Clone, Copy)]
pub struct Design {
    pub editor: Editor,
    pub arrangement: Trigger,
    /// The name of the field whose details show.
    pub open: RwSignal<Option<String>>,
}

impl Design {
    pub fn new(editor: Editor) -> Self {
        Self { editor, arrangement: Trigger::new(), open: RwSignal::new(None) }
    }

    pub fn rearrange(self, change: impl FnOnce(&mut ModelSheet)) {
        self.editor.set(change);
        self.arrangement.notify();
    }
}

/// One of the editor's tabs. The browser's tab remembers it, through a reload or a change of language.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Score,
    Form,
    Rules,
    Questionnaire,
}

impl Part {
    pub const ALL: [Self; 4] = [Self::Score, Self::Form, Self::Rules, Self::Questionnaire];
    const KEY: &str = "ardoise.editor-part";

    pub fn remembered() -> Self {
        let place = || browser::tab_memory()?.get_item(Self::KEY).ok()??.parse::<usize>().ok();
        place().and_then(|place| Self::ALL.get(place).copied()).unwrap_or(Self::Score)
    }

    pub fn remember(self) {
        browser::tab_memory().map(|memory| memory.set_item(Self::KEY, &(self as usize).to_string()));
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
