//! Choosing a file, by its dialogue or by dropping it.

use std::rc::Rc;

use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::{DragEvent, File, HtmlInputElement};

use super::base::{lang, new_id};
use super::layout::note;
use crate::platform::kind::Kind;

type Take = Rc<dyn Fn(File)>;

/// Opens Ardoise's own files, whichever control they were given to.
#[derive(Clone, Copy)]
pub struct Opener(StoredValue<Box<dyn Fn(Kind, File)>, LocalStorage>);

impl Opener {
    pub fn new(open: impl Fn(Kind, File) + 'static) -> Self {
        Self(StoredValue::new_local(Box::new(open)))
    }
}

/// Passes on to `take` only data, and Ardoise's files of the `expected` kind.
pub fn sorting(expected: Option<Kind>, take: impl Fn(File) + 'static) -> Take {
    let Opener(opener) = expect_context();
    let take: Take = Rc::new(take);
    let alive = StoredValue::new(());
    Rc::new(move |file| {
        let take = take.clone();
        wasm_bindgen_futures::spawn_local(async move {
            match Kind::of(&file).await {
                Some(kind) if Some(kind) != expected => opener.with_value(|open| open(kind, file)),
                _ => _ = alive.try_get_value().map(|()| take(file)),
            }
        });
    })
}

/// The file of a drop that nothing has taken yet.
pub fn take_dropped(event: &DragEvent) -> Option<File> {
    let is_free = !event.default_prevented();
    // The browser would open the file in place of the page.
    event.prevent_default();
    event.data_transfer()?.files()?.get(0).filter(|_| is_free)
}

/// A file input named `label`. It looks like a button that reads `shown`, and takes a file dropped on it.
fn file_button(label: &str, shown: &str, class: &'static str, take: Take) -> AnyView {
    let id = new_id();
    let on_drop = take.clone();
    let chosen = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().and_then(|files| files.get(0)).map(&*take);
        // So that choosing the same file again, once corrected, counts as a change.
        input.set_value("");
    };
    view! {
        <span class="file" on:drop=move |event| _ = take_dropped(&event).map(&*on_drop)>
            <input type="file" id=id.clone() name=label.to_string() aria-label=label.to_string() on:change=chosen />
            <label for=id class=class>
                {shown.to_string()}
            </label>
        </span>
    }
    .into_any()
}

pub fn file_input(label: &str, take: impl Fn(File) + 'static) -> AnyView {
    file_button(label, label, "button", sorting(None, take))
}

/// An input for one kind of Ardoise's own files.
pub fn own_file_input(kind: Kind, label: &str, take: impl Fn(File) + 'static) -> AnyView {
    file_button(label, label, "button", sorting(Some(kind), take))
}

/// An area that takes a dropped file, with its input between `before` and `after`.
pub fn drop_zone(label: &str, roomy: bool, before: AnyView, after: AnyView, take: impl Fn(File) + 'static) -> AnyView {
    let take = sorting(None, take);
    let lang = lang();
    let shown = match roomy {
        true => lang.pick("Choose a file", "Choisir un fichier"),
        false => lang.pick("Choose another file", "Choisir un autre fichier"),
    };
    let input = file_button(label, shown, if roomy { "button primary" } else { "button" }, take.clone());
    let over = RwSignal::new(false);
    let dropped = move |event: DragEvent| {
        over.set(false);
        take_dropped(&event).map(&*take);
    };
    view! {
        <div
            class="drop"
            class:roomy=roomy
            class:over=move || over.get()
            on:dragover=move |_| over.set(true)
            on:dragleave=move |_| over.set(false)
            on:drop=dropped
        >
            {before}
            <div class="actions">{input}{after}</div>
        </div>
    }
    .into_any()
}

/// Asks for the file that the stored choices are waiting for.
pub fn resume_sentence(name: &str) -> String {
    let lang = lang();
    let quoted = lang.quote(name);
    tr!(
        lang,
        "Choose {quoted} again to resume with your choices.",
        "Choisissez de nouveau {quoted} pour reprendre avec vos choix."
    )
}

/// The same as a note, if any file is awaited.
pub fn resume_note(name: &str) -> Option<AnyView> {
    (!name.is_empty()).then(|| note(&resume_sentence(name)))
}
