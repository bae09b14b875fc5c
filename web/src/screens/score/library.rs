//! A model laid open, and the ways to hand it out.

use std::sync::Arc;

use ardoise_credit::sheet::ModelSheet;
use ardoise_credit::{Model, presets};
use ardoise_text::tr;
use leptos::prelude::*;

use super::{Desk, download_model, export, heading};
use crate::platform::route::Route;
use crate::platform::{browser, host};
use crate::ui::{self, attempt, button, fold, lang, note, panel, primary, sentences, table};

pub fn screen() -> AnyView {
    let desk = Desk::get();
    desk.with_model(move |model| {
        let (lang, own) = (lang(), model.clone());
        let steps = Some(model.steps.iter().map(|step| step.describe(lang)).collect::<Vec<_>>())
            .filter(|steps| !steps.is_empty());
        let terms = match model.score.machine {
            None => table(model.terms_grid(lang), &[]),
            Some(_) => panel(
                "Variables",
                &[],
                sentences(model.score.terms.iter().map(|term| model.label(&term.variable, lang).into())),
            ),
        };
        view! {
            {heading(&model)}
            <p class="lead">{format!("{} {}", model.origin.note.get(lang), model.reading(lang))}</p>
            {actions(desk, model.clone())}
            {steps.map(|steps| panel(lang.pick("Before the score", "Avant le score"), &[], sentences(steps)))}
            <div class="pair">{terms}{table(model.scale.grid(lang), &[])}</div>
            {export::panel(Model::clone(&model))}
            {fold(
                "embed",
                lang.pick("Embed in an intranet page", "Intégrer à une page d’intranet"),
                move || snippet(&own),
            )}
        }
        .into_any()
    })
}

fn preset_name(model: &Model) -> Option<&'static str> {
    presets::NAMES.into_iter().find(|name| presets::get(name).as_ref() == Some(model))
}

fn actions(desk: Desk, model: Arc<Model>) -> AnyView {
    let (lang, refused, key) = (lang(), RwSignal::new(None), model.fingerprint());
    // The history must always be able to show the model behind a decision.
    let removable =
        preset_name(&model).is_none() && desk.store.decisions().iter().all(|record| record.fingerprint != key);
    let name = lang.quote(model.name.get(lang));
    let remove = move || {
        if browser::confirm(&tr!(lang, "Remove {name} from this device?", "Retirer {name} de cet appareil ?")) {
            desk.store.remove_model(&key);
        }
    };
    let model = StoredValue::new(model);
    let make_kit = move || {
        let model = model.get_value();
        attempt(refused, async move {
            host::field_kit(&model).await.map(|kit| browser::download(model.name.get(lang), "html", kit.as_bytes()))
        });
    };
    view! {
        <div class="actions">
            {primary(lang.pick("Score an applicant", "Noter un demandeur"), || Route::Applicant.go())}
            {button(
                lang.pick("Save model", "Enregistrer le modèle"),
                move || download_model(&model.read_value(), lang),
            )}
            {button(lang.pick("Make a field kit", "Créer un kit de terrain"), make_kit)}
            {button(
                lang.pick("Edit a copy", "Modifier une copie"),
                move || desk.edit(ModelSheet::of(&model.read_value(), lang), lang),
            )}
            {button(lang.pick("Print", "Imprimer"), browser::print)}
            {removable.then(|| button(lang.pick("Remove", "Retirer"), remove))}
        </div>
        {ui::outcome_of(refused)}
    }
    .into_any()
}

fn snippet(model: &Model) -> AnyView {
    let (lang, preset) = (lang(), preset_name(model));
    let source = preset.map_or_else(|| browser::file_name(model.name.get(lang), "ardoise.json"), String::from);
    let code = format!(
        "<script type=\"module\" src=\"ardoise-widget.js\"></script>\n<ardoise-scorer model=\"{source}\" \
         lang=\"{}\"></ardoise-scorer>",
        lang.tag()
    );
    let beside = match preset {
        Some(_) => tr!(
            lang,
            "Put the widget’s files beside your page, then paste this.",
            "Placez les fichiers du widget à côté de votre page, puis collez ceci."
        ),
        None => tr!(
            lang,
            "Save the model, put it and the widget’s files beside your page, then paste this.",
            "Enregistrez le modèle, placez-le avec les fichiers du widget à côté de votre page, puis collez ceci."
        ),
    };
    view! {
        {note(&beside)}
        <pre class="formula">{code.clone()}</pre>
        <div class="actions">{ui::copy_button(lang.pick("Copy the snippet", "Copier l’extrait"), code)}</div>
    }
    .into_any()
}
