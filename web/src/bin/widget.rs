//! The widget's module. It holds scoring only; `static/widget` wraps it in a custom element.

use ardoise_credit::{Model, presets};
use ardoise_text::{Explain, Lang};
use ardoise_web::widget;
use wasm_bindgen::prelude::*;

/// A form on a page. Freeing it removes the form.
#[wasm_bindgen]
pub struct Form {
    _mounted: widget::Mounted,
}

fn open(model: &str, lang: Lang) -> Result<Model, JsError> {
    Model::from_json(model).map_err(|invalid| JsError::new(&invalid.explain(lang)))
}

#[wasm_bindgen]
pub fn preset(name: &str) -> Option<String> {
    presets::text(name).map(String::from)
}

/// Scores one applicant, given as parallel lists of input names and texts, and returns the row as JSON.
#[wasm_bindgen]
pub fn score(model: &str, names: Vec<String>, texts: Vec<String>, lang: &str) -> Result<String, JsError> {
    let lang = Lang::from_tag(lang);
    Ok(widget::score(&open(model, lang)?, &names, &texts, lang))
}

/// Shows a model's form in `parent`, filled with `texts` that were typed in the language `typed_in`.
/// `on_score` receives each row as JSON.
#[wasm_bindgen]
pub fn mount(
    parent: web_sys::HtmlElement,
    model: &str,
    texts: Vec<String>,
    typed_in: &str,
    lang: &str,
    on_score: js_sys::Function,
) -> Result<Form, JsError> {
    let lang = Lang::from_tag(lang);
    Ok(Form { _mounted: widget::mount(parent, open(model, lang)?, texts, Lang::from_tag(typed_in), lang, on_score) })
}

fn main() {}
