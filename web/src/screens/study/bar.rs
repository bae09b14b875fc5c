//! The open study in the header: its name, whether it is saved, and undo.

use leptos::ev;
use leptos::prelude::*;

use crate::platform::browser;
use crate::platform::route::Route;
use crate::state::store::Store;
use crate::state::study::OpenStudy;
use crate::ui::{self, dynamic, lang};

/// Whether a screen is about the study. Elsewhere, undo would change a study that is out of sight.
pub fn shows_the_study(route: Route) -> bool {
    [Route::Data, Route::Capital].contains(&route.section()[0])
}

/// Undoes and redoes on the usual keys, except in a field of text, which has its own history.
pub fn listen_for_undo(study: OpenStudy) {
    window_event_listener(ev::keydown, move |event| {
        let is_shortcut = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        if !is_shortcut || !shows_the_study(Route::current()) || browser::focused_text_field().is_some() {
            return;
        }
        match (event.key().to_lowercase().as_str(), event.shift_key()) {
            ("z", false) => study.undo(),
            ("z", true) | ("y", false) => study.redo(),
            _ => return,
        }
        event.prevent_default();
    });
}

/// It leads to the list of studies.
#[component]
pub fn StudyBar(
    /// The screen shown.
    route: Route,
) -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    let title = Memo::new(move |_| Some(study.choices.get()).filter(|now| !now.is_empty()).map(|now| now.title()));
    let has_any = Memo::new(move |_| !study.library.store.studies().is_empty());
    let list = Route::Studies.name(lang);
    let link = move || {
        let title = title.get().map(|title| title.get(lang).to_string());
        let spoken = title.as_ref().map(|title| format!("{title} · {list}"));
        let current = (route == Route::Studies).then_some("page");
        (title.is_some() || has_any.get()).then(|| {
            view! {
                <a href=Route::Studies.hash() title=spoken.clone() aria-label=spoken aria-current=current>
                    <span>{title.unwrap_or(list.into())}</span>
                </a>
            }
        })
    };
    let has_history = Memo::new(move |_| title.read().is_some() || study.can_redo());
    view! {
        <div class="study">
            {dynamic(link)}
            {dynamic(move || title.read().is_some().then(SaveState))}
            {dynamic(move || (shows_the_study(route) && has_history.get()).then(UndoButtons))}
        </div>
    }
}

/// Whether the last change has reached the disk.
#[component]
fn SaveState() -> impl IntoView {
    let store = Store::get();
    let lang = lang();
    let is_writing = Memo::new(move |_| store.writing.get() > 0);
    dynamic(move || match (store.failure.read().is_some(), is_writing.get()) {
        (true, _) => ui::verdict(ardoise_text::Tone::Bad, lang.pick("Not saved", "Non enregistré")),
        (false, true) => view! { <span class="saved">{lang.pick("Saving…", "En cours…")}</span> }.into_any(),
        (false, false) => view! { <span class="saved">{lang.pick("Saved", "Enregistré")}</span> }.into_any(),
    })
}

/// One step back through the study's choices, or one forward.
#[component]
fn UndoButtons() -> impl IntoView {
    let study = OpenStudy::get();
    let lang = lang();
    let arrow = move |name: &'static str, path: &'static str, can: fn(OpenStudy) -> bool, act: fn(OpenStudy)| {
        // It keeps the keyboard when the last step has been undone, which a disabled button would not.
        let is_idle = move || ui::flag(!can(study));
        view! {
            <button type="button" class="tool" aria-label=name title=name aria-disabled=is_idle on:click=move |_| act(study)>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg>
            </button>
        }
    };
    let undo = lang.pick("Undo", "Annuler le dernier choix");
    let redo = lang.pick("Redo", "Rétablir");
    view! {
        <span class="undo">
            {arrow(undo, "M5.5 2.5 2 6l3.5 3.5M2 6h8a3.75 3.75 0 0 1 0 7.5H7", OpenStudy::can_undo, OpenStudy::undo)}
            {arrow(redo, "M10.5 2.5 14 6l-3.5 3.5M14 6H6a3.75 3.75 0 0 0 0 7.5h3", OpenStudy::can_redo, OpenStudy::redo)}
        </span>
    }
}
