//! An applicant's result, shared by the app and the widget.

use ardoise_credit::reasons::{doubts, pd_format};
use ardoise_credit::{Rating, Row, Scorer, Value};
use ardoise_engine::field::Record;
use ardoise_text::Tone;
use leptos::prelude::*;

use crate::ui::{lang, tone_class};

/// The decision and its figures, what to be wary of, and the main reasons.
pub fn outcome(scorer: &Scorer, texts: &[String], values: &[Value], rating: &Rating) -> AnyView {
    let lang = lang();
    let record = Record { result: Row::of(&Ok(rating.clone()), lang), ..Record::default() };
    (figures("rating", &record), remarks(scorer, values, rating, doubts(scorer.model, texts, values, lang))).into_any()
}

/// The final decision first, then the model's if it was overridden, and the figures behind it.
pub fn figures(class: &'static str, record: &Record) -> AnyView {
    let lang = lang();
    let result = &record.result;
    let decision = record.final_decision();
    let replaced = result.decision.filter(|_| record.overridden.is_some());
    let headline = match replaced {
        Some(_) => lang.pick("Final decision", "Décision finale"),
        None => lang.pick("Decision", "Décision"),
    };
    let grade = match result.model_grade {
        Some(_) => lang.pick("Final grade", "Note finale"),
        None => lang.pick("Grade", "Note"),
    };
    let tone = decision.map_or(Tone::Neutral, |decision| decision.tone());
    let figures = [
        (headline, decision.map(|decision| decision.name(lang).into())),
        (lang.pick("Model’s decision", "Décision du modèle"), replaced.map(|decision| decision.name(lang).into())),
        (grade, result.grade.clone()),
        (lang.pick("Model’s grade", "Note du modèle"), result.model_grade.clone()),
        ("PD", result.pd.map(|pd| lang.number(pd, pd_format(pd)))),
        (lang.pick("Rate", "Taux"), record.final_rate().map(|rate| lang.percent(rate, 2))),
        ("Score", result.score.map(|score| lang.fixed(score, if score.fract() == 0.0 { 0 } else { 3 }))),
    ];
    let figure = |(name, figure): (&'static str, Option<String>)| {
        let class = (name == headline).then(|| tone_class(tone));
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
    view! { <dl class=class>{figures.into_iter().filter_map(figure).collect::<Vec<_>>()}</dl> }.into_any()
}

/// What decided, what to be wary of, with `more` such sentences, and the main reasons.
pub fn remarks(scorer: &Scorer, values: &[Value], rating: &Rating, more: Vec<String>) -> AnyView {
    let lang = lang();
    let cautions = rating
        .cautions
        .iter()
        .map(|caution| caution.explain(Some(scorer.model), lang))
        .chain(scorer.decisive_blanks(values, rating, lang))
        .chain(more);
    let paragraph = |class: &'static str, text: String| view! { <p class=class>{text}</p> }.into_any();
    let interval = rating.interval_in_words(lang).map(|text| paragraph("note", text));
    let rule = rating.rule_in_words(lang).map(|text| paragraph("notice caution", text));
    let judgement = rating.judgement_in_words(lang).map(|text| paragraph("", text));
    [rule, judgement, interval]
        .into_iter()
        .flatten()
        .chain(cautions.map(|text| paragraph("notice caution", text)))
        .chain(rating.reasons(scorer, lang).into_iter().map(|text| paragraph("", text)))
        .collect::<Vec<_>>()
        .into_any()
}
