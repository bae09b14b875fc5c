//! What every view rests on: the language, identifiers, and parts that are built again.

use std::cell::Cell;

use ardoise_text::Lang;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// The language of the view being built. A change of language builds the views again.
pub fn lang() -> Lang {
    expect_context::<RwSignal<Lang>>().get_untracked()
}

/// A fixed text in both languages.
#[derive(Clone, Copy)]
pub struct Phrase {
    pub en: &'static str,
    pub fr: &'static str,
}

impl Phrase {
    pub fn get(self, lang: Lang) -> &'static str {
        lang.pick(self.en, self.fr)
    }
}

pub fn new_id() -> String {
    thread_local! {
        static LAST: Cell<u32> = const { Cell::new(0) };
    }
    LAST.set(LAST.get() + 1);
    format!("a{}", LAST.get())
}

/// A value for an ARIA attribute.
pub fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

/// A view that is built afresh whenever a signal that it reads changes. The keyboard keeps its place.
pub fn dynamic<V: IntoAny>(build: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    fn erased(build: Box<dyn Fn() -> AnyView + Send + Sync>) -> AnyView {
        let mut turn = false;
        (move || {
            keep_focus();
            // Changing side stops Leptos from patching the old elements, which would keep their typed values.
            turn = !turn;
            if turn { leptos::either::Either::Left(build()) } else { leptos::either::Either::Right(build()) }
        })
        .into_any()
    }
    erased(Box::new(move || build().into_any()))
}

/// A part of a long screen that is built a frame later, so that no one task holds up the page.
pub fn later<V: IntoAny>(build: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    let due = RwSignal::new(false);
    // A frame alone would share its task with that frame's layout.
    request_animation_frame(move || set_timeout(move || _ = due.try_set(true), std::time::Duration::ZERO));
    dynamic(move || due.get().then(|| untrack(&build).into_any()))
}

/// If the focused control is about to be replaced, focuses the new one of the same name.
fn keep_focus() {
    let Some(old) = document().active_element() else { return };
    let Some(name) = old.get_attribute("name") else { return };
    queue_microtask(move || {
        if !old.is_connected()
            && let Some(new) = document().get_elements_by_name(&name).get(0)
        {
            new.unchecked_into::<web_sys::HtmlElement>().focus().ok();
        }
    });
}
