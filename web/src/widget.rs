//! The form and result of `<ardoise-scorer>`. It stores nothing and starts no worker.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;

use ardoise_credit::{Model, Row, Scorer};
use ardoise_table::{Decimal, cell};
use ardoise_text::Lang;
use leptos::prelude::*;
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::screens::score::form::{ApplicantForm, result};
use crate::state::applicant::Applicant;

/// Dropping it takes the form off the page.
pub type Mounted = Box<dyn Any>;

/// What the form announces.
#[derive(Serialize)]
struct Announced {
    #[serde(flatten)]
    row: Row,
    /// To each open question, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    answers: BTreeMap<String, String>,
}

fn row_json(model: &Model, texts: &[String], answers: BTreeMap<String, String>, lang: Lang) -> String {
    let row = Scorer::new(model).map(|scorer| Row::of(&scorer.rate(&scorer.read_form(texts, lang)), lang));
    serde_json::to_string(&Announced { row: row.unwrap_or_default(), answers }).unwrap_or_default()
}

/// Inputs are matched by name whatever its case, as a file's columns are.
pub fn score(model: &Model, names: &[String], texts: &[String], lang: Lang) -> String {
    let text = |name: &str| {
        cell::find(names, name, Decimal::Point).and_then(|place| texts.get(place)).cloned().unwrap_or_default()
    };
    row_json(model, &model.inputs.iter().map(|input| text(&input.name)).collect::<Vec<_>>(), BTreeMap::new(), lang)
}

/// `texts` holds one for each input, then one for each open question.
pub fn mount(
    parent: web_sys::HtmlElement,
    model: Model,
    mut texts: Vec<String>,
    typed_in: Lang,
    lang: Lang,
    on_score: js_sys::Function,
) -> Mounted {
    let model = Arc::new(model);
    Box::new(leptos::mount::mount_to(parent, move || {
        provide_context(RwSignal::new(lang));
        let names = model.form.questions.iter().map(|question| question.name.clone());
        let typed = texts.split_off(model.inputs.len().min(texts.len()));
        let mut applicant = Applicant { texts, lang: Some(typed_in), ..Applicant::default() }.in_language(&model, lang);
        for (place, name) in names.enumerate() {
            applicant.answers.insert(name, typed.get(place).cloned().unwrap_or_default());
        }
        let applicant = RwSignal::new(applicant);
        let scored = model.clone();
        let submitted = move || {
            let Applicant { texts, answers, .. } = applicant.get_untracked();
            on_score.call1(&JsValue::NULL, &row_json(&scored, &texts, answers, lang).into()).ok();
        };
        // Every result that shows has been announced, so an edit takes the old one away.
        let edited = move |applicant: &mut Applicant| applicant.submitted = false;
        let result = result(model.clone(), applicant);
        view! {
            <h2>{model.name.get(lang).to_string()}</h2>
            <ApplicantForm model applicant first=None edited answered=edited submitted />
            <div class="result" aria-live="polite">
                {result}
            </div>
        }
        .into_any()
    }))
}
