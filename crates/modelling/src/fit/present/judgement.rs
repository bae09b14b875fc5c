//! A judgement in words.

use ardoise_text::{Lang, Tone, tr};

use super::verdict::Verdict;
use crate::fit::judgement::{Judgement, PdFit, Trial, WEAK_AUC};

impl Judgement {
    /// A verdict on one of the model's figures, which must not reassure unless the model stands.
    pub fn tempered(&self, verdict: Verdict, lang: Lang) -> Verdict {
        if self.stands { verdict } else { verdict.in_doubt(lang) }
    }

    /// Each AUC under its name.
    pub fn figures(&self, lang: Lang) -> String {
        let figure = |trial: &Trial| {
            let name = trial.basis.auc_name(lang);
            let auc = lang.fixed(trial.auc, 3);
            tr!(lang, "{name}: {auc}.", "{name} : {auc}.")
        };
        [&self.training].into_iter().chain(self.unseen()).map(figure).collect::<Vec<_>>().join(" ")
    }

    /// How well it ranks loans and how near its PDs are, the bad news first.
    pub(super) fn performance(&self, lang: Lang) -> String {
        if !self.informative {
            return tr!(
                lang,
                "These variables predict default no better than chance would.",
                "Ces variables ne prédisent pas le défaut mieux que le hasard."
            );
        }
        let findings = [Some(self.ranking(lang)), self.calibration(lang), self.fall(lang)];
        let mut findings: Vec<(Tone, String)> = findings.into_iter().flatten().collect();
        findings.sort_by_key(|(tone, _)| *tone == Tone::Good);
        findings.into_iter().map(|(_, sentence)| sentence).collect::<Vec<_>>().join(" ")
    }

    fn ranking(&self, lang: Lang) -> (Tone, String) {
        let Some(trial) = self.worst_ranking() else {
            let untested = tr!(
                lang,
                "The model has not been tested on new loans: expect less of it there than on the training rows.",
                "Le modèle n’a pas été testé sur de nouveaux prêts : attendez-en moins que sur les lignes \
                 d’apprentissage."
            );
            return (Tone::Caution, untested);
        };
        let on = trial.basis.place(lang);
        let sentence = match trial.auc {
            ..WEAK_AUC => tr!(
                lang,
                "The model separates defaults from sound loans weakly {on}.",
                "Pouvoir discriminant faible {on}."
            ),
            ..0.8 => tr!(
                lang,
                "The model separates defaults from sound loans acceptably {on}.",
                "Pouvoir discriminant acceptable {on}."
            ),
            ..0.9 => tr!(
                lang,
                "The model separates defaults from sound loans very well {on}.",
                "Pouvoir discriminant excellent {on}."
            ),
            _ => tr!(
                lang,
                "The model separates defaults unusually well {on}: check that every variable was known before the \
                 default.",
                "Pouvoir discriminant étonnamment élevé {on} : vérifiez que chaque variable était connue avant le \
                 défaut."
            ),
        };
        (Verdict::of_auc(trial.auc, lang).0, sentence)
    }

    fn calibration(&self, lang: Lang) -> Option<(Tone, String)> {
        let (fit, trial) = self.pd_fit()?;
        let on = trial.basis.place(lang);
        if fit == PdFit::Good {
            let agree = tr!(
                lang,
                "Its PDs agree with the default rates observed {on}.",
                "Ses PD s’accordent avec les taux de défaut observés {on}."
            );
            return Some((Tone::Good, agree));
        }
        let level = trial.level_gap.map(|gap| {
            let [pd, rate] = gap.map(|share| lang.percent(share, 2));
            tr!(lang, ": {pd} predicted, {rate} observed", " : {pd} prévus, {rate} observés")
        });
        let level = level.unwrap_or_default();
        let mut sentence = tr!(
            lang,
            "The PDs depart from the default rates observed {on}{level}.",
            "Les PD s’écartent des taux de défaut observés {on}{level}."
        );
        if self.shifted {
            sentence += lang.pick(
                " They were calibrated to a long-run rate, not to these loans.",
                " Elles ont été calibrées sur un taux de long terme, et non sur ces prêts.",
            );
        }
        Some((Tone::Caution, sentence))
    }

    fn fall(&self, lang: Lang) -> Option<(Tone, String)> {
        let places: Vec<String> = self.falls().map(|trial| trial.basis.place(lang)).collect();
        let on = lang.list(&places);
        let sentence = tr!(
            lang,
            "The AUC is markedly lower {on} than on the training rows.",
            "L’AUC est nettement plus basse {on} que sur les lignes d’apprentissage."
        );
        (!places.is_empty()).then_some((Tone::Caution, sentence))
    }
}
