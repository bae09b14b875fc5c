//! A model's form, shared by the app and the widget.

use std::sync::Arc;

use ardoise_credit::model::Input;
use ardoise_credit::{Model, Scorer, Unscored};
use leptos::prelude::*;

use crate::state::applicant::Applicant;
use crate::ui::{alert, dynamic, lang, new_id};

/// A field for each input of a model, and why the answers cannot be scored.
#[component]
pub fn ApplicantForm(
    /// The model in use.
    model: Arc<Model>,
    /// The form as it stands.
    applicant: RwSignal<Applicant>,
    /// A field that comes before the model's inputs.
    first: Option<AnyView>,
    /// Follows each change of an input.
    edited: fn(&mut Applicant),
    /// Follows each press of the button.
    submitted: impl Fn() + 'static,
) -> impl IntoView {
    let lang = lang();
    let checked_model = model.clone();
    let problems = Memo::new(move |_| {
        let applicant = applicant.read();
        let scorer = Scorer::new(&checked_model).ok().filter(|_| applicant.submitted);
        scorer.and_then(|scorer| scorer.rate(&scorer.read_form(&applicant.texts, lang)).err()).unwrap_or_default()
    });
    let fields = model
        .inputs
        .iter()
        .enumerate()
        .map(|(slot, input)| field(input, slot, applicant, problems, edited))
        .collect_view();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        applicant.write().submitted = true;
        submitted();
    };
    let refusal = dynamic(move || {
        let sentences: Vec<String> = problems.get().iter().map(|problem| problem.explain(Some(&model), lang)).collect();
        (!sentences.is_empty()).then(|| alert(sentences.join(" ")))
    });
    view! {
        <form class="panel screen-only" on:submit=submit>
            <div class="fields">{first}{fields}</div>
            <div class="actions spaced">
                <button class="button primary">{lang.pick("Score", "Noter")}</button>
            </div>
            {refusal}
        </form>
    }
}

fn field(
    input: &Input,
    slot: usize,
    applicant: RwSignal<Applicant>,
    problems: Memo<Vec<Unscored>>,
    edited: fn(&mut Applicant),
) -> AnyView {
    let lang = lang();
    let id = new_id();
    let name = input.name.clone();
    let text = applicant.read_untracked().texts.get(slot).cloned().unwrap_or_default();
    let invalid = move || problems.read().iter().any(|problem| problem.variable() == Some(&name)).then_some("true");
    let typed = move |event: web_sys::Event| {
        let applicant = &mut *applicant.write();
        applicant.texts.resize(applicant.texts.len().max(slot + 1), String::new());
        applicant.texts[slot] = event_target_value(&event);
        edited(applicant);
    };
    let control = if input.levels.is_empty() {
        view! { <input type="text" id=id.clone() value=text autocomplete="off" aria-invalid=invalid on:input=typed /> }
            .into_any()
    } else {
        let options = input.levels.iter().map(|level| {
            view! {
                <option value=level.name.clone() selected=level.name == text>
                    {level.label(lang).to_string()}
                </option>
            }
        });
        view! {
            <select id=id.clone() aria-invalid=invalid on:change=typed>
                <option value="">"—"</option>
                {options.collect_view()}
            </select>
        }
        .into_any()
    };
    let label = match input.unit(lang) {
        "" => input.label(lang).into(),
        unit => format!("{} ({unit})", input.label(lang)),
    };
    view! {
        <div class="field">
            <label for=id>{label}</label>
            {control}
        </div>
    }
    .into_any()
}
