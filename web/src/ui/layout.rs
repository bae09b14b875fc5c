//! Panels, folds, tiles and the other frames that hold a screen's content.

use std::cell::RefCell;
use std::collections::BTreeSet;

use ardoise_text::Tone;
use leptos::prelude::*;

use super::base::dynamic;
use super::help::{self, Topic};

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
    let cell = |content: AnyView| view! { <td>{content}</td> };
    let row = |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().map(cell).collect_view()}</tr> };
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

/// Has the fold of this key open when it is next built.
pub fn unfold(key: &'static str) {
    UNFOLDED.with_borrow_mut(|keys| keys.insert(key));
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
