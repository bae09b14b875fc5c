//! A model laid open, and the ways to hand it out.

use std::sync::Arc;

use ardoise_credit::{Model, presets};
use ardoise_text::tr;
use leptos::prelude::*;

use super::editor::open_copy;
use super::export::Exports;
use super::kit::KitMaker;
use super::model::{Heading, WithModel, download_model};
use crate::platform::browser;
use crate::platform::route::Route;
use crate::state::desk::Desk;
use crate::state::editor::Part;
use crate::ui::{self, button, dynamic, fold, lang, note, panel, primary, sentences, table};

/// Lays the chosen model open.
#[component]
pub fn LibraryScreen() -> impl IntoView {
    view! { <WithModel let:model><Contents model /></WithModel> }
}

/// A model's steps, terms and scale, then its exports.
#[component]
fn Contents(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let lang = lang();
    let embedded = model.clone();
    let snippet = move || view! { <Snippet model=embedded.clone() /> };
    let steps =
        Some(model.steps.iter().map(|step| step.describe(lang)).collect::<Vec<_>>()).filter(|steps| !steps.is_empty());
    let terms = match model.score.machine {
        None => table(model.terms_grid(lang), &[]),
        Some(_) => panel(
            "Variables",
            &[],
            sentences(model.score.terms.iter().map(|term| model.label(&term.variable, lang).into())),
        ),
    };
    // The names of products are long, and would push their coefficients out of half a screen.
    let tables = (terms, table(model.scale_grid(lang), &[]));
    let tables = match model.score.products.is_empty() {
        true => view! { <div class="pair">{tables}</div> }.into_any(),
        false => tables.into_any(),
    };
    let policy: Vec<AnyView> = model.policy_grids(lang).into_iter().map(|grid| table(grid, &[])).collect();
    view! {
        <Heading model=model.clone() />
        <p class="lead">{format!("{} {}", model.origin.note.get(lang), model.reading(lang))}</p>
        {super::protected::protected_sentence(&model).map(ui::caution)}
        <Actions model=model.clone() />
        {steps.map(|steps| panel(lang.pick("Before the score", "Avant le score"), &[], sentences(steps)))}
        {tables}
        {(!policy.is_empty()).then(|| view! { <div class="pair">{policy}</div> })}
        <Exports model=Model::clone(&model) />
        {fold("embed", lang.pick("Embed in an intranet page", "Intégrer à une page d’intranet"), snippet)}
    }
}

fn preset_name(model: &Model) -> Option<&'static str> {
    presets::NAMES.into_iter().find(|name| presets::get(name).as_ref() == Some(model))
}

/// What can be done with a model of the library.
#[component]
fn Actions(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let makes_kit = RwSignal::new(false);
    let shows_maker = Memo::new(move |_| makes_kit.get());
    let key = model.fingerprint();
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
    let make_kit = move || makes_kit.set(true);
    let save = move || download_model(&model.read_value(), lang);
    let edit = move |part| open_copy(desk, &model.read_value(), part, lang);
    view! {
        <div class="actions">
            {primary(lang.pick("Score an applicant", "Noter un demandeur"), || Route::Applicant.go())}
            {button(lang.pick("Design the form", "Concevoir le formulaire"), move || edit(Part::Form))}
            {button(lang.pick("Save model", "Enregistrer le modèle"), save)}
            {button(lang.pick("Make a field kit", "Créer un kit de terrain"), make_kit)}
            {button(lang.pick("Edit a copy", "Modifier une copie"), move || edit(Part::Score))}
            {button(lang.pick("Print", "Imprimer"), browser::print)}
            {removable.then(|| button(lang.pick("Remove", "Retirer"), remove))}
        </div>
        {dynamic(move || shows_maker.get().then(|| view! { <KitMaker model=model.get_value() /> }))}
    }
}

/// The markup that shows a model in the widget.
#[component]
fn Snippet(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let lang = lang();
    let preset = preset_name(&model);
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
}
