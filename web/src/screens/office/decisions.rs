//! The decisions one by one.

use ardoise_engine::download::FileFormat;
use ardoise_engine::field::office::{Merge, Part, WriteDecisions};
use leptos::prelude::*;

use super::part::part;
use crate::platform::background::attempt;
use crate::platform::kind::Kind;
use crate::platform::{browser, engine};
use crate::state::office::Office;
use crate::ui::{self, button, lang};

/// Those with a flag.
#[component]
pub fn Flagged() -> impl IntoView {
    let office = Office::get();
    let label = lang().pick("Open a model file", "Ouvrir un fichier de modèle");
    view! {
        {part(move || Some((office.merge(), Part::Flagged)))}
        <div class="actions">{ui::own_file_input(Kind::Model, label, move |file| office.inbox.receive(vec![file]))}</div>
    }
}

/// All of them, to search or to download.
#[component]
pub fn Decisions() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let search = RwSignal::new(String::new());
    let refused = RwSignal::new(None);
    let download = move |format: FileFormat| {
        let merge = untrack(|| Merge { repayments: office.confirmed_repayments(), ..office.merge() });
        attempt(refused, async move {
            let file = engine::run(&WriteDecisions { merge, format, lang }).await?;
            let title = format!("{} {}", lang.pick("Decisions received", "Décisions reçues"), browser::today());
            browser::download(&title, format.extension(), &file.0);
            Ok(())
        });
    };
    let label = lang.pick("Search by reference, client or agent", "Chercher une référence, un client, un agent");
    view! {
        <div class="picker">
            {ui::entry(label, "", move |text| search.set(text))}
            {button(lang.pick("Download all as Excel", "Tout télécharger en Excel"), move || download(FileFormat::Xlsx))}
            {button(lang.pick("Download all as CSV", "Tout télécharger en CSV"), move || download(FileFormat::Csv))}
        </div>
        {ui::outcome_of(refused)}
        {part(move || Some((office.merge(), Part::Decisions(search.get()))))}
    }
}
