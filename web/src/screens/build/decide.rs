//! From a cut-off or a new scale to the model's decisions, with who would change side.

use ardoise_credit::scale::Scale;
use ardoise_engine::validate::{CompareScales, Switches};
use ardoise_text::{Tone, tr};
use leptos::prelude::*;

use crate::platform::engine;
use crate::state::build::Build;
use crate::ui::{self, button, dynamic, lang, note, table, verdict};

/// A cut-off in words, whom it would move, and the button that makes it the scale's.
#[component]
pub fn CutOffOffer(
    /// The PD from which loans would be refused.
    #[prop(into)]
    cut_off: Signal<f64>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let rule = move || Some(build.model()?.refusal_rule(cut_off.get(), lang));
    let in_force = Memo::new(move |_| {
        build.model().is_some_and(|model| build.judging.read().cut_off_of(&model) == Some(cut_off.get()))
    });
    let proposed = Memo::new(move |_| {
        build.model().filter(|_| !in_force.get()).map(|model| model.scale.cut_at(cut_off.get(), &model.score))
    });
    let done = lang.pick("The rating scale now decides by it.", "La grille de notation l’applique désormais.");
    let apply = move || build.use_cut_off(cut_off.get_untracked());
    view! {
        <div class="offer">
            <div class="actions">
                <strong>{rule}</strong>
                {button(lang.pick("Use this cut-off", "Appliquer ce seuil"), apply)}
                <span role="status">
                    {dynamic(move || in_force.get().then(|| verdict(Tone::Good, done)))}
                </span>
            </div>
            <SwitchPreview proposed />
        </div>
    }
}

/// Who would change side if a scale replaced the model's.
#[component]
pub fn SwitchPreview(
    /// None while there is nothing to propose.
    proposed: Memo<Option<Scale>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let request = Memo::new(move |_| {
        Some(CompareScales { proposed: proposed.get()?, fit: build.tested()?, model: build.model()? })
    });
    let switches = engine::follow(move || request.get());
    ui::report(switches, ui::plain_refusal, move |switches: Switches| {
        let loans = match build.second_file() {
            Some(file) => tr!(lang, "Counted on ", "Décompte sur ") + &lang.quote(&file.name),
            None => tr!(
                lang,
                "Counted on the whole portfolio, whose training rows flatter the model",
                "Décompte sur tout le portefeuille, dont les lignes d’apprentissage flattent le modèle"
            ),
        };
        let changes = switches.changes().next().map(|_| table(switches.grid(lang), &[]));
        (changes, note(&format!("{} {loans}.", switches.summary(lang))))
    })
}
