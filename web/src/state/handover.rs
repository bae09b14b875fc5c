//! How the study's model reaches Score, which scores with it until the user picks another.

use ardoise_engine::Notice;
use leptos::prelude::*;

use super::build::Build;
use super::desk::Desk;

/// Whether Score can open.
#[derive(Clone, PartialEq)]
pub enum Handover {
    /// The model in use is the study's, or one chosen since, or the study has none.
    Done,
    Fitting,
    /// The study's model cannot be made without the file of this name.
    NeedsFile(String),
    Refused(Notice),
}

/// Has every change to the study's model outdate the one that Score took up.
pub fn follow(build: Build, desk: Desk) {
    let choices = build.study.choices;
    let scale = Memo::new(move |_| choices.scale.read().scale.clone());
    let model_inputs = move || {
        build.study.id.track();
        build.fit_pressed.track();
        choices.name.track();
        choices.source.track();
        choices.recipe.track();
        choices.has_model.track();
        scale.track();
    };
    Effect::watch(model_inputs, move |(), _, _| desk.fall_behind(), false);
}

/// Puts the study's model in use if it has changed, fitting it first if need be.
pub fn hand_over(build: Build, desk: Desk) -> Memo<Handover> {
    let is_due = Memo::new(move |_| {
        desk.is_behind.get() && build.study.choices.has_model.get() && !build.recipe.read().outcome.bad.is_empty()
    });
    Effect::new(move || _ = is_due.get().then(|| build.keep_fitted()));
    Effect::new(move || {
        if let Some(model) = is_due.get().then(|| build.model()).flatten() {
            desk.take_up(model);
        }
    });
    Memo::new(move |_| {
        let unread = || build.unread.get().filter(|_| build.loaded.read().is_none()).map(|(_, refusal)| refusal);
        match (build.awaited(), build.fitted().and_then(Result::err).or_else(unread)) {
            _ if !is_due.get() => Handover::Done,
            (Some(name), _) => Handover::NeedsFile(name),
            (None, Some(refusal)) => Handover::Refused(refusal),
            (None, None) => Handover::Fitting,
        }
    })
}
