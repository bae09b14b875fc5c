//! Suggests which inputs to protect, and warns when the score uses one.

use ardoise_credit::sheet::{FieldSheet, Role};
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::editor::Design;
use crate::ui::{button, caution, dynamic, lang};

/// It shows nothing unless an input is protected or looks as if it should be.
#[component]
pub fn Protection(
    /// Takes the changes.
    design: Design,
) -> impl IntoView {
    let lang = lang();
    let editor = design.editor;
    let is_suggested =
        |field: &FieldSheet| field.role != Role::Open && !field.input.protected && field.input.may_be_protected();
    let labels = move |is_wanted: fn(&FieldSheet) -> bool| {
        Memo::new(move |_| {
            editor.sheet.track();
            editor
                .fields()
                .into_iter()
                .filter(is_wanted)
                .map(|field| field.input.label(lang).into())
                .collect::<Vec<String>>()
        })
    };
    let suggested = labels(is_suggested);
    let scored = labels(|field| field.input.protected && field.is_scored());
    let protect = move || {
        design.rearrange(|sheet| {
            for field in sheet.fields().into_iter().filter(is_suggested) {
                sheet.change_field(&field.input.name, |field| field.set_protected(true));
            }
        })
    };
    let suggestion = move || {
        let names = Some(suggested.get()).filter(|names| !names.is_empty())?;
        let names = lang.quote_all(&names);
        let text = tr!(lang, "Perhaps to be protected: {names}.", "Peut-être à protéger : {names}.");
        let accept = button(lang.pick("Mark as protected", "Protéger"), protect);
        Some(view! { <div class="notice"><p>{text}</p>{accept}</div> })
    };
    let warning = move || {
        let names = Some(scored.get()).filter(|names| !names.is_empty())?;
        let names = lang.quote_all(&names);
        Some(caution(tr!(
            lang,
            "The score uses protected data: {names}. Protection keeps it out of advice, not out of the score. Check \
             that the law allows this, or build the model without it.",
            "Le score utilise des données protégées : {names}. La protection les écarte des conseils, pas du score. \
             Vérifiez que la loi le permet, ou refaites le modèle sans elles."
        )))
    };
    (dynamic(suggestion), dynamic(warning))
}
