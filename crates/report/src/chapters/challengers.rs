//! The section that sets the model against other kinds, if the user compared them.

use ardoise_engine::challenge::{Details, ForestTuning, Matrices, ModelKind};
use ardoise_engine::study::{Judging, Modelling};
use ardoise_text::tr;

use crate::{Document, plots};

pub fn comparison(document: &mut Document, judging: &Judging, modelling: &Modelling) {
    let lang = document.lang;
    let Some(standings) = &modelling.standings else { return };
    document.section("Challenger models", "Autres modèles");
    let table = document.next_table();
    let figure = document.next_figure();
    let summary = standings.summary(lang);
    document.say(tr!(
        lang,
        "Other kinds of model were trained from the same candidate variables, and judged on new loans as the study’s \
         own was ({table} and {figure}). DeLong’s test says whether a gap in AUC is more than chance. {summary}",
        "D’autres types de modèle ont été entraînés à partir des mêmes variables candidates, et jugés sur de nouveaux \
         prêts comme celui de l’étude ({table} et {figure}). Le test de DeLong dit si un écart d’AUC dépasse le \
         hasard. {summary}"
    ));
    if let Some(plain) = &standings.plain {
        document.say(ardoise_engine::with_labels(&plain.explain(lang), &modelling.profile.codebook(), lang));
    }
    document.table(standings.grid(lang));
    document.chart(plots::challengers::curves(standings, lang));
    if let Some(matrices) = &modelling.matrices {
        classification(document, matrices);
    }
    if let Some((kind, details)) = judging.challenger_in(standings).zip(modelling.challenger.as_ref()) {
        examined(document, kind, details);
    }
    if let Some(tuning) = &modelling.forest_tuning {
        forest_tuning(document, tuning);
    }
}

fn classification(document: &mut Document, matrices: &Matrices) {
    let lang = document.lang;
    let table = document.next_table();
    let reading = matrices.explain(lang);
    document.say(tr!(
        lang,
        "How each model classes loans is summed up in {table}, and its matrices follow. {reading}",
        "Le classement de chaque modèle est résumé au {table}, que suivent ses matrices. {reading}"
    ));
    document.table(matrices.summary_grid(lang));
    matrices.grids(lang).into_iter().for_each(|grid| document.table(grid));
}

fn forest_tuning(document: &mut Document, tuning: &ForestTuning) {
    let lang = document.lang;
    let table = document.next_table();
    let figure = document.next_figure();
    let summary = tuning.summary(lang);
    document.say(tr!(
        lang,
        "The forest was grown with several numbers of variables tried at each split ({table} and {figure}). {summary}",
        "La forêt a été construite avec plusieurs nombres de variables essayées par nœud ({table} et {figure}). {summary}"
    ));
    document.table(tuning.grid(lang));
    document.chart(plots::challengers::tuning(tuning, lang));
}

fn examined(document: &mut Document, kind: ModelKind, details: &Details) {
    let lang = document.lang;
    let grids: Vec<_> = details.grids(lang).into_iter().chain(details.tree_grid(lang)).collect();
    if grids.is_empty() {
        return;
    }
    let table = document.next_table();
    let kind = kind.label(lang).to_lowercase();
    document.say(tr!(
        lang,
        "One of them was looked at more closely: {kind}. What it learnt from the training rows starts at {table}.",
        "L’un d’eux a été examiné de plus près : {kind}. Ce qu’il a tiré des lignes d’apprentissage figure à partir du \
         {table}."
    ));
    grids.into_iter().for_each(|grid| document.table(grid));
}
