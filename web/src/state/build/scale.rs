//! Changes to the user's rating scale. Each follows an action of the user: no screen writes here by being shown.

use ardoise_credit::Model;
use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::ScaleSheet;
use ardoise_text::Lang;
use leptos::prelude::*;

use super::{Build, UserScale};

impl Build {
    fn fingerprint(self) -> Option<String> {
        Some(self.fitted()?.ok()?.model.fit_fingerprint())
    }

    /// The scale as its editor shows it: what was last typed if that is not yet a scale, and else the model's.
    pub fn scale_sheet(self, lang: Lang) -> Option<ScaleSheet> {
        let unfinished = self.scale.with(|user| user.unfinished.clone());
        unfinished.or_else(|| Some(ScaleSheet::of(&self.model()?.scale, lang)))
    }

    pub fn set_scale(self, scale: Scale) {
        let made_for = untrack(|| self.fingerprint());
        self.scale.set(UserScale { scale: Some(scale), unfinished: None, made_for });
    }

    pub fn type_scale(self, sheet: ScaleSheet) {
        let is_conversion = self.scale.read_untracked().scale.as_ref().is_some_and(|former| former.on != sheet.on);
        match sheet.scale() {
            // Turning PDs into scores is no check of the edges.
            Ok(scale) if is_conversion => self.scale.update(|user| {
                user.scale = Some(scale);
                user.unfinished = None;
            }),
            Ok(scale) => self.set_scale(scale),
            Err(_) => self.scale.update(|user| user.unfinished = Some(sheet)),
        }
    }

    /// Has the scale refuse from this PD, and accept below it.
    pub fn use_cut_off(self, cut_off: f64) {
        let Some(model) = untrack(|| self.model()) else { return };
        self.set_scale(model.scale.cut_at(cut_off, &model.score));
        self.judging.update(|judging| judging.cut_off = Some(cut_off));
    }

    /// A newly built scale, with the decisions of the cut-off in force if there is one.
    pub fn with_cut_off(self, scale: Scale) -> Option<Scale> {
        let model = self.model()?;
        let cut_off = self.judging.with(|judging| judging.cut_off_of(&model));
        Some(cut_off.map(|cut_off| scale.cut_at(cut_off, &model.score)).unwrap_or(scale))
    }

    /// Whether the scale was made for another fit.
    pub fn is_scale_outdated(self) -> bool {
        self.scale.with(|user| {
            let is_for = |model: &Model| user.made_for.as_ref().is_some_and(|made_for| model.is_fit(made_for));
            user.scale.is_some() && matches!(self.fitted(), Some(Ok(fitted)) if !is_for(&fitted.model))
        })
    }

    /// Declares the scale fit for the present model.
    pub fn keep_scale(self) {
        self.scale.write().made_for = untrack(|| self.fingerprint());
    }

    pub fn reset_scale(self) {
        self.scale.set(UserScale::default());
        self.judging.write().cut_off = None;
    }
}
