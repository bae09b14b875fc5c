//! The chart of a contest between kinds of model.

use ardoise_chart::{Ink, Mark, Plot};
use ardoise_engine::challenge::Standings;
use ardoise_text::Lang;

use super::fit::roc_frame;

const INKS: [Ink; 6] = [Ink::Accent, Ink::Second, Ink::Muted, Ink::Fourth, Ink::Third, Ink::Text];

/// Each model's ROC curve on new loans.
pub fn curves(standings: &Standings, lang: Lang) -> Plot {
    let mut plot = roc_frame(lang.pick("Curves of all the models", "Courbes de tous les modèles"), lang);
    plot.height = 460.0;
    plot.description = standings.summary(lang);
    for (standing, ink) in standings.models.iter().zip(INKS) {
        let label = standings.label(standing, lang);
        let hint = format!("{label}, {} {}", standings.basis.auc_name(lang), lang.fixed(standing.auc, 3));
        plot.legend.push((ink, label));
        plot.hints.extend(standing.roc.iter().map(|&point| (point, hint.clone())));
        plot.marks.push(Mark::Line(standing.roc.clone(), ink));
    }
    plot
}
