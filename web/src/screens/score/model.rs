//! Choosing a model, naming it, and what can be done with it.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_text::Lang;
use leptos::prelude::*;

use super::edition;
use crate::platform::background::attempt;
use crate::platform::kind::Kind;
use crate::platform::route::Route;
use crate::platform::{browser, host};
use crate::state::desk::Desk;
use crate::ui::{self, dynamic, lang};

/// The choice of model, then a screen for the one chosen.
#[component]
pub fn WithModel<V: IntoAny>(
    /// Built again for each model chosen.
    children: impl Fn(Arc<Model>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let list = move || {
        let models = desk.models.get();
        let named = models.iter().map(|(key, _)| key.clone()).zip(names(&models));
        ui::select(lang.pick("Model", "Modèle"), named, &desk.model.read().fingerprint(), move |key| desk.choose(key))
    };
    let open = move |file| attempt(refused, desk.open(file));
    let picker = host::kit().is_none().then(|| {
        view! {
            <div class="picker screen-only">
                {dynamic(list)}
                {ui::own_file_input(Kind::Model, lang.pick("Open a model file", "Ouvrir un fichier de modèle"), open)}
            </div>
        }
    });
    let screen = dynamic(move || {
        let model = desk.model.get();
        untrack(|| children(model))
    });
    (picker, ui::outcome_of(refused), screen)
}

/// Models that share a name are told apart by their fingerprints.
pub fn names(models: &[(String, Arc<Model>)]) -> Vec<String> {
    let lang = lang();
    let name = |(key, model): &(String, Arc<Model>)| {
        let name = model.name.get(lang);
        let shared = models.iter().filter(|(_, other)| other.name.get(lang) == name).count() > 1;
        let has_design = model.has_policy() || model.form != Default::default();
        let design = if has_design { lang.pick(", with its form", ", avec son formulaire") } else { "" };
        if shared { format!("{name}{design} ({})", &key[..key.len().min(6)]) } else { name.into() }
    };
    models.iter().map(name).collect()
}

pub fn download_model(model: &Model, lang: Lang) {
    browser::download(model.name.get(lang), "ardoise.json", model.to_json().as_bytes());
}

/// A model's name, with its origin and fingerprint. A field kit gives its own name and dates instead.
#[component]
pub fn Heading(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let lang = lang();
    let (name, origin) = match host::kit_settings() {
        Some(kit) => (kit.edition.name.clone(), edition::dates(&kit, lang)),
        None => (model.name.get(lang).into(), model.origin.kind.name(lang).into()),
    };
    let origin = format!("{origin} · {} {}", lang.pick("fingerprint", "empreinte"), model.fingerprint());
    view! {
        <div>
            <h1>{name}</h1>
            {edition::byline(&origin)}
        </div>
    }
}

/// What can be done with a model that has just been made.
#[component]
pub fn ModelActions(
    /// It is kept once the user acts on it.
    #[prop(into)]
    model: Signal<Model>,
) -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    if let Err(invalid) = ardoise_credit::Scorer::new(&model.read_untracked()) {
        return ui::plain_refusal(&invalid.into());
    }
    let go = move |route: Route| {
        desk.adopt(&model.read_untracked());
        route.go();
    };
    let save = move || {
        desk.adopt(&model.read_untracked());
        download_model(&model.read_untracked(), lang);
    };
    view! {
        <div class="actions">
            {ui::primary(lang.pick("Score applicants", "Noter des demandeurs"), move || go(Route::Applicant))}
            {ui::button(lang.pick("Save model", "Enregistrer le modèle"), save)}
            {ui::button(lang.pick("Hand it out", "Partager le modèle"), move || go(Route::Library))}
        </div>
    }
    .into_any()
}
