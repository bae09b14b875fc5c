//! A contest in a sentence and in a table.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::comparison::gap_verdict;
use crate::challenge::{ModelKind, Standing, Standings};

impl ModelKind {
    /// What it is called in a contest where the study's model is of the kind `own`.
    pub(super) fn among(self, own: Self, lang: Lang) -> String {
        let kind = self.label(lang);
        if self == own { tr!(lang, "{kind} (this study)", "{kind} (cette étude)") } else { kind.into() }
    }
}

impl Standings {
    /// What a model is called. The study's own says so.
    pub fn label(&self, standing: &Standing, lang: Lang) -> String {
        standing.kind.among(self.models[0].kind, lang)
    }

    /// Which models clearly beat the study's own, and on how many loans.
    pub fn summary(&self, lang: Lang) -> String {
        let better = self.models.iter().filter(|standing| self.is_better(standing) == Some(true));
        let better: Vec<String> = better.map(|standing| standing.kind.label(lang).to_lowercase()).collect();
        let verdict = match lang.list(&better) {
            _ if self.models.iter().all(|standing| standing.p_value.is_none()) => tr!(
                lang,
                "No other model could be tested against this study’s.",
                "Aucun autre modèle n’a pu être testé face à celui de l’étude."
            ),
            names if names.is_empty() => tr!(
                lang,
                "No other model is clearly better than this study’s.",
                "Aucun autre modèle ne fait nettement mieux que celui de l’étude."
            ),
            names => tr!(
                lang,
                "Clearly better than this study’s model: {names}.",
                "Nettement mieux que le modèle de l’étude : {names}."
            ),
        };
        let [loans, defaults] = [self.loans, self.defaults].map(|count| lang.brief(count));
        tr!(
            lang,
            "{verdict} All are judged on the same {loans} loans, of which {defaults} defaulted.",
            "{verdict} Tous sont jugés sur les mêmes {loans} prêts, dont {defaults} en défaut."
        )
    }

    /// One row a model, with its test against the study's own.
    pub fn grid(&self, lang: Lang) -> Grid {
        let auc = self.basis.auc_name(lang);
        let head = lang.pick(
            ["Model", &auc, "95% low", "95% high", "DeLong p-value", "Against this study’s"],
            ["Modèle", &auc, "Inf. 95 %", "Sup. 95 %", "p-valeur de DeLong", "Face à celui de l’étude"],
        );
        let row = |standing: &Standing| {
            let [low, high] = standing.auc_interval.map_or([None; 2], |ends| ends.map(Some));
            let mut cells = vec![Cell::Text(self.label(standing, lang))];
            cells.extend([Some(standing.auc), low, high].map(|figure| Cell::number(figure, Format::Fixed(3))));
            cells.push(Cell::number(standing.p_value, Format::PValue));
            cells.push(standing.p_value.map_or(Cell::Empty, |_| gap_verdict(self.is_better(standing), lang)));
            cells
        };
        Grid::new(lang.pick("Models on new loans", "Modèles sur de nouveaux prêts"), &head, self.models.iter().map(row))
    }
}
