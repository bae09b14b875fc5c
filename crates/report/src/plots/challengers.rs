//! The charts of a contest between kinds of model.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::challenge::{ForestTuning, Standings};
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

/// A forest's out-of-bag error against the variables that it tries at each split.
pub fn tuning(tuning: &ForestTuning, lang: Lang) -> Plot {
    let counts = tuning.trials.iter().map(|trial| trial.variables.to_string()).collect();
    let mut plot = Plot::new(
        lang.pick("Out-of-bag error by variables per split", "Erreur hors sac selon les variables par nœud"),
        Axis::of_bands(lang.pick("Variables tried at a split", "Variables essayées par nœud"), counts),
        Axis::percent(lang.pick("Loans misclassified", "Prêts mal classés")),
        lang,
    );
    plot.description = tuning.summary(lang);
    plot.legend = vec![(Ink::Second, lang.pick("Lowest error", "Erreur la plus basse").into())];
    let points: Vec<[f64; 2]> = (0..).map(f64::from).zip(&tuning.trials).map(|(x, trial)| [x, trial.error]).collect();
    plot.marks.push(Mark::Line(points.clone(), Ink::Accent));
    for (point, trial) in points.into_iter().zip(&tuning.trials) {
        plot.marks.push(Mark::Dot(point, if *trial == tuning.best { Ink::Second } else { Ink::Accent }));
        plot.hints.push((point, format!("{} → {}", trial.variables, lang.percent(trial.error, 2))));
    }
    plot
}
