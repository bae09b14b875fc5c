//! The chart of kept models.

use ardoise_chart::{Ink, Mark, Plot};
use ardoise_engine::lineup::SideBySide;
use ardoise_text::Lang;

use super::fit::roc_frame;

/// Neighbours differ most, since their curves nearly coincide.
const INKS: [Ink; 6] = [Ink::Fourth, Ink::Accent, Ink::Third, Ink::Second, Ink::Muted, Ink::Text];

/// Each model's ROC curve on new loans, unless none could be tested.
pub fn curves(lineup: &SideBySide, lang: Lang) -> Option<Plot> {
    let mut plot = roc_frame(lang.pick("Curves on new loans", "ROC, nouveaux prêts"), lang);
    for (model, ink) in lineup.models.iter().zip(INKS.into_iter().cycle()) {
        let Some(auc) = model.new_loans_auc else { continue };
        let label = format!("{}, AUC {}", model.title(lang), lang.fixed(auc, 3));
        plot.description += &format!("{label}. ");
        plot.hints.extend(model.roc.iter().map(|&point| (point, label.clone())));
        plot.legend.push((ink, label));
        plot.marks.push(Mark::Line(model.roc.clone(), ink));
    }
    (!plot.legend.is_empty()).then_some(plot)
}
