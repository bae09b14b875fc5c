//! Saving a study as a file, and opening one.

use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::File;

use crate::platform::background::attempt;
use crate::platform::kind::Kind;
use crate::state::study::opening::Opening;
use crate::state::study::{self, StudyFiles};
use crate::ui::{self, button, checkbox, lang, note};

/// The button that opens a study file.
#[component]
pub fn StudyOpener() -> impl IntoView {
    let study_files = StudyFiles::get();
    ui::own_file_input(Kind::Study, lang().pick("Open a study", "Ouvrir une étude"), move |file| {
        study_files.open_file(file)
    })
}

/// Saves the study, or opens another.
#[component]
pub fn StudyPanel() -> impl IntoView {
    let study_files = StudyFiles::get();
    let lang = lang();
    let with_data = StoredValue::new(false);
    let refused = RwSignal::new(None);
    let save = move || {
        if let Some(study) = untrack(|| study_files.study()) {
            attempt(refused, study::save(study, with_data.get_value(), lang));
        }
    };
    let explanation = lang.pick(
        "A study file takes every choice to another device, and reopens to the same numbers. Without its data it \
         asks for your files, and checks that they are the same.",
        "Un fichier d’étude emporte tous vos choix sur un autre appareil, et redonne les mêmes chiffres. Sans ses \
         données, il redemande vos fichiers et vérifie que ce sont les mêmes.",
    );
    let include = lang.pick("Include my data in the study", "Inclure mes données dans l’étude");
    let content = view! {
        {note(explanation)}
        {checkbox(include, false, move |on| with_data.set_value(on))}
        <div class="actions">
            {button(lang.pick("Save the study", "Enregistrer l’étude"), save)}
            <StudyOpener />
        </div>
        {ui::outcome_of(refused)}
    };
    ui::panel(lang.pick("Study file", "Fichier d’étude"), &[], content)
}

/// Asks for the next file that a study still needs.
#[component]
pub fn MissingFile(
    /// The study being opened.
    opening: Opening,
) -> impl IntoView {
    let study_files = StudyFiles::get();
    let lang = lang();
    let Opening { study, numbers, doubtful } = opening;
    let cancel = button(lang.pick("Cancel", "Annuler"), move || study_files.opening.set(None));
    let place = numbers.iter().position(Option::is_none).unwrap_or_default();
    let Some(file) = study.files.get(place) else { return cancel };
    let name = lang.quote(&file.name);
    let role = file.role.name(lang).to_lowercase();
    let ask =
        tr!(lang, "This study needs the file {name} ({role}).", "Cette étude demande le fichier {name} ({role}).");
    let doubt = doubtful.map(|(offer, warning)| {
        let text = warning.message.get(lang).to_string();
        let accept = button(lang.pick("Use it all the same", "L’utiliser quand même"), move || {
            study_files.take_anyway(offer.clone(), warning.clone())
        });
        view! {
            <div class="notice caution" role="alert">
                <p>{text}</p>
                <div class="actions">{accept}</div>
            </div>
        }
    });
    let take = move |file: File| attempt(study_files.refused, study_files.offer(place, file.name(), file.into()));
    let ask = view! { <p class="lead">{ask}</p> }.into_any();
    (ui::drop_zone(lang.pick("The study’s file", "Fichier de l’étude"), true, ask, cancel, take), doubt).into_any()
}
