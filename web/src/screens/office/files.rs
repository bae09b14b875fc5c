//! The files received, each of which can be removed.

use ardoise_engine::field::office::Receipt;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::{browser, engine};
use crate::state::office::{Kept, Office};
use crate::ui::{self, lang, note};

/// One row a file.
#[component]
pub fn Files() -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let receipts = engine::follow(move || Some(office.sources.get()));
    let row = move |(receipt, file): (Receipt, Kept)| {
        let agent = receipt.agent.unwrap_or_default();
        let name = lang.quote(&file.name);
        let question = tr!(
            lang,
            "Remove {name} from this device? Its decisions will no longer count, unless another file holds them.",
            "Retirer {name} de cet appareil ? Ses décisions ne compteront plus, sauf si un autre fichier les contient."
        );
        let remove = ui::tool(lang.pick("Remove", "Retirer"), &receipt.name, move || {
            if browser::confirm(&question) {
                office.remove(&file);
            }
        });
        let texts =
            [receipt.name, agent.name, agent.branch, lang.count(receipt.decisions), lang.count(receipt.duplicates)];
        texts.into_iter().map(IntoAny::into_any).chain([remove]).collect()
    };
    let table = move |receipts: Vec<Receipt>| {
        let head = lang.pick(
            ["File", "Sent by", "Branch", "Decisions", "Duplicates", "Action"],
            ["Fichier", "Envoyé par", "Agence", "Décisions", "Doublons", "Action"],
        );
        let rows = receipts.into_iter().zip(office.files.get()).map(row).collect();
        ui::editable(lang.pick("Files received", "Fichiers reçus"), head, rows)
    };
    let keeping = lang.pick(
        "These files are kept on this device, unsealed, and go into its backups.",
        "Ces fichiers sont conservés sur cet appareil, déchiffrés, et entrent dans ses sauvegardes.",
    );
    (ui::report(receipts, ui::plain_refusal, table), note(keeping))
}
