//! What the figures mean, in words.

use ardoise_text::{Cell, Lang, Tone, tr};

use super::Report;
use crate::ChiSquare;

/// The level at which every test is read.
const ALPHA: f64 = 0.05;

/// A word with its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict(pub Tone, pub &'static str);

impl From<Verdict> for Cell {
    fn from(Verdict(tone, word): Verdict) -> Self {
        Self::Verdict(tone, word.into())
    }
}

impl Verdict {
    pub fn of_auc(auc: f64, lang: Lang) -> Self {
        match auc {
            ..0.7 => Self(Tone::Bad, lang.pick("Weak", "Faible")),
            ..0.8 => Self(Tone::Good, "Acceptable"),
            ..0.9 => Self(Tone::Good, "Excellent"),
            _ => Self(Tone::Caution, lang.pick("Check for leakage", "Fuite à vérifier")),
        }
    }

    pub fn of_significance(p_value: Option<f64>, lang: Lang) -> Self {
        match p_value {
            None => Self(Tone::Neutral, lang.pick("Not testable", "Non testable")),
            Some(..ALPHA) => Self(Tone::Good, lang.pick("Significant", "Significatif")),
            Some(_) => Self(Tone::Neutral, lang.pick("Not significant", "Non significatif")),
        }
    }

    pub fn of_calibration(test: Option<ChiSquare>, lang: Lang) -> Self {
        match test.map(|test| test.p_value) {
            None => Self::of_significance(None, lang),
            Some(..ALPHA) => Self(Tone::Caution, lang.pick("Poor fit", "Mal ajusté")),
            Some(_) => Self(Tone::Good, lang.pick("No misfit found", "Ajustement admis")),
        }
    }

    pub fn unreliable(lang: Lang) -> Self {
        Self(Tone::Bad, lang.pick("Unreliable", "Non fiable"))
    }
}

impl Report {
    pub fn title(&self, lang: Lang) -> String {
        let loans = lang.counted(self.rows_used, ["loan", "loans"], ["prêt", "prêts"]);
        let defaults = lang.counted(self.defaults, ["default", "defaults"], ["défaut", "défauts"]);
        tr!(lang, "Logistic model: {loans}, {defaults}", "Modèle logistique : {loans}, {defaults}")
    }

    pub fn is_reliable(&self) -> bool {
        self.converged && self.coefficients.iter().all(|coefficient| !coefficient.unreliable)
    }

    /// The model judged in two or three sentences.
    pub fn summary(&self, lang: Lang) -> String {
        if !self.is_reliable() {
            return tr!(
                lang,
                "Do not use this model as it stands: some of its estimates are unreliable.",
                "N’utilisez pas ce modèle en l’état : certaines estimations ne sont pas fiables."
            );
        }
        if self.tests.likelihood_ratio.is_none_or(|test| test.p_value >= ALPHA) {
            return tr!(
                lang,
                "These variables predict default no better than chance would.",
                "Ces variables ne prédisent pas le défaut mieux que le hasard."
            );
        }
        let ranking = match self.auc {
            ..0.7 => lang.pick("The model separates defaults from sound loans weakly.", "Le modèle sépare mal les défauts des prêts sains."),
            ..0.8 => lang.pick("The model separates defaults from sound loans acceptably.", "Le modèle sépare correctement les défauts des prêts sains."),
            ..0.9 => lang.pick("The model separates defaults from sound loans very well.", "Le modèle sépare très bien les défauts des prêts sains."),
            _ => lang.pick(
                "The model separates defaults unusually well: check that every variable was known before the default.",
                "Le modèle sépare les défauts étonnamment bien : vérifiez que chaque variable était connue avant le défaut.",
            ),
        };
        let calibration = match self.tests.hosmer_lemeshow.map(|test| test.p_value) {
            None => "",
            Some(..ALPHA) => lang.pick(
                "Its probabilities depart from the default rates observed. ",
                "Ses probabilités s’écartent des taux de défaut observés. ",
            ),
            Some(_) => lang.pick(
                "Its probabilities agree with the default rates observed. ",
                "Ses probabilités s’accordent avec les taux de défaut observés. ",
            ),
        };
        let caveat = lang.pick(
            "These figures come from the loans it was fitted on: expect less on new applicants.",
            "Ces chiffres viennent des prêts qui ont servi à l’estimer : attendez-vous à moins sur de nouveaux dossiers.",
        );
        format!("{ranking} {calibration}{caveat}")
    }
}
