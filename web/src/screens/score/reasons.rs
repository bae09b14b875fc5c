//! What lies behind one applicant's result.

use ardoise_chart::{Axis, Ink, Plot};
use ardoise_credit::reasons::{Contribution, show};
use ardoise_credit::scale::Decision;
use ardoise_credit::{Model, Scorer};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::form;
use crate::ui::chart::chart;
use crate::ui::help::score::{CONTRIBUTION, SENSITIVITY};
use crate::ui::{facts, lang, note, panel, sentences, table};

/// The chart shows this many variables, the weightiest.
const MOST_BARS: usize = 12;

pub fn summary(scorer: &Scorer, texts: &[String]) -> Option<AnyView> {
    let values = scorer.read_form(texts, lang());
    Some(form::outcome(scorer, texts, &values, &scorer.rate(&values).ok()?))
}

pub fn details(scorer: &Scorer, texts: &[String]) -> Option<AnyView> {
    let (lang, model) = (lang(), scorer.model);
    let values = scorer.read_form(texts, lang);
    let rating = scorer.rate(&values).ok()?;
    let plot = contributions(model, rating.contributions(scorer, lang), lang);
    let remedies = (rating.band.decision != Decision::Accept && model.gives_advice()).then(|| {
        let ways = scorer.remedies(&values, &rating);
        let sentence = |way: &ardoise_credit::reasons::Remedy| {
            let (input, band) = (&model.inputs[way.slot], way.rating.band);
            let [from, to] = [values[way.slot], way.value].map(|value| show(model, &input.name, value, lang));
            let (name, decision, grade) = (input.label(lang), band.decision.name(lang).to_lowercase(), &band.grade);
            tr!(
                lang,
                "{name}: {to} instead of {from} → {decision} (grade {grade})",
                "{name} : {to} au lieu de {from} → {decision} (note {grade})"
            )
        };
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
            {chart(&[&CONTRIBUTION], move || plot.clone())} {sensitivity.map(|grid| table(grid, &[&SENSITIVITY]))}
        </div>
    };
    Some(details.into_any())
}

fn contributions(model: &Model, mut all: Vec<Contribution>, lang: Lang) -> Plot {
    while all.len() > MOST_BARS {
        let least = (0..all.len()).min_by(|&a, &b| all[a].risk.abs().total_cmp(&all[b].risk.abs()));
        all.remove(least.unwrap_or(0));
    }
    let against = match model.score.terms.iter().all(|term| term.neutral().is_some()) {
        true => lang.pick("Risk added, against the average", "Risque ajouté, face à la moyenne"),
        false => lang.pick("Risk added, against zero", "Risque ajouté, face à zéro"),
    };
    let names = Axis::of_bands("", all.iter().map(|one| one.label.clone()).collect());
    let mut plot = Plot::new(
        lang.pick("Contribution of each variable", "Contribution de chaque variable"),
        Axis::linear(against),
        names,
        lang,
    );
    plot.legend =
        vec![(Ink::Second, tr!(lang, "Riskier", "Plus risqué")), (Ink::Accent, tr!(lang, "Safer", "Plus sûr"))];
    for (band, Contribution { label, value, risk }) in all.into_iter().enumerate() {
        let shown = lang.fixed(risk, 3);
        let text =
            tr!(lang, "{label} ({value}) adds {shown} to the risk. ", "{label} ({value}) ajoute {shown} au risque. ");
        plot.description += &text;
        plot.bar(band, risk, if risk > 0.0 { Ink::Second } else { Ink::Accent }, text);
    }
    plot
}
