//! The granted loans as the next training file.

use ardoise_engine::field::office::{granted_only, version_label};
use ardoise_text::Text;
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::browser;
use crate::platform::route::Route;
use crate::state::office::Office;
use crate::state::study::OpenStudy;
use crate::ui::{self, button, dynamic, lang, note, primary};

/// Opens them in Build, or downloads them.
#[component]
pub fn NextTraining(
    /// The fingerprint and name of each model that has decisions, the most used first.
    models: Vec<(String, Text)>,
) -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let model = RwSignal::new(models.first().filter(|_| models.len() > 1).map(|(fingerprint, _)| fingerprint.clone()));
    let choice = (models.len() > 1).then(|| {
        let options = models.iter().map(|(key, name)| (Some(key.clone()), version_label(name, key, lang)));
        let label = lang.pick("With the inputs of", "Avec les variables de");
        let select = ui::select(label, options, &model.get_untracked(), move |chosen| model.set(chosen));
        let rule = lang.pick(
            "Other models’ loans are included only if they have all of these inputs.",
            "Les prêts des autres modèles n’y entrent que s’ils ont toutes ces variables.",
        );
        view! { <div class="picker">{select}</div>{note(rule)} }
    });
    let open = move || attempt(refused, office.start_study(model.get_untracked(), lang));
    let download = move || {
        attempt(refused, async move {
            let (name, file) = office.next_training(model.get_untracked(), lang).await?;
            browser::download(&name, "xlsx", &file.bytes.0);
            Ok(())
        })
    };
    let explanation = lang.pick(
        "The loans with a known outcome, with their inputs and nothing else: no reference, PD, grade or decision.",
        "Les prêts d’issue connue, avec leurs variables et rien d’autre : ni référence, ni PD, ni note, ni décision.",
    );
    let content = view! {
        <div class="stack">
            {note(explanation)}
            {choice}
            <div class="actions">
                {primary(lang.pick("Build a model on these loans", "Construire un modèle sur ces prêts"), open)}
                {button(lang.pick("Download the training file", "Télécharger le fichier d’apprentissage"), download)}
            </div>
            {ui::outcome_of(refused)}
        </div>
    };
    ui::panel(lang.pick("The next training file", "Le prochain fichier d’apprentissage"), &[], content)
}

/// Says, where a study's file and variables are chosen, that its loans came back from the field.
#[component]
pub fn GrantedOnly(
    /// The screen shown.
    route: Route,
) -> impl IntoView {
    let source = OpenStudy::get().choices.source;
    let lang = lang();
    let is_shown = Memo::new(move |_| {
        matches!(route, Route::Data | Route::Variables)
            && source.read().as_ref().is_some_and(|source| source.granted_only)
    });
    dynamic(move || is_shown.get().then(|| ui::caution(granted_only(lang).into())))
}
