//! The form as an agent will meet it, in either language. Nothing typed in it is kept.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_text::{Explain, Lang, tr};
use leptos::prelude::*;

use crate::screens::score::form::{ApplicantForm, result};
use crate::state::applicant::Applicant;
use crate::state::editor::Editor;
use crate::ui::{caution, dynamic, flag, lang};

/// The real form of the model being edited. While that is faulty, the last sound one stays.
#[component]
pub fn Preview(
    /// Holds the model.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let shown_lang = RwSignal::new(lang);
    let model = Memo::new(move |before: Option<&Option<Arc<Model>>>| {
        editor.checked.get().and_then(Result::ok).or_else(|| before?.clone())
    });
    let fault = Memo::new(move |_| editor.checked.get()?.err());
    let applicant = RwSignal::new(Applicant { lang: Some(lang), ..Applicant::default() });
    let form = move || {
        let model = model.get()?;
        let shown_lang = shown_lang.get();
        provide_context(RwSignal::new(shown_lang));
        let result = result(model.clone(), applicant);
        Some(view! {
            <div class="panel" lang=shown_lang.tag()>
                <ApplicantForm model applicant first=None edited=Applicant::reopen submitted=|| () />
                <div class="panel" aria-live="polite">{result}</div>
            </div>
        })
    };
    let behind = move || {
        let cause = fault.get()?.explain(lang);
        Some(caution(tr!(lang, "{cause} The preview waits for this.", "{cause} L’aperçu attend cette correction.")))
    };
    let show_in = move |side: Lang| {
        if let Some(model) = model.get_untracked() {
            applicant.set(applicant.get_untracked().in_language(&model, side));
        }
        shown_lang.set(side);
    };
    let switch = |side: Lang| {
        let name = side.pick(lang.pick("In English", "En anglais"), lang.pick("In French", "En français"));
        let is_pressed = move || flag(shown_lang.get() == side);
        view! { <button type="button" aria-pressed=is_pressed on:click=move |_| show_in(side)>{name}</button> }
    };
    let title = lang.pick("Preview", "Aperçu");
    view! {
        <section class="panel card form-preview" aria-label=title>
            <div class="bar">
                <h2>{title}</h2>
                <span class="tools switch">{switch(Lang::En)}{switch(Lang::Fr)}</span>
            </div>
            {dynamic(behind)}
            {dynamic(form)}
        </section>
    }
}
