//! What several steps of Build show.

use std::sync::Arc;

use ardoise_engine::Notice;
use ardoise_engine::study::outdated_scale;
use leptos::prelude::*;

use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, button, dynamic, lang};

/// Shows a report once it has come, or its refusal with the fixes.
pub fn show<T, V: IntoAny>(
    report: RwSignal<Option<Result<T, Notice>>>,
    view: impl Fn(T) -> V + Send + Sync + 'static,
) -> AnyView
where
    T: Clone + Send + Sync + 'static,
{
    let build = Build::get();
    ui::report(report, move |refusal| ui::refusal(refusal, move |fix| build.apply(fix)), view)
}

/// The file's warnings, less the doubts about columns that no fit would use.
#[component]
pub fn FileWarnings(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let doubts = build.doubts(&loaded);
    let others = loaded.profile.reading_warnings();
    dynamic(move || ui::warnings(&[others.clone(), doubts.get()].concat(), move |fix| build.apply(fix)))
}

/// The button that fits, under the reason why the last try was refused.
#[component]
pub fn FitButton() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let label = lang.pick("Fit model", "Estimer le modèle");
    let refusal = dynamic(move || Some(ui::refusal(&build.fitted()?.err()?, move |fix| build.apply(fix))));
    let automatic = build.recipe.read_untracked().scorecard.is_none().then(|| {
        button(lang.pick("Build a scorecard for me", "Construire une grille de score pour moi"), move || {
            build.recipe.write().automate_scorecard();
            build.fit();
        })
    });
    view! {
        {refusal}
        <div class="actions">{ui::primary(label, move || build.fit())}{automatic}</div>
    }
}

/// Why there is no model, and the button that tries again, on a screen that needs one.
#[component]
pub fn FitRefusal() -> impl IntoView {
    let build = Build::get();
    dynamic(move || build.fitted()?.err().map(|_| view! { <FitButton /> }))
}

/// Warns when the user's scale was made for another fit.
#[component]
pub fn ScaleWarning() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let outdated = Memo::new(move |_| build.is_scale_outdated());
    dynamic(move || {
        outdated.get().then(|| {
            let has_cut_off = build.model().is_some_and(|model| build.judging.read().cut_off_of(&model).is_some());
            let cut_off = lang.pick(
                " Taking this model’s scale drops your cut-off too.",
                " Prendre la grille de ce modèle abandonne aussi votre seuil.",
            );
            let text = outdated_scale().message.get(lang).to_string() + if has_cut_off { cut_off } else { "" };
            let keep = button(lang.pick("Keep my scale", "Garder ma grille"), move || build.keep_scale());
            let reset = button(lang.pick("Use this model’s scale", "Prendre la grille de ce modèle"), move || {
                build.reset_scale()
            });
            view! {
                <div class="notice caution">
                    <p>{text}</p>
                    <div class="actions">{keep}{reset}</div>
                </div>
            }
        })
    })
}

/// Takes a newer file of loans to test on, or goes back to the portfolio.
#[component]
pub fn SecondChooser() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let chosen = dynamic(move || {
        let name = build.second_file()?.name;
        let back =
            button(lang.pick("Back to the portfolio", "Revenir au portefeuille"), move || build.second.set(None));
        Some(view! { <strong>{name}</strong>{back} })
    });
    let input = ui::file_input(lang.pick("Test on a second file", "Tester sur un second fichier"), move |file| {
        build.open_second(file)
    });
    view! { <div class="actions">{input}{chosen}</div> }
}
