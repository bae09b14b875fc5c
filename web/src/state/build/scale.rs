//! Changes to the user's rating scale.

use ardoise_credit::sheet::ScaleSheet;
use leptos::prelude::*;

use super::{Build, UserScale};

impl Build {
    fn fingerprint(self) -> Option<String> {
        Some(self.fitted()?.ok()?.model.fingerprint())
    }

    pub fn type_scale(self, sheet: &ScaleSheet) {
        let made_for = untrack(|| self.fingerprint());
        self.scale.update(|user| match sheet.scale() {
            Ok(scale) => *user = UserScale { scale: Some(scale), unfinished: None, made_for },
            Err(_) => user.unfinished = Some(sheet.clone()),
        });
    }

    /// Whether the scale was made for another fit.
    pub fn is_scale_outdated(self) -> bool {
        self.scale.with(|user| user.scale.is_some() && self.fingerprint().is_some_and(|now| user.made_for != Some(now)))
    }

    /// Declares the scale fit for the present model.
    pub fn keep_scale(self) {
        self.scale.write().made_for = untrack(|| self.fingerprint());
    }

    pub fn reset_scale(self) {
        self.scale.set(UserScale::default());
        // The scale's editor starts afresh with each fit.
        self.answer.notify();
    }
}
