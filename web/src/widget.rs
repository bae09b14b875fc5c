//! The form and result of `<ardoise-scorer>`. It stores nothing and starts no worker.

use std::any::Any;
use std::sync::Arc;

use ardoise_credit::{Model, Row, Scorer};
use ardoise_table::{Decimal, cell};
use ardoise_text::Lang;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

use crate::screens::score::form::ApplicantForm;
use crate::screens::score::outcome::outcome;
use crate::state::applicant::Applicant;
use crate::ui::dynamic;

/// Dropping it takes the form off the page.
pub type Mounted = Box<dyn Any>;

fn row_json(model: &Model, texts: &[String], lang: Lang) -> String {
    let row = Scorer::new(model).map(|scorer| Row::of(&scorer.rate(&scorer.read_form(texts, lang)), lang));
    serde_json::to_string(&row.unwrap_or_default()).unwrap_or_default()
}

/// Inputs are matched by name whatever its case, as a file's columns are.
pub fn score(model: &Model, names: &[String], texts: &[String], lang: Lang) -> String {
    let text = |name: &str| {
        cell::find(names, name, Decimal::Point).and_then(|place| texts.get(place)).cloned().unwrap_or_default()
    };
    row_json(model, &model.inputs.iter().map(|input| text(&input.name)).collect::<Vec<_>>(), lang)
}

pub fn mount(
    parent: web_sys::HtmlElement,
    model: Model,
    texts: Vec<String>,
    lang: Lang,
    on_score: js_sys::Function,
) -> Mounted {
    let model = Arc::new(model);
    Box::new(leptos::mount::mount_to(parent, move || {
        provide_context(RwSignal::new(lang));
        let applicant = RwSignal::new(Applicant { texts, ..Applicant::default() });
        let scored = model.clone();
        let shown = model.clone();
        let submitted = move || {
            on_score.call1(&JsValue::NULL, &row_json(&scored, &applicant.read_untracked().texts, lang).into()).ok();
        };
        // Every result that shows has been announced, so an edit takes the old one away.
        let edited = move |applicant: &mut Applicant| applicant.submitted = false;
        let result = dynamic(move || {
            let applicant = applicant.get();
            let scorer = Scorer::new(&shown).ok().filter(|_| applicant.submitted)?;
            let values = scorer.read_form(&applicant.texts, lang);
            Some(outcome(&scorer, &applicant.texts, &values, &scorer.rate(&values).ok()?))
        });
        view! {
            <h2>{model.name.get(lang).to_string()}</h2>
            <ApplicantForm model applicant first=None edited submitted />
            <div class="result" aria-live="polite">
                {result}
            </div>
        }
        .into_any()
    }))
}
