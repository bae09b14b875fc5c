//! What this device keeps: backing it up, restoring it and erasing it.

use leptos::prelude::*;

use super::backup::{BackupButton, EvictionNote, IntakeOutcome};
use crate::platform::browser;
use crate::platform::kind::Kind;
use crate::state::desk::Desk;
use crate::state::intake::Intake;
use crate::state::store::Store;
use crate::ui::{self, button, lang, note, panel};

/// Backs up, restores or erases what this device keeps.
#[component]
pub fn DevicePanel() -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    // Its own, so that the outcome shows beside the button.
    let intake = Intake::new(Desk::get());
    let restore = move |file| intake.restore(file);
    let question = lang.pick(
        "Erase every study, model, decision and file that Ardoise keeps in this browser? This cannot be undone.",
        "Effacer toutes les études, et tous les modèles, décisions et fichiers qu’Ardoise conserve dans ce \
         navigateur ? C’est irréversible.",
    );
    let erase = move || {
        if browser::confirm(question) {
            store.erase();
        }
    };
    let explanation = lang.pick(
        "Studies, models and decisions are kept in this browser only. Clearing its data removes them: a backup file is \
         the lasting copy.",
        "Études, modèles et décisions ne sont conservés que dans ce navigateur. Vider ses données les supprime : \
         seule une sauvegarde est durable.",
    );
    let content = view! {
        {note(explanation)}
        <div class="actions">
            <BackupButton />
            {ui::own_file_input(Kind::Backup, lang.pick("Restore a backup", "Restaurer une sauvegarde"), restore)}
            {button(lang.pick("Erase everything on this device", "Tout effacer sur cet appareil"), erase)}
        </div>
        <IntakeOutcome intake />
        <EvictionNote />
    };
    panel(lang.pick("On this device", "Sur cet appareil"), &[], content)
}
