//! The pieces that every screen is made of.

pub mod chart;
mod fields;
mod files;
mod findings;
pub mod help;
mod notice;
mod table;

use std::cell::RefCell;
use std::collections::BTreeSet;

use ardoise_text::{Lang, Tone};
pub use fields::*;
pub use files::{drop_zone, file_input, resume_note};
pub use findings::findings;
use leptos::prelude::*;
pub use notice::{attempt, caution, outcome_of, plain_refusal, plain_warnings, refusal, report, warnings};
pub use table::{preview, table};
use wasm_bindgen::JsCast;

use self::help::Topic;

/// The language of the view being built. A change of language builds the views again.
pub fn lang() -> Lang {
    expect_context::<RwSignal<Lang>>().get_untracked()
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

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "verdict good",
        Tone::Caution => "verdict caution",
        Tone::Bad => "verdict bad",
        Tone::Neutral => "verdict",
    }
}

pub fn verdict(tone: Tone, word: &str) -> AnyView {
    view! { <span class=tone_class(tone)>{word.to_string()}</span> }.into_any()
}

/// A headline figure, with what to make of it.
pub fn tile(name: &str, figure: String, remark: AnyView, topics: &[Topic]) -> AnyView {
    view! {
        <div class="tile">
            <div class="name">{name.to_string()}{help::button(name, topics)}</div>
            <div class="figure">{figure}</div>
            <div class="remark">{remark}</div>
        </div>
    }
    .into_any()
}

pub fn note(text: &str) -> AnyView {
    view! { <p class="note">{text.to_string()}</p> }.into_any()
}

pub fn sentences(sentences: impl IntoIterator<Item = String>) -> AnyView {
    view! { <ul class="sentences">{sentences.into_iter().map(|text| view! { <li>{text}</li> }).collect_view()}</ul> }
        .into_any()
}

/// Names, each above its figure.
pub fn facts(facts: impl IntoIterator<Item = (impl Into<String>, String)>) -> AnyView {
    let facts = facts.into_iter().map(|(name, figure)| {
        view! {
            <div>
                <dt>{name.into()}</dt>
                <dd>{figure}</dd>
            </div>
        }
    });
    view! { <dl class="facts">{facts.collect_view()}</dl> }.into_any()
}

/// A table of controls, one row an item.
pub fn editable(name: &str, head: impl IntoIterator<Item = impl Into<String>>, rows: Vec<Vec<AnyView>>) -> AnyView {
    let head = head.into_iter().map(|name| view! { <th scope="col">{name.into()}</th> }).collect_view();
    let row = |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    view! {
        <div class="scroll whole">
            <table class="editable" aria-label=name.to_string()>
                <thead>
                    <tr>{head}</tr>
                </thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// A panel's title, with its help and its tools.
pub fn bar(title: &str, topics: &[Topic], tools: Option<AnyView>) -> AnyView {
    view! {
        <div class="bar">
            <h2>{title.to_string()}</h2>
            {help::button(title, topics)}
            {tools.map(|tools| view! { <span class="tools">{tools}</span> })}
        </div>
    }
    .into_any()
}

pub fn panel(title: &str, topics: &[Topic], content: impl IntoAny) -> AnyView {
    view! { <section class="panel">{bar(title, topics, None)}{content.into_any()}</section> }.into_any()
}

thread_local! {
    static UNFOLDED: RefCell<BTreeSet<&'static str>> = RefCell::default();
}

/// Depth that starts folded, and is only built once opened. `key` remembers it across screens and languages.
pub fn fold<V: IntoAny>(key: &'static str, title: &str, content: impl Fn() -> V + Send + Sync + 'static) -> AnyView {
    let was_open = UNFOLDED.with_borrow(|keys| keys.contains(key));
    let open = RwSignal::new(was_open);
    let toggled = move |event: web_sys::Event| {
        let now = event_target::<web_sys::Element>(&event).has_attribute("open");
        UNFOLDED.with_borrow_mut(|keys| if now { keys.insert(key) } else { keys.remove(key) });
        if now && open.try_get_untracked() == Some(false) {
            open.set(true);
        }
    };
    view! {
        <details open=was_open on:toggle=toggled>
            <summary>{title.to_string()}</summary>
            <div class="stack">{dynamic(move || open.get().then(|| content().into_any()))}</div>
        </details>
    }
    .into_any()
}
