//! The section on warnings, which every report has. A warning goes only with the last section that it bears on.

use ardoise_engine::Notice;
use ardoise_engine::portfolio::ecl;
use ardoise_engine::recipe::Filters;
use ardoise_engine::study::{Modelling, Results, Section, Study};
use ardoise_text::tr;

use crate::Document;

/// Warnings, with the only section that they bear on, or none if other figures rest on the same work.
type Origin = (Option<Section>, Vec<Notice>);

fn of_the_model(study: &Study, modelling: &Modelling) -> Vec<Origin> {
    let mut shared = [&modelling.fitted.report.warnings[..], &modelling.profile.warnings].concat();
    shared.extend(modelling.bins.iter().flat_map(|binned| binned.warnings.clone()));
    shared.extend(modelling.validation.iter().flat_map(|validation| validation.warnings.clone()));
    shared.extend(modelling.other_validation.iter().flat_map(|validation| validation.warnings.clone()));
    shared.extend(modelling.shifts.iter().flat_map(|shifts| shifts.warnings.clone()));
    let mut origins = vec![(None, shared)];
    origins
        .extend(modelling.standings.iter().map(|standings| (Some(Section::Challengers), standings.warnings.clone())));
    if let Some(screening) = &modelling.screening {
        // Filters choose the model's variables from these figures.
        let is_unused = study.fit.iter().all(|fit| fit.recipe.filters == Filters::default());
        origins.push((is_unused.then_some(Section::Screening), screening.warnings.clone()));
    }
    if let Some(tested) = &modelling.back_test {
        // On a second file, the same test also validates the model.
        let warnings = if study.second.is_some() { tested.grade_warnings() } else { tested.warnings.clone() };
        origins.push((Some(Section::Scale), warnings));
    }
    origins
}

fn origins(document: &Document, study: &Study, results: &Results) -> Vec<Origin> {
    let mut origins: Vec<Origin> =
        results.modelling.iter().flat_map(|modelling| of_the_model(study, modelling)).collect();
    let has_lifetime_pds = study.plan.iter().any(|plan| plan.ecl.source != ecl::Source::Flat);
    for (topic, findings) in &results.topics {
        let feeds_provisions = !topic.is_about_loans() && has_lifetime_pds && document.includes(Section::Ecl);
        origins.push(((!feeds_provisions).then_some((*topic).into()), findings.warnings.clone()));
    }
    origins
}

/// The sections that a warning leaves with. There are none if it stays, as one of unknown origin does.
fn leaves_with(document: &Document, warning: &Notice, origins: &[Origin]) -> Vec<Section> {
    let raised = origins.iter().filter(|(_, warnings)| warnings.iter().any(|other| other.message == warning.message));
    let sections = raised.map(|(section, _)| section.filter(|&section| !document.includes(section)));
    sections.collect::<Option<_>>().unwrap_or_default()
}

pub fn write(document: &mut Document, study: &Study, results: &Results) {
    let lang = document.lang;
    let origins = origins(document, study, results);
    let codebook = results.modelling.as_ref().map(|modelling| modelling.profile.codebook()).unwrap_or_default();
    let mut kept = Vec::new();
    let mut silenced = Vec::new();
    for warning in &results.warnings {
        match leaves_with(document, warning, &origins)[..] {
            [] => kept.push(ardoise_engine::with_labels(warning.message.get(lang), &codebook, lang)),
            ref sections => silenced.extend_from_slice(sections),
        }
    }
    document.section("Warnings", "Avertissements");
    let is_troubling = results.modelling.iter().any(|modelling| modelling.judgement.is_troubling());
    if kept.is_empty() && is_troubling {
        document.say(tr!(
            lang,
            "The verdict on the model calls for care. No other warning bears on the results in this report.",
            "Le verdict sur le modèle appelle à la prudence. Aucun autre avertissement ne porte sur les résultats de ce \
             rapport."
        ));
    } else if kept.is_empty() {
        document.say(tr!(
            lang,
            "No warning bears on the results in this report.",
            "Aucun avertissement ne porte sur les résultats de ce rapport."
        ));
    } else {
        let count = lang.counted(kept.len(), ["warning", "warnings"], ["avertissement", "avertissements"]);
        let section = document.sections().count();
        document.summary.push(tr!(
            lang,
            "These results come with {count}, in section {section}. Read that section before relying on them.",
            "La section {section} contient {count}, à lire avant de se fier à ces résultats."
        ));
        document.list(kept);
    }
    // Work that the user never asked for is not worth a mention.
    let withdrawn = document.choices.iter().filter(|choice| choice.by_default && silenced.contains(&choice.section));
    let titles: Vec<String> = withdrawn.map(|choice| choice.title.clone()).collect();
    if !titles.is_empty() {
        let titles = lang.quote_all(&titles);
        document.say(tr!(
            lang,
            "Other warnings concern only what the author left out of this report: {titles}.",
            "D’autres avertissements ne concernent que ce que l’auteur a retiré de ce rapport : {titles}."
        ));
    }
}
