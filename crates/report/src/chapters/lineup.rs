//! The section that sets the kept models beside the study's own.

use ardoise_engine::lineup::SideBySide;
use ardoise_text::tr;

use crate::{Document, plots};

pub fn side_by_side(document: &mut Document, lineup: &SideBySide) {
    let lang = document.lang;
    document.section("Comparison of models", "Comparaison des modèles");
    let count = lineup.models.len();
    let table = document.next_table();
    let current = lineup.models.iter().filter(|model| model.is_current).map(|model| lang.quote(&model.title(lang)));
    let current: String = current.collect();
    document.say(tr!(
        lang,
        "{table} sets {count} models side by side. The rest of this report is about {current}.",
        "Le {table} met {count} modèles côte à côte. Le reste de ce rapport porte sur {current}."
    ));
    lineup.cautions(lang).into_iter().for_each(|caution| document.say(caution));
    document.table(lineup.grid(lang));
    lineup.notes(lang).into_iter().for_each(|note| document.note(note));
    let table = document.next_table();
    let findings = lineup.findings(lang).join(" ");
    document.say(tr!(
        lang,
        "Nested models are compared by their likelihood ratio, and others by DeLong’s test of their AUCs ({table}). \
         {findings}",
        "Les modèles emboîtés se comparent par leur rapport de vraisemblance, et les autres par le test de DeLong sur \
         leurs AUC ({table}). {findings}"
    ));
    document.table(lineup.duels_grid(lang));
    plots::lineup::curves(lineup, lang).into_iter().for_each(|plot| document.chart(plot));
}
