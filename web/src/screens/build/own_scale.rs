//! The user's rating scale, which outlives the fit that it was made for.

use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::ScaleSheet;
use ardoise_engine::work::outdated_scale;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::Build;
use crate::ui::{button, dynamic, lang};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct OwnScale {
    /// It replaces the scale that a fit starts with.
    pub scale: Option<Scale>,
    /// What was typed since, while it does not make a scale.
    pub unfinished: Option<ScaleSheet>,
    /// The fingerprint of the fit that the user last had in view when setting the scale.
    pub made_for: Option<String>,
}

impl Build {
    fn fingerprint(self) -> Option<String> {
        Some(self.fitted()?.ok()?.model.fingerprint())
    }

    pub(super) fn type_scale(self, sheet: &ScaleSheet) {
        let made_for = untrack(|| self.fingerprint());
        self.scale.update(|own| match sheet.scale() {
            Ok(scale) => *own = OwnScale { scale: Some(scale), unfinished: None, made_for },
            Err(_) => own.unfinished = Some(sheet.clone()),
        });
    }

    /// Warns when the scale was made for another fit.
    pub(super) fn scale_warning(self) -> AnyView {
        let outdated = Memo::new(move |_| {
            self.scale
                .with(|own| own.scale.is_some() && self.fingerprint().is_some_and(|now| own.made_for != Some(now)))
        });
        let keep = move || self.scale.write().made_for = untrack(|| self.fingerprint());
        let reset = move || {
            self.scale.set(OwnScale::default());
            // The scale's editor starts afresh with each fit.
            self.answer.notify();
        };
        dynamic(move || {
            let lang = lang();
            let text = outdated_scale().message.get(lang).to_string();
            outdated.get().then(|| {
                view! {
                    <div class="notice caution">
                        <p>{text}</p>
                        <div class="actions">
                            {button(lang.pick("Keep my scale", "Garder ma grille"), keep)}
                            {button(lang.pick("Use this model’s scale", "Prendre la grille de ce modèle"), reset)}
                        </div>
                    </div>
                }
            })
        })
    }
}
