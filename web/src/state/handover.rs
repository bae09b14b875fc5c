//! How the study's model reaches Score, which scores with it until the user picks another.

use ardoise_credit::Model;
use ardoise_engine::Notice;
use leptos::prelude::*;

use super::build::Build;
use super::desk::Desk;

/// How the model in use stands to the open study.
#[derive(Clone, PartialEq)]
pub enum Handover {
    /// It is the study's, perhaps with a form and a policy added.
    Own,
    /// The user has picked another since the study's last changed.
    Other,
    /// There is no study to speak of.
    Unrelated,
    /// The study has a file, and no model yet.
    Unfitted,
    /// Score must wait for the study's model.
    Fitting,
    /// The study's model has changed, and cannot be made without the file of this name.
    NeedsFile(String),
    Refused(Notice),
}

fn rates_alike(a: &Model, b: &Model) -> bool {
    a.score == b.score && a.scale == b.scale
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
        // A memo follows nothing until it is read.
        scale.with(|_| ());
    };
    Effect::watch(model_inputs, move |(), _, _| desk.fall_behind(), false);
}

/// Lists the study's model, fitting it first if need be, and puts it in use if it has changed.
pub fn hand_over(build: Build, desk: Desk) -> Memo<Handover> {
    let has_model =
        Memo::new(move |_| build.study.choices.has_model.get() && !build.recipe.read().outcome.bad.is_empty());
    let model = Memo::new(move |_| has_model.get().then(|| build.model()).flatten());
    Effect::new(move || _ = has_model.get().then(|| build.keep_fitted()));
    Effect::new(move || {
        desk.is_behind.track();
        if let Some(model) = model.get() {
            desk.take_up(model);
        }
    });
    Memo::new(move |_| {
        if !has_model.get() {
            return if build.loaded.read().is_some() { Handover::Unfitted } else { Handover::Unrelated };
        }
        if !desk.is_behind.get() {
            return match &*model.read() {
                Some(model) if rates_alike(model, &desk.model.read()) => Handover::Own,
                Some(_) => Handover::Other,
                None => Handover::Unrelated,
            };
        }
        let unread = || build.unread.get().filter(|_| build.loaded.read().is_none()).map(|(_, refusal)| refusal);
        match (build.awaited(), build.fitted().and_then(Result::err).or_else(unread)) {
            (Some(name), _) => Handover::NeedsFile(name),
            (None, Some(refusal)) => Handover::Refused(refusal),
            (None, None) => Handover::Fitting,
        }
    })
}
