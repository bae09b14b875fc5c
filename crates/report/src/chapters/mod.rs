//! What the report says, in order. Every sentence about the results is chosen by the figures.

mod challengers;
mod data;
mod judging;
mod model;
mod portfolio;

use ardoise_engine::study::{Results, Role, Study};
use ardoise_text::tr;

use crate::Document;

pub fn write(document: &mut Document, study: &Study, results: &Results) {
    let lang = document.lang;
    if results.files.iter().any(|file| file.simulated) {
        let names: Vec<String> =
            results.files.iter().filter(|file| file.simulated).map(|file| file.name.clone()).collect();
        let names = lang.quote_all(&names);
        document.summary.push(tr!(
            lang,
            "Simulated data, which describe no real borrower: {names}.",
            "Données simulées, qui ne décrivent aucun emprunteur réel : {names}."
        ));
    }
    if let Some((fit, modelling)) = study.fit.as_ref().zip(results.modelling.as_ref()) {
        let name = |role| study.file(role).map(|file| lang.quote(&file.name));
        document.summary.push(model::summary(study, modelling, lang));
        data::sample(document, fit, modelling, &name(Role::Portfolio).unwrap_or_default());
        modelling.screening.iter().for_each(|screening| data::screening(document, screening));
        model::estimation(document, modelling);
        judging::tests(document, &study.judging, modelling);
        judging::validation(document, &study.judging, modelling);
        challengers::comparison(document, &study.judging, modelling);
        judging::scale(document, &study.judging, modelling, name(Role::Second).as_deref());
    }
    results.topics.iter().for_each(|(topic, findings)| portfolio::topic(document, study, *topic, findings));
    warnings(document, results);
    provenance(document, study, results);
}

fn warnings(document: &mut Document, results: &Results) {
    let lang = document.lang;
    document.section("Warnings", "Avertissements");
    if results.warnings.is_empty() {
        return document.say(tr!(lang, "No step raised a warning.", "Aucune étape n’a donné lieu à un avertissement."));
    }
    let count = lang.counted(results.warnings.len(), ["warning", "warnings"], ["avertissement", "avertissements"]);
    let section = document.sections().count();
    document.summary.push(tr!(
        lang,
        "These results come with {count}, in section {section}. Read that section before relying on them.",
        "La section {section} contient {count}, à lire avant de se fier à ces résultats."
    ));
    document.list(results.warnings.iter().map(|warning| warning.message.get(lang).into()).collect());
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
