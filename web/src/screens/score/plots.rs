//! The charts of a rating, and of a file of ratings.

use ardoise_chart::{Axis, Ink, Plot};
use ardoise_credit::Model;
use ardoise_credit::reasons::Contribution;
use ardoise_engine::batch::Summary;
use ardoise_text::{Lang, tr};

/// The chart shows this many variables, the weightiest.
const MOST_BARS: usize = 12;

pub fn contributions(model: &Model, mut all: Vec<Contribution>, lang: Lang) -> Plot {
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

pub fn distribution(model: &Model, summary: &Summary, lang: Lang) -> Plot {
    let bands = model.scale.bands.iter().map(|band| (band.grade.clone(), band.decision));
    let rules =
        model.rules.iter().zip(1..).map(|(rule, rank)| (tr!(lang, "Rule {rank}", "Règle {rank}"), rule.decision));
    let groups: Vec<_> = bands.chain(rules).collect();
    let grades = Axis::of_bands(lang.pick("Grade", "Note"), groups.iter().map(|(name, _)| name.clone()).collect());
    let count = Axis::linear(lang.pick("Applicants", "Demandeurs")).covering(5.0);
    let mut plot = Plot::new(lang.pick("Distribution of grades", "Répartition des notes"), grades, count, lang);
    let inks = [Ink::Good, Ink::Caution, Ink::Bad];
    plot.legend = ardoise_credit::scale::Decision::ALL
        .map(|decision| (inks[decision as usize], decision.name(lang).into()))
        .into();
    for (place, ((name, decision), &count)) in
        groups.iter().zip(summary.grades.iter().chain(&summary.rules)).enumerate()
    {
        let text = format!("{name} ({}) × {}. ", decision.name(lang), lang.count(count));
        plot.description += &text;
        plot.bar(place, count as f64, inks[*decision as usize], text);
    }
    plot
}
