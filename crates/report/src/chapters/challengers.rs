//! The section that sets the model against other kinds, if the user compared them.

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
    document.table(standings.grid(lang));
    document.chart(plots::challengers::curves(standings, lang));
    let Some((kind, details)) = judging.challenger_in(standings).zip(modelling.challenger.as_ref()) else { return };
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
