//! Choosing a file, by its dialogue or by dropping it.

use std::rc::Rc;

use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::{DragEvent, File, HtmlInputElement};

use super::base::{lang, new_id};
use super::layout::note;

/// A file input that looks like a button.
fn file_button(label: &str, class: &'static str, take: Rc<dyn Fn(File)>) -> AnyView {
    let id = new_id();
    let chosen = move |event: web_sys::Event| {
        let input: HtmlInputElement = event_target(&event);
        input.files().and_then(|files| files.get(0)).map(&*take);
        // So that choosing the same file again, once corrected, counts as a change.
        input.set_value("");
    };
    view! {
        <span class="file">
            <input type="file" id=id.clone() name=label.to_string() on:change=chosen />
            <label for=id class=class>
                {label.to_string()}
            </label>
        </span>
    }
    .into_any()
}

pub fn file_input(label: &str, take: impl Fn(File) + 'static) -> AnyView {
    file_button(label, "button", Rc::new(take))
}

/// An area that takes a dropped file, with its input between `before` and `after`.
pub fn drop_zone(label: &str, roomy: bool, before: AnyView, after: AnyView, take: impl Fn(File) + 'static) -> AnyView {
    let take: Rc<dyn Fn(File)> = Rc::new(take);
    let input = file_button(label, if roomy { "button primary" } else { "button" }, take.clone());
    let over = RwSignal::new(false);
    let dropped = move |event: DragEvent| {
        over.set(false);
        event.data_transfer().and_then(|data| data.files()?.get(0)).map(&*take);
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

/// Says which file the stored choices are waiting for, if any.
pub fn resume_note(name: &str) -> Option<AnyView> {
    let lang = lang();
    let quoted = lang.quote(name);
    (!name.is_empty()).then(|| {
        note(&tr!(
            lang,
            "Choose {quoted} again to resume with your choices.",
            "Choisissez de nouveau {quoted} pour reprendre avec vos choix."
        ))
    })
}
