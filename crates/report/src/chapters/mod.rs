//! What the report says, in order. Every sentence about the results is chosen by the figures.

mod challengers;
mod data;
mod judging;
mod lineup;
mod model;
mod portfolio;
mod warnings;

use ardoise_engine::recipe::Filters;
use ardoise_engine::study::{Results, Role, Section, Study};
use ardoise_text::tr;

use crate::Document;

/// Offers each section in turn, saying whether the user did what it reports.
pub fn write(document: &mut Document, study: &Study, results: &Results) {
    let lang = document.lang;
    if let Some((fit, modelling)) = study.fit.as_ref().zip(results.modelling.as_ref()) {
        let name = |role| study.file(role).map(|file| lang.quote(&file.name));
        let portfolio = name(Role::Portfolio).unwrap_or_default();
        let second = name(Role::Second);
        let second = second.as_deref();
        document.offer(study, Section::Data, true, |document| data::sample(document, fit, modelling, &portfolio));
        document.offer(study, Section::Screening, fit.recipe.filters != Filters::default(), |document| {
            modelling.screening.iter().for_each(|screening| data::screening(document, screening));
        });
        document.offer(study, Section::Model, true, |document| model::estimation(document, &fit.recipe, modelling));
        document.offer(study, Section::Tests, true, |document| judging::tests(document, &study.judging, modelling));
        document.offer(study, Section::SideBySide, true, |document| {
            modelling.side_by_side.iter().for_each(|models| lineup::side_by_side(document, models));
        });
        document.offer(study, Section::Validation, true, |document| {
            judging::validation(document, &study.judging, modelling)
        });
        document.offer(study, Section::Challengers, true, |document| {
            challengers::comparison(document, &study.judging, modelling)
        });
        document.offer(study, Section::Scale, study.scale.is_some(), |document| {
            judging::scale(document, &study.judging, modelling, second)
        });
        if document.choices.iter().any(|choice| choice.included) {
            document.summary.insert(0, model::summary(study, modelling, document.includes(Section::Scale), lang));
        }
    }
    for (topic, findings) in &results.topics {
        document.offer(study, (*topic).into(), true, |document| portfolio::topic(document, study, *topic, findings));
    }
    warnings::write(document, study, results);
    document.offer(study, Section::Provenance, true, |document| provenance(document, study, results));
    simulation(document, results);
}

/// Opens the summary, whatever the sections.
fn simulation(document: &mut Document, results: &Results) {
    let lang = document.lang;
    let names: Vec<String> = results.files.iter().filter(|file| file.simulated).map(|file| file.name.clone()).collect();
    if names.is_empty() {
        return;
    }
    let names = lang.quote_all(&names);
    let caveat = tr!(
        lang,
        "Simulated data, which describe no real borrower: {names}.",
        "Données simulées, qui ne décrivent aucun emprunteur réel : {names}."
    );
    document.summary.insert(0, caveat);
}

fn provenance(document: &mut Document, study: &Study, results: &Results) {
    let lang = document.lang;
    let version = env!("CARGO_PKG_VERSION");
    document.section("Reproducing these results", "Reproduire ces résultats");
    document.say(tr!(
        lang,
        "Computed with Ardoise {version}. The study file, with the files below, gives the same figures again.",
        "Calculs faits avec Ardoise {version}. Le fichier d’étude, avec les fichiers ci-dessous, redonne les mêmes \
         chiffres."
    ));
    let seed = study
        .fit
        .iter()
        .map(|fit| fit.recipe.seed)
        .map(|seed| tr!(lang, "Seed of every random draw: {seed}", "Graine de tous les tirages : {seed}"));
    let model =
        results.modelling.iter().map(|modelling| modelling.model.fingerprint()).map(|fingerprint| {
            tr!(lang, "Fingerprint of the model: {fingerprint}", "Empreinte du modèle : {fingerprint}")
        });
    let files = results
        .files
        .iter()
        .map(|file| format!("{}, {}, SHA-256 {}", file.role.name(lang), lang.quote(&file.name), file.fingerprint));
    document.list(seed.chain(model).chain(files).collect());
}
