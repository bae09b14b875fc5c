//! Downloading a backup, and what came of restoring one.

use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::state::intake::Intake;
use crate::state::store::{Restored, Store};
use crate::ui::{self, button, dynamic, lang, note};

/// Downloads everything that this device keeps.
#[component]
pub fn BackupButton() -> impl IntoView {
    let store = Store::get();
    let refused = RwSignal::new(None);
    let label = lang().pick("Download a backup", "Télécharger une sauvegarde");
    (button(label, move || attempt(refused, store.download_backup())), ui::outcome_of(refused))
}

/// What a backup added, or why a file was not opened.
#[component]
pub fn IntakeOutcome(
    /// What took the file.
    intake: Intake,
) -> impl IntoView {
    (
        ui::outcome_of(intake.refused),
        dynamic(move || intake.restored.get().map(|restored| view! { <Added restored /> })),
    )
}

/// What a backup added, and each part of it that was skipped.
#[component]
fn Added(
    /// As the store tells it.
    restored: Restored,
) -> impl IntoView {
    let lang = lang();
    let Restored { models, decisions, studies, foreign, skipped } = restored;
    let models = lang.counted(models, ["model", "models"], ["modèle", "modèles"]);
    let decisions = lang.counted(decisions, ["decision", "decisions"], ["décision", "décisions"]);
    let and_studies = match studies {
        0 => String::new(),
        _ => {
            lang.pick(", with ", ", avec ").to_string()
                + &lang.counted(studies, ["study", "studies"], ["étude", "études"])
        }
    };
    let opening = lang.pick(
        "These could not be read and were skipped. Keep the backup file, which still holds them.",
        "Ces éléments illisibles n’ont pas été restaurés. Gardez la sauvegarde, qui les contient toujours.",
    );
    let skipped = (!skipped.is_empty()).then(|| {
        view! {
            <div class="notice caution" role="alert">
                <p>{opening}</p>
                {ui::sentences(skipped.iter().map(|part| part.get(lang).into()))}
            </div>
        }
    });
    let text = tr!(
        lang,
        "Backup restored. New here: {models} and {decisions}{and_studies}.",
        "Sauvegarde restaurée. Ajouts : {models} et {decisions}{and_studies}."
    );
    let foreign = (foreign > 0).then(|| {
        let count = lang.counted(foreign, ["decision", "decisions"], ["décision", "décisions"]);
        ui::caution(tr!(
            lang,
            "Left out: {count} that this kit did not make. The whole of Ardoise can restore any backup.",
            "Non repris : {count} ne venant pas de ce kit. Ardoise complet peut restaurer toute sauvegarde."
        ))
    });
    view! { <p class="notice" role="status">{text}</p>{foreign}{skipped} }
}

/// Says so if the browser has refused to promise that it will keep what is stored.
#[component]
pub fn EvictionNote() -> impl IntoView {
    let store = Store::get();
    let text = lang().pick(
        "This browser has refused persistent storage: it may erase your work if space runs short, or after a time \
         unused. Download a backup of what you cannot lose.",
        "Ce navigateur a refusé le stockage persistant : il peut effacer votre travail si la place manque, ou après un \
         temps sans usage. Téléchargez une sauvegarde de ce que vous ne pouvez pas perdre.",
    );
    dynamic(move || store.evictable.get().then(|| note(text)))
}
