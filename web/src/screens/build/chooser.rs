//! The ways to give a portfolio or a study, and why a file was refused.

use ardoise_engine::Fix;
use ardoise_table::Reading;
use ardoise_text::Text;
use leptos::prelude::*;
use web_sys::File;

use crate::platform::browser;
use crate::screens::study::file::StudyOpener;
use crate::state::build::Build;
use crate::state::build::source::Source;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, button, drop_zone, dynamic, fold, lang, note};

/// A drop zone for a portfolio.
#[component]
pub fn Chooser(
    /// Whether it is the main thing on screen, and offers the sample.
    roomy: bool,
    /// What it says above its buttons.
    text: AnyView,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let sample = roomy.then(|| {
        button(lang.pick("Try a simulated sample", "Essayer un exemple simulé"), move || build.open_sample(lang))
    });
    let label = lang.pick("Portfolio file", "Fichier du portefeuille");
    drop_zone(label, roomy, text, sample.into_any(), move |file: File| build.open(file.name(), file.into()))
}

/// What a screen shows while it has no portfolio: a word while the study's is being read, or else `otherwise`.
pub fn unless_reading<V: IntoAny>(otherwise: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    let build = Build::get();
    let is_reading = Memo::new(move |_| build.is_reading());
    dynamic(move || match is_reading.get() {
        true => note(lang().pick("Reading the study’s file…", "Lecture du fichier de l’étude…")),
        false => untrack(|| otherwise().into_any()),
    })
}

/// Every way to start, for a page that has no portfolio yet.
#[component]
pub fn Invitation() -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let formats = lang.pick(
        "CSV, Excel, SPSS, Stata, SAS or Parquet: one row a loan, and one column that says which defaulted.",
        "CSV, Excel, SPSS, Stata, SAS ou Parquet : une ligne par prêt, et une colonne qui indique les défauts.",
    );
    let text = dynamic(move || match build.awaited() {
        Some(name) => {
            let explanation = lang.pick(
                "Your choices were saved, but not the file. Any other file starts a new study.",
                "Vos choix ont été enregistrés, mais pas le fichier. Tout autre fichier ouvre une nouvelle étude.",
            );
            view! { <p class="lead">{ui::resume_sentence(&name)}</p>{note(explanation)} }.into_any()
        }
        None => {
            let ask = lang.pick("Drop a file of past loans here", "Déposez ici un fichier de prêts passés");
            view! { <p class="lead">{ask}</p>{note(formats)} }.into_any()
        }
    });
    view! {
        <Unread />
        <Chooser roomy=true text />
        <div class="actions">
            <PasteField />
            <StudyOpener />
        </div>
    }
}

/// Why a file was refused, with the means to read it otherwise.
#[component]
pub fn Unread() -> impl IntoView {
    let build = Build::get();
    dynamic(move || {
        let (source, notice) = build.unread.get()?;
        let lang = lang();
        let mut notice = notice.about(&source.name);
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
        let prepared = other && !source.data.steps.is_empty();
        let source = StoredValue::new(source);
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
        let options = move || view! { <ReadingOptions source=source.get_value() reading=None /> };
        Some((refusal, afresh, curable.then(|| fold("unread", title, options))))
    })
}

/// Reads a file again whenever one of the reader's guesses is overruled.
#[component]
pub fn ReadingOptions(
    /// The file, and how it is read now.
    source: Source,
    /// What the reader found. It is absent for a file that was refused.
    reading: Option<Reading>,
) -> impl IntoView {
    let build = Build::get();
    let options = source.data.options.clone();
    let source = StoredValue::new(source);
    let set = move |options| build.reread(source.get_value(), |data| data.options = options);
    view! { <ReadingControls options reading set /> }
}

/// Takes cells copied from a spreadsheet, which arrive as tab-separated text.
#[component]
pub fn PasteField() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let pasted = move |event: web_sys::ClipboardEvent| {
        event.prevent_default();
        if let Some(text) = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()) {
            build.open(lang.pick("Pasted cells", "Cellules collées").into(), browser::blob(text.as_bytes()));
        }
    };
    let label =
        lang.pick("Or paste cells here, with their headings", "Ou collez ici des cellules, avec leurs en-têtes");
    view! { <input class="paste" type="text" aria-label=label placeholder=label on:paste=pasted /> }
}
