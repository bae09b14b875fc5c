//! A comparison in a sentence and in a table.

use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::basis::Basis;
use crate::challenge::{Comparison, Contender};
use crate::kind::ModelKind;

/// The word for a tested gap between two AUCs, given which way it goes if it is significant.
pub(super) fn gap_verdict(is_better: Option<bool>, lang: Lang) -> Cell {
    match is_better {
        Some(true) => Cell::Verdict(Tone::Good, tr!(lang, "Better", "Meilleur")),
        Some(false) => Cell::Verdict(Tone::Bad, tr!(lang, "Worse", "Moins bon")),
        None => Cell::Verdict(Tone::Neutral, tr!(lang, "No clear gap", "Pas d’écart net")),
    }
}

impl Contender {
    /// The name of its kind of model.
    pub fn label(&self, lang: Lang) -> &'static str {
        let kind = ModelKind::compared().into_iter().find(|kind| kind.key() == self.name);
        kind.unwrap_or(ModelKind::Logit).label(lang)
    }
}

impl Comparison {
    /// Which models clearly beat the logistic one, and on how many loans.
    pub fn summary(&self, lang: Lang) -> String {
        let rows = lang.rows(self.rows);
        let defaults = lang.counted(self.defaults, ["default", "defaults"], ["défaut", "défauts"]);
        let ahead: Vec<String> = self
            .models
            .iter()
            .filter(|contender| self.standing(contender) == Some(true))
            .map(|contender| contender.label(lang).to_lowercase())
            .collect();
        let verdict = match lang.list(&ahead) {
            _ if self.models.iter().all(|contender| contender.p_value.is_none()) => tr!(
                lang,
                "No model could be tested against the logistic one.",
                "Aucun modèle n’a pu être testé face au logistique."
            ),
            names if names.is_empty() => tr!(
                lang,
                "No model is clearly better than the logistic one.",
                "Aucun modèle ne fait nettement mieux que le logistique."
            ),
            names => tr!(
                lang,
                "Clearly better than the logistic model: {names}.",
                "Nettement mieux que le modèle logistique : {names}."
            ),
        };
        tr!(
            lang,
            "{verdict} All are judged on the same test sample: {rows}, {defaults}.",
            "{verdict} Tous sont jugés sur le même échantillon test : {rows}, {defaults}."
        )
    }

    /// Each model's classification matrices.
    pub fn classification_grids(&self, lang: Lang) -> Vec<Grid> {
        self.models.iter().map(|model| model.classification.grid(model.label(lang), &Basis::TestSample, lang)).collect()
    }

    /// One row a model, with its test against the logistic one.
    pub fn grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Model", "AUC", "95% low", "95% high", "DeLong p-value", "Against logistic"],
            ["Modèle", "AUC", "Inf. 95 %", "Sup. 95 %", "p-valeur de DeLong", "Face au logistique"],
        );
        let row = |contender: &Contender| {
            let [low, high] = contender.auc_interval.map_or([None; 2], |ends| ends.map(Some));
            let [auc, low, high] =
                [Some(contender.auc), low, high].map(|figure| Cell::number(figure, Format::Fixed(3)));
            let verdict = contender.p_value.map_or(Cell::Empty, |_| gap_verdict(self.standing(contender), lang));
            vec![
                Cell::text(contender.label(lang)),
                auc,
                low,
                high,
                Cell::number(contender.p_value, Format::PValue),
                verdict,
            ]
        };
        Grid::new(
            lang.pick("Models on the test sample", "Modèles sur l’échantillon test"),
            &head,
            self.models.iter().map(row),
        )
    }
}
