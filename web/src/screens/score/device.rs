//! What this device keeps: backing it up, restoring it and erasing it.

use ardoise_text::{Lang, tr};
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::backup::{BackupButton, EvictionNote, IntakeOutcome};
use super::send::unsent_phrase;
use crate::platform::kind::Kind;
use crate::platform::{browser, host};
use crate::state::desk::Desk;
use crate::state::intake::Intake;
use crate::state::store::{Store, Unsent};
use crate::ui::{self, button, caution, dynamic, fold, lang, note, panel};

/// Backs up, restores or erases what this device keeps.
#[component]
pub fn DevicePanel() -> impl IntoView {
    let lang = lang();
    let in_kit = host::kit().is_some();
    // Its own, so that the outcome shows beside the button.
    let intake = Intake::new(Desk::get());
    let restore = move |file| intake.restore(file);
    let explanation = match in_kit {
        true => lang.pick(
            "This kit’s decisions are kept in this browser only, and clearing its data removes them. A backup is your \
             own copy. It is not sealed: whoever has the file can read it.",
            "Les décisions de ce kit ne sont conservées que dans ce navigateur : vider ses données les supprime. Une \
             sauvegarde est votre propre copie. Elle n’est pas scellée : quiconque a le fichier peut la lire.",
        ),
        false => lang.pick(
            "Studies, models and decisions are kept in this browser only. Clearing its data removes them: a backup \
             file is the lasting copy. It is not sealed: whoever has the file can read it.",
            "Études, modèles et décisions ne sont conservés que dans ce navigateur. Vider ses données les supprime : \
             seule une sauvegarde est durable. Elle n’est pas scellée : quiconque a le fichier peut la lire.",
        ),
    };
    let erasing = move || view! { <Erasing in_kit /> };
    let content = view! {
        {note(explanation)}
        <div class="actions">
            <BackupButton />
            {ui::own_file_input(Kind::Backup, lang.pick("Restore a backup", "Restaurer une sauvegarde"), restore)}
        </div>
        <IntakeOutcome intake />
        <EvictionNote />
        <div class="erasing">{fold("erase", lang.pick("Erase data", "Effacer les données"), erasing)}</div>
    };
    panel(lang.pick("On this device", "Sur cet appareil"), &[], content)
}

fn warning(unsent: &Unsent, lang: Lang) -> String {
    let unsent = unsent_phrase(unsent, lang);
    tr!(
        lang,
        "Warning: {unsent}. Send to head office, or download a backup, before you erase.",
        "Attention : {unsent}. Envoyez au siège, ou téléchargez une sauvegarde, avant d’effacer."
    )
}

/// What erasing reaches and what it would lose, then the button.
#[component]
fn Erasing(
    /// Whether this page is a field kit.
    in_kit: bool,
) -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let [reach, label, question] = match in_kit {
        true => lang.pick(
            [
                "This erases the decisions, the form and the agent’s name of this kit, in all its versions. Make sure \
                 that head office has received your last file. Other kits and the whole of Ardoise keep their data, \
                 and decisions made with an earlier Ardoise stay.",
                "Erase this kit’s data",
                "Erase this kit’s decisions from this browser? This cannot be undone.",
            ],
            [
                "Ceci efface les décisions, le formulaire et le nom de l’agent de ce kit, toutes versions confondues. \
                 Assurez-vous que le siège a reçu votre dernier fichier. Les autres kits et Ardoise complet gardent \
                 leurs données, et les décisions prises avec un ancien Ardoise restent.",
                "Effacer les données de ce kit",
                "Effacer de ce navigateur les décisions de ce kit ? C’est irréversible.",
            ],
        ),
        false => lang.pick(
            [
                "This erases every study, model and file, and the decisions listed here, which include those of kits \
                 made with an earlier Ardoise. Newer kits keep their own decisions: erase them from the kit itself.",
                "Erase everything on this device",
                "Erase every study, model, decision and file that Ardoise keeps in this browser? This cannot \
                 be undone.",
            ],
            [
                "Ceci efface les études, modèles et fichiers, ainsi que les décisions listées ici, dont celles des \
                 kits créés avec un ancien Ardoise. Les kits récents gardent leurs décisions : effacez-les \
                 depuis le kit.",
                "Tout effacer sur cet appareil",
                "Effacer toutes les études, et tous les modèles, décisions et fichiers qu’Ardoise conserve dans ce \
                 navigateur ? C’est irréversible.",
            ],
        ),
    };
    let erase = move || {
        spawn_local(async move {
            store.catch_up().await;
            let warning = untrack(|| store.unsent()).map(|unsent| warning(&unsent, lang) + "\n\n");
            if browser::confirm(&(warning.unwrap_or_default() + question)) {
                store.erase();
            }
        });
    };
    view! {
        {note(reach)}
        {dynamic(move || store.unsent().map(|unsent| caution(warning(&unsent, lang))))}
        <div class="actions">{button(label, erase)}</div>
    }
}
