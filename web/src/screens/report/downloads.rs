//! The ways to take the report away.

use std::time::Duration;

use ardoise_engine::Notice;
use ardoise_engine::download::WriteBook;
use ardoise_report::Document;
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::{browser, engine};
use crate::ui::{self, button, chart, lang, primary};

/// Lets the page answer, between two steps of a long piece of work.
async fn pause() {
    let (wake, woken) = futures_channel::oneshot::channel();
    set_timeout(move || _ = wake.send(()), Duration::ZERO);
    woken.await.ok();
}

/// The page paints the charts, since it has the fonts, and the worker packs the file.
async fn download_for_word(document: Document, name: String) -> Result<(), Notice> {
    let mut pictures = Vec::new();
    for (plot, width) in document.charts() {
        pause().await;
        pictures.push(chart::picture(&plot, width));
    }
    let file = engine::run(&document.word(pictures)).await?;
    browser::download(&name, "docx", &file.0);
    Ok(())
}

/// A button for each form of the report.
#[component]
pub fn Downloads(
    /// The report as it stands.
    document: Memo<Document>,
) -> impl IntoView {
    let lang = lang();
    let refused = RwSignal::new(None);
    let status = RwSignal::new("");
    // What was copied is no longer the report.
    Effect::watch(move || document.track(), move |(), _, _| status.set(""), false);
    let name = move || format!("{} {}", lang.pick("report", "rapport"), document.read_untracked().title);
    let html = move || browser::download(&name(), "html", document.read_untracked().html().as_bytes());
    let word = move || {
        let writing = download_for_word(document.get_untracked(), name());
        status.set(lang.pick("Writing the Word file…", "Écriture du fichier Word…"));
        attempt(refused, async move {
            let outcome = writing.await;
            status.try_set("");
            outcome
        });
    };
    // Word drops a drawing that is pasted as SVG.
    let copy = move || {
        let copied = browser::copy(vec![("text/html", document.read_untracked().html_with(&chart::image))]);
        status.set(if copied { lang.pick("Copied", "Copié") } else { "" });
    };
    let tables = move || {
        let name = name();
        let task = WriteBook(document.read_untracked().sheets());
        attempt(
            refused,
            async move { engine::run(&task).await.map(|bytes| browser::download(&name, "xlsx", &bytes.0)) },
        );
    };
    view! {
        <div class="downloads panel">
            <div class="actions">
                {primary(lang.pick("Download for Word", "Télécharger pour Word"), word)}
                {button(lang.pick("Download the report", "Télécharger le rapport"), html)}
                {button(lang.pick("Copy it for Word", "Le copier pour Word"), copy)}
                {button(lang.pick("Its tables in Excel", "Ses tableaux en Excel"), tables)}
                <span role="status">{move || status.get()}</span>
            </div>
            {ui::outcome_of(refused)}
        </div>
    }
}
