//! Keeping models, comparing them, and going back to one.

use ardoise_engine::lineup::SideBySide;
use ardoise_report::plots::lineup as plots;
use ardoise_text::tr;
use leptos::prelude::*;

use super::journal::Journal;
use crate::platform::engine;
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::fit::AUC;
use crate::ui::help::method::NESTED;
use crate::ui::help::validation::DELONG;
use crate::ui::{self, Label, Lingering, button, dynamic, lang, note, table, text_field, tool};

/// The button that keeps the present model, and the way to the comparison.
#[component]
pub fn KeepButton(
    /// Told once the model is kept.
    on_keep: Callback<()>,
    /// Told when the user asks to see the models.
    on_compare: Callback<()>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let keep = move || {
        if !matches!(untrack(|| build.fitted()), Some(Err(_))) {
            build.keep_model(lang);
            on_keep.run(());
        }
    };
    let state = Memo::new(move |_| {
        let kept = build.kept.read();
        let name = build.kept_as().map(|place| lang.quote(&kept[place].name));
        let count = lang.counted(kept.len(), ["kept model", "kept models"], ["modèle gardé", "modèles gardés"]);
        (!kept.is_empty()).then(|| match name {
            Some(name) => tr!(lang, "Kept as {name}", "Gardé sous le nom {name}"),
            None => tr!(lang, "Compare with {count}", "Comparer à {count}"),
        })
    });
    let link = move || {
        state.get().map(
            |text| view! { <button type="button" class="link" on:click=move |_| on_compare.run(())>{text}</button> },
        )
    };
    view! {
        <div class="keep-model">
            {button(lang.pick("Keep this model", "Garder ce modèle"), keep)}
            <div role="status">{dynamic(link)}</div>
        </div>
    }
}

/// The comparison, then the list of kept models.
#[component]
pub fn SideBySideTab() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let has_kept = Memo::new(move |_| !build.kept.read().is_empty());
    let has_model = Memo::new(move |_| !matches!(build.fitted(), Some(Err(_))));
    let invitation = lang.pick(
        "Press “Keep this model”, then change a variable: the two models will be compared here.",
        "Appuyez sur « Garder ce modèle », puis changez une variable : les deux modèles seront comparés ici.",
    );
    dynamic(move || match has_kept.get() {
        true => (dynamic(move || has_model.get().then(|| view! { <Comparison /> })), view! { <KeptList /> }).into_any(),
        false => note(invitation),
    })
}

/// The kept models beside the present one, as soon as they differ.
#[component]
fn Comparison() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let request = Memo::new(move |_| build.line_up());
    let answer = engine::follow(move || request.get());
    Lingering::new(move || answer.get()).view(move |lineup| match lineup {
        Ok(lineup) => view! { <Models lineup /> }.into_any(),
        Err(refusal) => view! {
            {ui::plain_refusal(&refusal)}
            <div class="actions">
                {engine::is_cancellation(&refusal).then(|| button(lang.pick("Try again", "Réessayer"), engine::retry))}
            </div>
        }
        .into_any(),
    })
}

/// What the tests say, the table, and the curves.
#[component]
fn Models(
    /// The engine's comparison.
    lineup: SideBySide,
) -> impl IntoView {
    let lang = lang();
    let warnings = ui::plain_warnings(&lineup.warnings);
    if lineup.models.len() < 2 {
        let next = lang.pick(
            "Now change a variable or an option: the new model will show here, beside the one that you kept.",
            "Changez maintenant une variable ou une option : le nouveau modèle s’affichera ici, à côté de celui que \
             vous avez gardé.",
        );
        return (warnings, note(next)).into_any();
    }
    let curves = plots::curves(&lineup, lang).map(|plot| chart(&[&AUC], move || plot.clone()));
    view! {
        {warnings}
        <div class="notices">{lineup.cautions(lang).into_iter().map(ui::caution).collect_view()}</div>
        <div class="judgement">{lineup.findings(lang).into_iter().map(|text| view! { <p>{text}</p> }).collect_view()}</div>
        <div class="compared">
            <Journal lineup=lineup.clone() />
            {curves}
        </div>
        {table(lineup.duels_grid(lang), &[&NESTED, &DELONG])}
    }
    .into_any()
}

/// Each kept model's name, with what can be done with it.
#[component]
fn KeptList() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let current = Memo::new(move |_| build.kept_as());
    let refused = RwSignal::new(None);
    let row = move |(place, name): (usize, String)| {
        let number = place + 1;
        let label = tr!(lang, "Name of model {number}", "Nom du modèle {number}");
        let rename =
            move |text: String| {
                let text = text.trim();
                let is_taken =
                    (0..).zip(&*build.kept.read_untracked()).any(|(other, kept)| other != place && kept.name == text);
                let is_refused = text.is_empty() || is_taken;
                refused.set(is_refused.then(|| {
                    tr!(lang, "Each model needs a name of its own.", "Chaque modèle doit avoir son propre nom.")
                }));
                if !is_refused {
                    build.kept.write()[place].name = text.into();
                }
            };
        let named = name.clone();
        let state = dynamic(move || match current.get() == Some(place) {
            true => note(lang.pick("Current model", "Modèle actuel")),
            false => tool(lang.pick("Make current", "Reprendre ce modèle"), &named, move || build.make_current(place)),
        });
        let remove = tool(lang.pick("Remove", "Retirer"), &name, move || _ = build.kept.write().remove(place));
        view! { <li>{text_field(Label::Spoken(&label), &name, rename)}{state}{remove}</li> }
    };
    let rows = move || build.kept.get().into_iter().map(|kept| kept.name).enumerate().map(row).collect_view();
    let content = view! {
        <ul class="kept">{dynamic(rows)}</ul>
        {dynamic(move || refused.get().map(ui::field_error))}
        {note(lang.pick(
            "Making a model current brings back all its choices, the preparation of the file included. Keep the present \
             model first if you want to come back to it.",
            "Reprendre un modèle rétablit tous ses choix, y compris la préparation du fichier. Gardez d’abord le modèle \
             actuel si vous voulez y revenir.",
        ))}
    };
    ui::panel(lang.pick("Kept models", "Modèles gardés"), &[], content)
}
