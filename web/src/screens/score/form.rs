//! A model's form, shared by the app, the designer's preview and the widget.

use std::sync::Arc;

use ardoise_credit::layout::{Field, Group};
use ardoise_credit::model::Input;
use ardoise_credit::{Model, Scorer, Unscored, Value};
use ardoise_text::{Format, Lang, tr};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};

use super::outcome::outcome;
use crate::state::applicant::Applicant;
use crate::ui::{alert, dynamic, lang, new_id};

/// Why the form gives no score.
#[derive(Clone, PartialEq)]
struct Fault {
    /// The name of the field to mend, if one is at fault.
    field: String,
    /// What is said beside that field.
    brief: String,
    /// What is said under the form, where the field must be named.
    sentence: String,
}

/// What the fields of one form share.
#[derive(Clone, Copy)]
struct Shared {
    applicant: RwSignal<Applicant>,
    faults: Memo<Vec<Fault>>,
    edited: fn(&mut Applicant),
    answered: fn(&mut Applicant),
    /// How many inputs the model has. Open questions are numbered after them.
    inputs: usize,
}

/// A field for each input and open question of a model, and why the answers cannot be scored.
#[component]
pub fn ApplicantForm(
    /// The model in use.
    model: Arc<Model>,
    /// The form as it stands.
    applicant: RwSignal<Applicant>,
    /// A field that comes before the model's.
    first: Option<AnyView>,
    /// A button beside the one that scores.
    #[prop(optional)]
    beside: Option<AnyView>,
    /// Follows each change of an input.
    edited: fn(&mut Applicant),
    /// Follows each change of an open question's answer.
    #[prop(default = |_| ())]
    answered: fn(&mut Applicant),
    /// Follows each press of the button, unless a required question is unanswered.
    submitted: impl Fn() + 'static,
) -> impl IntoView {
    let lang = lang();
    // The button was pressed with a required question unanswered.
    let is_held = RwSignal::new(false);
    let checked = model.clone();
    let faults = Memo::new(move |_| {
        let applicant = applicant.read();
        if is_held.get() || applicant.submitted { faults(&checked, &applicant, lang) } else { Vec::new() }
    });
    let shared = Shared { applicant, faults, edited, answered, inputs: model.inputs.len() };
    let mut groups = model.layout(lang);
    if first.is_some() && groups.first().is_none_or(|group| !group.title.is_empty()) {
        groups.insert(0, Group { title: "", fields: Vec::new() });
    }
    let mut first = first;
    let groups: Vec<AnyView> = groups.into_iter().map(|group| section(group, first.take(), shared)).collect();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let is_answered = model.form.unanswered(&applicant.read_untracked().answers).is_empty();
        is_held.set(!is_answered);
        applicant.write().submitted = is_answered;
        let is_faulty = |field: &Field| faults.read_untracked().iter().any(|fault| fault.field == field.name());
        if let Some(field) = model.layout(lang).into_iter().flat_map(|group| group.fields).find(is_faulty) {
            control_in(&event_target(&event), shared.number(field)).map(|control| control.focus());
        }
        if is_answered {
            submitted();
        }
    };
    let refusal = dynamic(move || {
        let sentences: Vec<String> = faults.get().into_iter().map(|fault| fault.sentence).collect();
        (!sentences.is_empty()).then(|| alert(sentences.join(" ")))
    });
    view! {
        <form class="panel applicant screen-only" on:submit=submit>
            {groups}
            <div class="actions">
                <button class="button primary">{lang.pick("Score", "Noter")}</button>
                {beside}
            </div>
            {refusal}
        </form>
    }
}

/// The result of a form that is recorded nowhere, once it has been submitted.
pub fn result(model: Arc<Model>, applicant: RwSignal<Applicant>) -> AnyView {
    let lang = lang();
    dynamic(move || {
        let applicant = applicant.get();
        let scorer = Scorer::new(&model).ok().filter(|_| applicant.submitted)?;
        let values = scorer.read_form(&applicant.texts, lang);
        Some(outcome(&scorer, &applicant.texts, &values, &scorer.rate(&values).ok()?))
    })
}

