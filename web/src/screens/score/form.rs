//! A model's form and its result, shared by the app and the widget.

use std::sync::Arc;

use ardoise_credit::model::Input;
use ardoise_credit::reasons::{doubts, pd_format};
use ardoise_credit::{Model, Rating, Scorer, Unscored, Value};
use ardoise_text::Tone;
use leptos::prelude::*;

use crate::state::applicant::Applicant;
use crate::ui::{alert, dynamic, lang, new_id, tone_class};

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

/// The decision and its figures, what to be wary of, and the main reasons.
pub fn outcome(scorer: &Scorer, texts: &[String], values: &[Value], rating: &Rating) -> AnyView {
    let lang = lang();
    let model = scorer.model;
    let model_grade = rating.judged.map(|judged| judged.model_band.grade.clone());
    let grade =
        if model_grade.is_some() { lang.pick("Final grade", "Note finale") } else { lang.pick("Grade", "Note") };
    let figures = [
        (lang.pick("Decision", "Décision"), Some(rating.decision.name(lang).into()), rating.decision.tone()),
        (grade, Some(rating.band.grade.clone()), Tone::Neutral),
        (lang.pick("Model’s grade", "Note du modèle"), model_grade, Tone::Neutral),
        ("PD", rating.pd.map(|pd| lang.number(pd, pd_format(pd))), Tone::Neutral),
        (lang.pick("Rate", "Taux"), rating.rate.map(|rate| lang.percent(rate, 2)), Tone::Neutral),
        ("Score", Some(lang.fixed(rating.score, if rating.score.fract() == 0.0 { 0 } else { 3 })), Tone::Neutral),
    ];
    let figure = |(name, figure, tone): (&'static str, Option<String>, Tone)| {
        let class = (tone != Tone::Neutral).then(|| tone_class(tone));
        figure.map(|figure| {
            view! {
                <div>
                    <dt>{name}</dt>
                    <dd class=class>{figure}</dd>
                </div>
            }
            .into_any()
        })
    };
    let cautions = rating
        .cautions
        .iter()
        .map(|caution| caution.explain(Some(model), lang))
        .chain(scorer.decisive_blanks(values, rating, lang))
        .chain(doubts(model, texts, values, lang));
    let paragraph = |class: &'static str, text: String| view! { <p class=class>{text}</p> }.into_any();
    let interval = rating.interval_in_words(lang).map(|text| paragraph("note", text));
    let rule = rating.rule_in_words(lang).map(|text| paragraph("notice caution", text));
    let judgement = rating.judgement_in_words(lang).map(|text| paragraph("", text));
    let paragraphs = [rule, judgement, interval]
        .into_iter()
        .flatten()
        .chain(cautions.map(|text| paragraph("notice caution", text)))
        .chain(rating.reasons(scorer, lang).into_iter().map(|text| paragraph("", text)));
    view! {
        <dl class="rating">{figures.into_iter().filter_map(figure).collect::<Vec<_>>()}</dl>
        {paragraphs.collect::<Vec<_>>()}
    }
    .into_any()
}
