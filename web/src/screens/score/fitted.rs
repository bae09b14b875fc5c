//! Opens Score on the model that the study has now.

use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::route::Route;
use crate::state::build::Build;
use crate::state::desk::Desk;
use crate::state::handover::{Handover, hand_over};
use crate::ui::{button, dynamic, lang, note};

/// A screen of Score, once the study's model is in use or cannot be.
#[component]
pub fn WithStudyModel(
    /// The screen itself.
    screen: fn() -> AnyView,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let handover = hand_over(build, Desk::get());
    let is_fitting = Memo::new(move |_| handover.get() == Handover::Fitting);
    let caution = move || {
        let study = lang.quote(build.study.choices.get_untracked().title().get(lang));
        let text = match handover.get() {
            Handover::Done | Handover::Fitting => return None,
            Handover::NeedsFile(name) => {
                let name = lang.quote(&name);
                tr!(
                    lang,
                    "The latest model of the study {study} needs its file, {name}. Check which model is chosen below.",
                    "Le dernier modèle de l’étude {study} demande son fichier, {name}. Vérifiez le modèle choisi \
                     ci-dessous."
                )
            }
            Handover::Refused(refusal) => {
                let cause = refusal.message.get(lang);
                tr!(
                    lang,
                    "The study {study} has no model as it stands, so another is chosen below. {cause}",
                    "L’étude {study} n’a pas de modèle en l’état : un autre est donc choisi ci-dessous. {cause}"
                )
            }
        };
        Some(view! {
            <div class="notice caution screen-only">
                <p>{text}</p>
                <div class="actions">{button(lang.pick("Go to the study", "Aller à l’étude"), || Route::Model.go())}</div>
            </div>
        })
    };
    let body = move || match is_fitting.get() {
        true => note(lang.pick("Fitting the study’s model…", "Estimation du modèle de l’étude…")),
        false => untrack(screen),
    };
    (dynamic(caution), dynamic(body))
}