fn faults(model: &Model, applicant: &Applicant, lang: Lang) -> Vec<Fault> {
    let needed = lang.pick("An answer is needed.", "Une réponse est nécessaire.");
    let mut faults = Vec::new();
    for question in model.form.unanswered(&applicant.answers) {
        let sentence = Unscored::Missing(question.label(lang).into()).explain(None, lang);
        faults.push(Fault { field: question.name.clone(), brief: needed.into(), sentence });
    }
    let Ok(scorer) = Scorer::new(model) else { return faults };
    let values = scorer.read_form(&applicant.texts, lang);
    // `1.500` is refused for being one and a half, which the agent cannot guess.
    let reading = |name: &str| {
        let slot = model.inputs.iter().position(|input| input.name == name)?;
        let Value::Number(number) = values[slot] else { return None };
        let number = Some(lang.plain(number)).filter(|number| number != applicant.texts[slot].trim())?;
        Some(tr!(lang, "Read as {number}. ", "Lu comme {number}. "))
    };
    for problem in scorer.rate(&values).err().unwrap_or_default() {
        let cause = if let Unscored::Unchecked(_, cause) = &problem { cause } else { &problem };
        let brief = match cause {
            Unscored::NotANumber(..) => tr!(lang, "Type a number.", "Saisissez un nombre."),
            Unscored::Unseen(..) => tr!(lang, "Pick another answer.", "Choisissez une autre réponse."),
            Unscored::OutOfLimits(name, _) => {
                reading(name).unwrap_or_default() + lang.pick("Outside the limits.", "Hors limites.")
            }
            _ => needed.into(),
        };
        let field = problem.variable().unwrap_or_default().into();
        faults.push(Fault { field, brief, sentence: problem.explain(Some(model), lang) });
    }
    faults
}

fn control_in(parent: &Element, number: usize) -> Option<HtmlElement> {
    Some(parent.query_selector(&format!("[data-field='{number}']")).ok()??.unchecked_into())
}

fn section(group: Group, first: Option<AnyView>, shared: Shared) -> AnyView {
    let fields: Vec<AnyView> = first.into_iter().chain(group.fields.iter().map(|&one| field(one, shared))).collect();
    let fields = view! { <div class="fields">{fields}</div> }.into_any();
    match group.title {
        "" => fields,
        title => view! { <fieldset><legend>{title.to_string()}</legend>{fields}</fieldset> }.into_any(),
    }
}

impl Shared {
    /// What the widget keeps a field's text by, whatever its place in the form.
    fn number(self, field: Field) -> usize {
        match field {
            Field::Input(slot, _) => slot,
            Field::Question(place, _) => self.inputs + place,
        }
    }

    fn write(self, number: usize, name: &str, text: String) {
        let applicant = &mut *self.applicant.write();
        if number >= self.inputs {
            applicant.set_answer(name, text);
            return (self.answered)(applicant);
        }
        applicant.texts.resize(applicant.texts.len().max(number + 1), String::new());
        applicant.texts[number] = text;
        (self.edited)(applicant);
    }
}

