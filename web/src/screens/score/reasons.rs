//! What lies behind one applicant's result.

use std::sync::Arc;

use ardoise_credit::reasons::{Remedy, show};
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Scorer};
use leptos::prelude::*;

use super::outcome::outcome;
use super::plots;
use crate::ui::chart::chart;
use crate::ui::help::score::{CONTRIBUTION, SENSITIVITY};
use crate::ui::{facts, lang, note, panel, sentences, table};

/// The decision and its main reasons, if the answers can be scored.
#[component]
pub fn RatingSummary(
    /// The model in use.
    model: Arc<Model>,
    /// The answers, one an input.
    texts: Vec<String>,
) -> impl IntoView {
    let scorer = &Scorer::new(&model).ok()?;
    let values = scorer.read_form(&texts, lang());
    Some(outcome(scorer, &texts, &values, &scorer.rate(&values).ok()?))
}

/// What weighs in the rating and what would change it, if the answers can be scored.
#[component]
pub fn RatingDetails(
    /// The model in use.
    model: Arc<Model>,
    /// The answers, one an input.
    texts: Vec<String>,
) -> impl IntoView {
    let scorer = &Scorer::new(&model).ok()?;
    let lang = lang();
    let model = scorer.model;
    let values = scorer.read_form(&texts, lang);
    let rating = scorer.rate(&values).ok()?;
    let plot = plots::contributions(model, rating.contributions(scorer, lang), lang);
    let remedies = (rating.decision != Decision::Accept && model.gives_advice()).then(|| {
        let ways = scorer.remedies(&values, &rating);
        let sentence = |way: &Remedy| way.describe(model, &values, lang);
        let none = lang.pick(
            "Nothing that the applicant can change is enough alone, within plausible values.",
            "Rien de ce que le demandeur peut changer n’y suffit seul, dans des valeurs plausibles.",
        );
        let content = if ways.is_empty() { note(none) } else { sentences(ways.iter().map(sentence)) };
        panel(
            lang.pick("One change that would improve the decision", "Un changement qui améliorerait la décision"),
            &[],
            content,
        )
    });
    let sensitivity = Some(scorer.sensitivity_grid(&values, lang)).filter(|grid| !grid.rows.is_empty());
    let inputs = model
        .inputs
        .iter()
        .zip(&values)
        .map(|(input, value)| (input.label(lang), show(model, &input.name, *value, lang)));
    let details = view! {
        <div class="print-only">{facts(inputs)}</div>
        {remedies}
        <div class="pair">
            {chart(&[&CONTRIBUTION], move || plot.clone())}
            {sensitivity.map(|grid| table(grid, &[&SENSITIVITY]))}
        </div>
    };
    Some(details.into_any())
}
