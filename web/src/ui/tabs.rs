//! Tabs, as the ARIA practices describe them: one stop for the Tab key, and arrows between them.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent};

use super::base::{dynamic, flag, new_id};

/// A row of tabs, and the panel of the one whose place is `chosen`. Only that panel is built.
pub fn tabs<V: IntoAny>(
    label: &str,
    names: Vec<&'static str>,
    chosen: Signal<usize>,
    choose: impl Fn(usize) + Copy + 'static,
    panel: impl Fn(usize) -> V + Send + Sync + 'static,
) -> AnyView {
    let id = StoredValue::new(new_id());
    let tab_id = move |place: usize| format!("{}-{place}", id.read_value());
    let count = names.len();
    let step = move |event: KeyboardEvent| {
        let next = match event.key().as_str() {
            "ArrowRight" => (chosen.get_untracked() + 1) % count,
            "ArrowLeft" => (chosen.get_untracked() + count - 1) % count,
            "Home" => 0,
            "End" => count - 1,
            _ => return,
        };
        event.prevent_default();
        choose(next);
        document().get_element_by_id(&tab_id(next)).map(|tab| tab.unchecked_into::<HtmlElement>().focus());
    };
    let tab = |(place, name): (usize, &'static str)| {
        view! {
            <button
                type="button"
                role="tab"
                id=tab_id(place)
                aria-controls=id.get_value()
                aria-selected=move || flag(chosen.get() == place)
                tabindex=move || if chosen.get() == place { "0" } else { "-1" }
                on:click=move |_| choose(place)
            >
                {name}
            </button>
        }
    };
    let open = Memo::new(move |_| chosen.get());
    view! {
        <div class="tabs" role="tablist" aria-label=label.to_string() on:keydown=step>
            {names.into_iter().enumerate().map(tab).collect_view()}
        </div>
        <div class="stack" role="tabpanel" id=id.get_value() aria-labelledby=move || tab_id(open.get())>
            {dynamic(move || {
                let place = open.get();
                untrack(|| panel(place).into_any())
            })}
        </div>
    }
    .into_any()
}
