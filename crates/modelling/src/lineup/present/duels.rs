//! The tests between models, as a table and as sentences.

use ardoise_text::{Cell, Format, Grid, Lang, Tone, tr};

use crate::fit::Verdict;
use crate::lineup::{Duel, Pair, SideBySide};

impl SideBySide {
    /// One row for each pair that was compared.
    pub fn duels_grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            ["Model", "Against", "Test", "χ²", "df", "p-value", "Verdict"],
            ["Modèle", "Face à", "Test", "χ²", "ddl", "p-valeur", "Verdict"],
        );
        let row = |pair: &Pair| {
            let [first, second] = pair.places.map(|place| self.models[place].title(lang));
            let (name, test) = match pair.duel {
                Duel::Nested { test, .. } => (lang.pick("Likelihood ratio", "Rapport de vraisemblance"), Some(test)),
                Duel::DeLong { test, .. } => ("DeLong", Some(test)),
                Duel::OtherOutcome | Duel::NoCommonLoans => ("—", None),
            };
            let p_value = test.map(|test| test.p_value);
            vec![
                Cell::Text(second),
                Cell::Text(first),
                Cell::text(name),
                Cell::number(test.map(|test| test.statistic), Format::Fixed(3)),
                test.map_or(Cell::Empty, |test| Cell::count(test.df)),
                Cell::number(p_value, Format::PValue),
                // A significant gap is no good news for the worse model.
                Cell::Verdict(Tone::Neutral, Verdict::of_significance(p_value, lang).1.into()),
            ]
        };
        Grid::new(lang.pick("Tests between models", "Tests entre modèles"), &head, self.pairs.iter().map(row))
    }

    /// What each test of the current model says.
    pub fn findings(&self, lang: Lang) -> Vec<String> {
        let is_current = |pair: &&Pair| pair.places.iter().any(|&place| self.models[place].is_current);
        self.pairs.iter().filter(is_current).map(|pair| self.finding(pair, lang)).collect()
    }

    fn finding(&self, pair: &Pair, lang: Lang) -> String {
        let [first, second] = pair.places.map(|place| lang.quote(&self.models[place].title(lang)));
        let ordered = |second_leads: bool| if second_leads { [&second, &first] } else { [&first, &second] };
        let is_significant = |p_value| Verdict::of_significance(Some(p_value), lang).0 == Tone::Good;
        match pair.duel {
            Duel::Nested { test, second_is_larger } => {
                let [large, small] = ordered(second_is_larger);
                let p = lang.p_value(test.p_value);
                match is_significant(test.p_value) {
                    true => tr!(
                        lang,
                        "{large} fits significantly better than {small}, which is nested in it (likelihood ratio, {p}).",
                        "{large} s’ajuste significativement mieux que {small}, qui y est emboîté (rapport de \
                         vraisemblance, {p})."
                    ),
                    false => tr!(
                        lang,
                        "What {large} adds to {small} is not significant (likelihood ratio, {p}): the simpler model \
                         may do.",
                        "Ce que {large} ajoute à {small} n’est pas significatif (rapport de vraisemblance, {p}) : le \
                         modèle le plus simple peut suffire."
                    ),
                }
            }
            Duel::DeLong { test, gap, rows } => {
                let [better, worse] = ordered(gap > 0.0);
                let p = lang.p_value(test.p_value);
                let gap = lang.fixed(gap.abs(), 3);
                let rows = lang.rows(rows);
                match is_significant(test.p_value) {
                    true => tr!(
                        lang,
                        "On new loans, the AUC of {better} is significantly above that of {worse}, by {gap} (DeLong, on \
                         {rows} in common, {p}).",
                        "Sur de nouveaux prêts, l’AUC de {better} dépasse significativement celle de {worse}, de {gap} \
                         (DeLong, sur {rows} en commun, {p})."
                    ),
                    false => tr!(
                        lang,
                        "On new loans, the AUCs of {second} and {first} do not differ significantly (DeLong, on {rows} \
                         in common, {p}).",
                        "Sur de nouveaux prêts, les AUC de {second} et de {first} ne diffèrent pas significativement \
                         (DeLong, sur {rows} en commun, {p})."
                    ),
                }
            }
            Duel::OtherOutcome => tr!(
                lang,
                "{second} and {first} do not define default alike, or do not weigh loans alike, so none of their \
                 figures compare.",
                "{second} et {first} n’ont pas la même définition du défaut, ou pas la même pondération : aucun de \
                 leurs chiffres ne se compare."
            ),
            Duel::NoCommonLoans => tr!(
                lang,
                "{second} and {first} have too few new loans in common for a test.",
                "{second} et {first} ont trop peu de nouveaux prêts en commun pour un test."
            ),
        }
    }
}
