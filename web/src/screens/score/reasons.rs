//! What lies behind one applicant's result.

use std::sync::Arc;

use ardoise_credit::reasons::Remedy;
use ardoise_credit::scale::Decision;
use ardoise_credit::{Caution, Model, Scorer};
use ardoise_engine::field::Record;
use leptos::prelude::*;

use super::outcome::remarks;
use super::plots;
use crate::ui::chart::chart;
use crate::ui::help::score::{CONTRIBUTION, SENSITIVITY};
use crate::ui::{lang, note, panel, sentences, table};

/// The main reasons of an entry's result, and what to be wary of.
#[component]
pub fn RatingRemarks(
    /// The model that made it.
    model: Arc<Model>,
    /// Only its inputs count.
    record: Arc<Record>,
    /// The inputs whose range is questioned elsewhere.
    #[prop(optional)]
    doubted: Vec<String>,
) -> impl IntoView {
    let scorer = &Scorer::new(&model).ok()?;
    let values = record.values(&model);
    let mut rating = scorer.rate(&values).ok()?;
    rating
        .cautions
        .retain(|caution| !matches!(caution, Caution::OutOfRange { variable, .. } if doubted.contains(variable)));
    Some(remarks(scorer, &values, &rating, Vec::new()))
}

/// What weighs in the rating and what would change it.
#[component]
pub fn RatingDetails(
    /// The model that made it.
    model: Arc<Model>,
    /// Only its inputs count.
    record: Arc<Record>,
) -> impl IntoView {
    let scorer = &Scorer::new(&model).ok()?;
    let lang = lang();
    let model = scorer.model;
    let values = record.values(model);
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
    let details = view! {
        {remedies}
        <div class="pair">
            {chart(&[&CONTRIBUTION], move || plot.clone())}
            {sensitivity.map(|grid| table(grid, &[&SENSITIVITY]))}
        </div>
    };
    Some(details.into_any())
}
