//! A model that is being typed in.

use ardoise_credit::sheet::ModelSheet;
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
}
