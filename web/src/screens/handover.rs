//! Opens Score on the model that the study has now, and says so when the model in use is another.

use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::route::Route;
use crate::screens::build::verdict::ModelCaveats;
use crate::screens::score::bare::BareModelWarning;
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
    let lang = lang();
    let handover = hand_over(Build::get(), Desk::get());
    let is_fitting = Memo::new(move |_| handover.get() == Handover::Fitting);
    let body = move || match is_fitting.get() {
        true => note(lang.pick("Fitting the study’s model…", "Estimation du modèle de l’étude…")),
        false => untrack(screen),
    };
    (dynamic(move || view! { <Standing handover=handover.get() /> }), dynamic(body))
}

/// What to know of the model in use before scoring with it.
#[component]
fn Standing(
    /// How it stands to the open study.
    handover: Handover,
) -> impl IntoView {
    let build = Build::get();
    let desk = Desk::get();
    let lang = lang();
    let study = lang.quote(build.study.choices.get_untracked().title().get(lang));
    let to_study = || button(lang.pick("Go to the study", "Aller à l’étude"), || Route::Model.go());
    let (class, text, action) = match handover {
        Handover::Unrelated | Handover::Fitting => return ().into_any(),
        Handover::Own => {
            let bare = dynamic(move || view! { <BareModelWarning model=desk.model.get() /> });
            return view! { <ModelCaveats />{bare} }.into_any();
        }
        Handover::Other => (
            "notice screen-only",
            tr!(
                lang,
                "The model below is not the one that the open study, {study}, has now.",
                "Le modèle ci-dessous n’est pas le modèle actuel de l’étude ouverte, {study}."
            ),
            button(lang.pick("Use the study’s model", "Prendre le modèle de l’étude"), move || {
                desk.is_behind.set(true)
            }),
        ),
        Handover::Unfitted => (
            "notice screen-only",
            tr!(
                lang,
                "The open study, {study}, has no model yet. The one below is another.",
                "L’étude ouverte, {study}, n’a pas encore de modèle. Celui ci-dessous en est un autre."
            ),
            to_study(),
        ),
        Handover::NeedsFile(name) => {
            let name = lang.quote(&name);
            let text = tr!(
                lang,
                "The latest model of the study {study} needs its file, {name}. Check which model is chosen below.",
                "Le dernier modèle de l’étude {study} demande son fichier, {name}. Vérifiez le modèle choisi ci-dessous."
            );
            ("notice caution screen-only", text, to_study())
        }
        Handover::Refused(refusal) => {
            let cause = refusal.message.get(lang);
            let text = tr!(
                lang,
                "The study {study} has no model as it stands, so another is chosen below. {cause}",
                "L’étude {study} n’a pas de modèle en l’état : un autre est donc choisi ci-dessous. {cause}"
            );
            ("notice caution screen-only", text, to_study())
        }
    };
    view! { <div class=class><p>{text}</p><div class="actions">{action}</div></div> }.into_any()
}
