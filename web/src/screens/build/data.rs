//! Choose a file, check how it was read, confirm the outcome.

use std::sync::Arc;

use ardoise_engine::Fix;
use ardoise_text::{Text, tr};
use leptos::prelude::*;
use web_sys::File;

use super::{Build, Loaded, outcome, reading};
use crate::platform::{browser, host};
use crate::screens::study::{self, Studies};
use crate::ui::{self, button, drop_zone, dynamic, fold, lang, note};

pub fn screen() -> AnyView {
    let build = Build::get();
    dynamic(move || match build.loaded.get() {
        Some(loaded) => untrack(|| overview(build, loaded)),
        None => welcome(build),
    })
}

fn chooser(build: Build, roomy: bool, text: AnyView) -> AnyView {
    let lang = lang();
    let sample = roomy.then(|| {
        button(lang.pick("Try a simulated sample", "Essayer un exemple simulé"), move || build.open_sample(lang))
    });
    let label = lang.pick("Portfolio file", "Fichier du portefeuille");
    let studies = Studies::get();
    drop_zone(label, roomy, text, sample.into_any(), move |file: File| {
        wasm_bindgen_futures::spawn_local(async move {
            if study::is_study(&file).await { studies.open(file) } else { build.open(file.name(), file.into()) }
        })
    })
}

pub fn invitation(build: Build) -> AnyView {
    let lang = lang();
    let text = view! {
        <p class="lead">{lang.pick("Drop a file of past loans here", "Déposez ici un fichier de prêts passés")}</p>
        {note(
            lang
                .pick(
                    "CSV, Excel, SPSS, Stata, SAS or Parquet: one row a loan, and one column that says which defaulted.",
                    "CSV, Excel, SPSS, Stata, SAS ou Parquet : une ligne par prêt, et une colonne qui indique les défauts.",
                ),
        )}
        {ui::resume_note(&build.awaited())}
    };
    let others = view! { <div class="actions">{paste(build)}{Studies::get().opener()}</div> };
    (unread(build), chooser(build, true, text.into_any()), others).into_any()
}

fn welcome(build: Build) -> AnyView {
    let lang = lang();
    view! {
        <h1>
            {lang.pick("From past loans to a tested credit score", "Des prêts passés à un score de crédit testé")}
        </h1>
        <p class="lead">
            {lang
                .pick(
                    "Ardoise fits a model of default to your portfolio and explains each test, without sending your \
                 data anywhere.",
                    "Ardoise estime un modèle de défaut sur votre portefeuille et explique chaque test, sans \
                 envoyer vos données nulle part.",
                )}
        </p>
        {invitation(build)}
        {host::is_hosted().then(offline_copy)}
    }
    .into_any()
}

fn offline_copy() -> AnyView {
    let (lang, refused) = (lang(), RwSignal::new(None));
    let download = move || {
        ui::attempt(refused, async {
            host::single_file().await.map(|page| browser::download("ardoise", "html", page.as_bytes()))
        })
    };
    view! {
        <div class="actions">
            {button(lang.pick("Download Ardoise as one file", "Télécharger Ardoise en un fichier"), download)}
            {note(
                lang.pick("It opens by double-click, with no network.", "Il s’ouvre par double-clic, sans réseau."),
            )}
        </div>
        {ui::outcome_of(refused)}
    }
    .into_any()
}

/// What a later step shows until a file is loaded.
pub fn needed(build: Build) -> AnyView {
    let title = lang().pick("This step needs a portfolio", "Cette étape demande un portefeuille");
    view! {
        <h1>{title}</h1>
        {invitation(build)}
    }
    .into_any()
}

/// Why a file was refused, with the means to read it otherwise.
pub fn unread(build: Build) -> AnyView {
    dynamic(move || {
        let (source, notice) = build.unread.get()?;
        let (lang, mut notice) = (lang(), notice.about(&source.name));
        notice.fixes.retain(|fix| !matches!(fix, Fix::LeaveOut(_)));
        // A file that is already loaded has its controls on the screen.
        let other = build.loaded.get_untracked().is_none_or(|loaded| loaded.source.data.file != source.data.file);
        let steps = build.source().filter(|_| !other).map(|loaded| loaded.data.steps.len());
        if steps.is_some_and(|steps| steps > source.data.steps.len()) {
            let opening = Text::new(
                "Not undone, because a later step needs it. Without it:",
                "Étape conservée, car une étape suivante en a besoin. Sans elle :",
            );
            notice.message = Text::both(|lang| format!("{} {}", opening.get(lang), notice.message.get(lang)));
        }
        let (prepared, source) = (other && !source.data.steps.is_empty(), StoredValue::new(source));
        let refusal =
            ui::refusal(&notice, move |fix| build.reread(source.get_value(), |data| fix.mend(&mut data.options)));
        let afresh = prepared.then(|| {
            let label = lang.pick("Open it without the preparation steps", "L’ouvrir sans les étapes de préparation");
            view! {
                <div class="actions">
                    {button(label, move || build.reread(source.get_value(), |data| data.steps.clear()))}
                </div>
            }
        });
        let title = lang.pick("Read this file another way", "Lire ce fichier autrement");
        let curable = other
            && ![
                "cancelled",
                "empty_file",
                "not_a_table",
                "unreadable",
                "damaged_file",
                "encrypted_file",
                "unsupported_format",
            ]
            .contains(&notice.code.as_str());
        Some((
            refusal,
            afresh,
            curable.then(|| fold("unread", title, move || reading::options(build, source.get_value(), None))),
        ))
    })
}

/// Cells copied from a spreadsheet arrive as tab-separated text.
fn paste(build: Build) -> AnyView {
    let lang = lang();
    let pasted = move |event: web_sys::ClipboardEvent| {
        event.prevent_default();
        if let Some(text) = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()) {
            build.open(lang.pick("Pasted cells", "Cellules collées").into(), browser::blob(text.as_bytes()));
        }
    };
    let label =
        lang.pick("Or paste cells here, with their headings", "Ou collez ici des cellules, avec leurs en-têtes");
    view! { <input class="paste" type="text" aria-label=label placeholder=label on:paste=pasted /> }.into_any()
}

fn overview(build: Build, loaded: Arc<Loaded>) -> AnyView {
    let (lang, profile) = (lang(), &loaded.profile);
    let (rows, columns) =
        (lang.rows(profile.rows), lang.counted(profile.columns.len(), ["column", "columns"], ["colonne", "colonnes"]));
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
        </div>
    };
    let (source, reading, own) = (loaded.source.clone(), profile.reading.clone(), loaded.clone());
    view! {
        {chooser(build, false, heading.into_any())}
        {unread(build)}
        {build.file_warnings(&loaded)}
        {outcome::panel(build, loaded.clone())}
        {fold(
            "reading",
            &tr!(lang, "Change how the file is read", "Modifier la lecture du fichier"),
            move || { reading::options(build, source.clone(), Some(&reading)) },
        )}
        {ui::later(move || ui::preview(own.profile.preview_grid(lang)))}
        {paste(build)}
        {ui::checkbox(
            lang.pick("Keep this portfolio on this device", "Conserver ce portefeuille sur cet appareil"),
            build.is_kept(),
            move |on| { build.keep(on) },
        )}
    }
    .into_any()
}