fn field(field: Field, shared: Shared) -> AnyView {
    let lang = lang();
    let id = new_id();
    let notes_id = format!("{id}-notes");
    let number = shared.number(field);
    let name = StoredValue::new(field.name().to_string());
    let fault = Memo::new(move |_| {
        let faults = shared.faults.read();
        faults.iter().find(|fault| fault.field == *name.read_value()).map(|fault| fault.brief.clone())
    });
    let invalid = move || fault.read().is_some().then_some("true");
    let write = move |text| shared.write(number, &name.read_value(), text);
    let typed = move |event: web_sys::Event| write(event_target_value(&event));
    let applicant = shared.applicant.read_untracked();
    let (text, input, is_required) = match field {
        Field::Input(slot, input) => (applicant.texts.get(slot), Some(input), false),
        Field::Question(_, question) => (applicant.answers.get(&question.name), None, question.required),
    };
    let text = text.cloned().unwrap_or_default();
    let options = input.map(|input| options(input, &text, lang)).unwrap_or_default();
    let figure = input.filter(|_| options.is_empty());
    let control = if options.is_empty() {
        let keypad = figure.map(|input| if input.whole { "numeric" } else { "decimal" });
        let sign = figure.filter(|input| may_be_negative(input)).map(|_| sign_key(number, write));
        view! {
            <div class="keyed">
                <input
                    type="text"
                    id=id.clone()
                    data-field=number
                    value=text
                    inputmode=keypad
                    autocomplete="off"
                    aria-required=is_required.then_some("true")
                    aria-invalid=invalid
                    aria-describedby=notes_id.clone()
                    on:input=typed
                />
                {sign}
            </div>
        }
        .into_any()
    } else {
        let option = |(value, label): (String, String)| {
            let is_chosen = value == text;
            view! { <option value=value selected=is_chosen>{label}</option> }.into_any()
        };
        view! {
            <select id=id.clone() data-field=number aria-invalid=invalid aria-describedby=notes_id.clone() on:change=typed>
                {options.into_iter().map(option).collect::<Vec<_>>()}
            </select>
        }
        .into_any()
    };
    let required = is_required.then(|| tr!(lang, "Required.", "Obligatoire."));
    let hint = figure.and_then(|input| range_hint(input, lang)).or(required).unwrap_or_default();
    let paragraph = |class: &'static str, text: String| view! { <p class=class>{text}</p> }.into_any();
    let notes = [hint, field.help(lang).into()].into_iter().filter(|text| !text.is_empty());
    view! {
        <div class="field">
            <label for=id>{field.caption(lang)}</label>
            {control}
            <div class="notes" id=notes_id>
                {dynamic(move || fault.get().map(|brief| paragraph("verdict bad", brief)))}
                {notes.map(|text| paragraph("muted", text)).collect::<Vec<_>>()}
            </div>
        </div>
    }
    .into_any()
}

/// Each value and name of an input that is picked from a list, the blank first. None if it is typed.
fn options(input: &Input, current: &str, lang: Lang) -> Vec<(String, String)> {
    let levels = input.levels.iter().map(|level| (level.name.clone(), level.label(lang).into()));
    let choices = input.choices.iter().map(|choice| (choice.value.to_string(), choice.label(lang)));
    let mut options: Vec<(String, String)> = levels.chain(choices).collect();
    if !options.is_empty() {
        options.insert(0, (String::new(), "—".into()));
        // An answer that came from another form is scored, so it must show.
        if options.iter().all(|(value, _)| value != current) {
            options.push((current.into(), current.into()));
        }
    }
    options
}

fn may_be_negative(input: &Input) -> bool {
    input.limits.or(input.range).is_none_or(|[low, _]| low < 0.0)
}

/// A phone's numeric keypad may have no minus sign. This key only shows on a touch screen.
fn sign_key(number: usize, write: impl Fn(String) + 'static) -> AnyView {
    let flip = move |event: web_sys::MouseEvent| {
        let parent = event_target::<Element>(&event).parent_element();
        let Some(control) = parent.and_then(|parent| control_in(&parent, number)) else { return };
        let control: HtmlInputElement = control.unchecked_into();
        let text = control.value();
        let flipped = text.trim().strip_prefix(['-', '−']).map_or_else(|| format!("-{}", text.trim()), String::from);
        control.set_value(&flipped);
        control.focus().ok();
        write(flipped);
    };
    let spoken = lang().pick("Change the sign", "Changer le signe");
    view! { <button type="button" class="sign" aria-label=spoken on:click=flip>"±"</button> }.into_any()
}

/// The limits, or else the training range.
fn range_hint(input: &Input, lang: Lang) -> Option<String> {
    if let Some(limits) = input.limits {
        let [low, high] = limits.map(|limit| lang.number(limit, Format::Exact));
        return Some(tr!(lang, "From {low} to {high}.", "De {low} à {high}."));
    }
    let [low, high] = input.range?.map(|end| lang.brief(end));
    Some(tr!(lang, "Past loans: {low} to {high}.", "Prêts passés : de {low} à {high}."))
}
