//! Choose a file, check how it was read, confirm the outcome.

use std::sync::Arc;

use leptos::prelude::*;

use super::chooser::{Chooser, Invitation, PasteField, ReadingOptions, Unread, unless_reading};
use super::outcome::OutcomePanel;
use super::parts::FileWarnings;
use crate::platform::background::attempt;
use crate::platform::{browser, host};
use crate::screens::score::backup::EvictionNote;
use crate::screens::study::keeping::KeepData;
use crate::screens::study::list::RecentStudies;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, button, dynamic, fold, lang, note};

/// The loaded portfolio, or the welcome.
#[component]
pub fn DataScreen() -> impl IntoView {
    let build = Build::get();
    dynamic(move || match build.loaded.get() {
        Some(loaded) => view! { <Overview loaded /> }.into_any(),
        None => unless_reading(Welcome),
    })
}

/// What Ardoise does, and the ways to start.
#[component]
fn Welcome() -> impl IntoView {
    let lang = lang();
    let lead = lang.pick(
        "Ardoise fits a model of default to your portfolio and explains each test, without sending your data \
         anywhere.",
        "Ardoise estime un modèle de défaut sur votre portefeuille et explique chaque test, sans envoyer vos données \
         nulle part.",
    );
    view! {
        <h1>{lang.pick("From past loans to a tested credit score", "Des prêts passés à un score de crédit testé")}</h1>
        <p class="lead">{lead}</p>
        <Invitation />
        <RecentStudies />
        {host::is_hosted().then(OfflineCopy)}
    }
}

/// Offers the hosted app as a single file.
#[component]
fn OfflineCopy() -> impl IntoView {
    let lang = lang();
    let refused = RwSignal::new(None);
    let download = move || {
        attempt(refused, async {
            host::single_file().await.map(|page| browser::download("ardoise", "html", page.as_bytes()))
        })
    };
    view! {
        <div class="actions">
            {button(lang.pick("Download Ardoise as one file", "Télécharger Ardoise en un fichier"), download)}
            {note(lang.pick("It opens by double-click, with no network.", "Il s’ouvre par double-clic, sans réseau."))}
        </div>
        {ui::outcome_of(refused)}
    }
}

/// How the file was read, its outcome and its first rows.
#[component]
fn Overview(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let lang = lang();
    let profile = &loaded.profile;
    let rows = lang.rows(profile.rows);
    let columns = lang.counted(profile.columns.len(), ["column", "columns"], ["colonne", "colonnes"]);
    let how = profile.reading.describe(lang).join(" · ");
    let simulated = loaded.source.simulated.then(|| {
        note(lang.pick(
            "Simulated data: no row describes a real borrower.",
            "Données simulées : aucune ligne ne décrit un emprunteur réel.",
        ))
    });
    let heading = view! {
        <div>
            <h1>{loaded.source.name.clone()}</h1>
            {note(&format!("{rows} · {columns} · {how}"))}
            {simulated}
            <KeepData />
        </div>
    };
    let source = loaded.source.clone();
    let reading = profile.reading.clone();
    let options = move || view! { <ReadingOptions source=source.clone() reading=Some(reading.clone()) /> };
    let previewed = loaded.clone();
    view! {
        <Chooser roomy=false text=heading.into_any() />
        <Unread />
        <FileWarnings loaded=loaded.clone() />
        <OutcomePanel loaded=loaded.clone() />
        {fold("reading", lang.pick("Change how the file is read", "Modifier la lecture du fichier"), options)}
        {ui::later(move || ui::preview(previewed.profile.preview_grid(lang)))}
        <PasteField />
        <EvictionNote />
    }
}
