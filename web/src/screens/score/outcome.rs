//! An applicant's result, shared by the app and the widget.

use ardoise_credit::reasons::{doubts, pd_format};
use ardoise_credit::{Rating, Scorer, Value};
use ardoise_text::Tone;
use leptos::prelude::*;

use crate::ui::{lang, tone_class};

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
