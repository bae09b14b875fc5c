//! The report itself, inside the page. A shadow root keeps the two style sheets apart.

use ardoise_report::Document;
use js_sys::{Array, Reflect};
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ShadowRoot, ShadowRootInit, ShadowRootMode};

use crate::ui::lang;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = CSSStyleSheet)]
    type StyleSheet;

    #[wasm_bindgen(constructor, js_class = CSSStyleSheet)]
    fn new() -> StyleSheet;

    #[wasm_bindgen(method, js_class = CSSStyleSheet, js_name = replaceSync)]
    fn replace(sheet: &StyleSheet, rules: &str);
}

/// The page's policy forbids a `<style>` element, but not a sheet that its script adopts.
fn styled_root(host: &Element) -> ShadowRoot {
    let root = host.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Open)).unwrap_throw();
    let sheet = StyleSheet::new();
    sheet.replace(&ardoise_report::preview_style());
    Reflect::set(&root, &"adoptedStyleSheets".into(), &Array::of1(&sheet)).unwrap_throw();
    root
}

/// The whole report, in a box that scrolls.
#[component]
pub fn Preview(
    /// The report as it stands.
    document: Memo<Document>,
) -> impl IntoView {
    let host = NodeRef::<Div>::new();
    Effect::new(move || {
        let Some(host) = host.get() else { return };
        let root = host.shadow_root().unwrap_or_else(|| styled_root(&host));
        root.set_inner_html(&document.read().preview(host.client_width().into()));
    });
    let name = lang().pick("Preview of the report", "Aperçu du rapport");
    view! { <div node_ref=host class="sheet" role="region" aria-label=name tabindex="0" /> }
}
