//! The table of a screening, and why a filter left a variable out.

use ardoise_text::{Cell, Format, Grid, Lang, Text, Tone, tr};

use crate::screen::{Rejection, Screened, Screening};

impl From<Rejection> for Text {
    fn from(rejection: Rejection) -> Self {
        Self::both(|lang| {
            let beyond =
                |name, value, sign, limit| format!("{name} {} {sign} {}", lang.fixed(value, 4), lang.brief(limit));
            match &rejection {
                Rejection::Iv { iv, least } => beyond("IV", *iv, '<', *least),
                Rejection::PValue { p_value, most } => beyond("p", *p_value, '≥', *most),
                Rejection::Auc { auc, least } => beyond("AUC", *auc, '≤', *least),
                Rejection::Eta { eta, least } => beyond("η", *eta, '<', *least),
                Rejection::Correlated { other, rho } => {
                    let other = lang.quote(other);
                    let rho = lang.fixed(*rho, 2);
                    tr!(
                        lang,
                        "Spearman {rho} with {other}, which is kept",
                        "Spearman de {rho} avec {other}, qui est gardée"
                    )
                }
            }
        })
    }
}

impl Screening {
    /// One row a variable.
    pub fn grid(&self, lang: Lang) -> Grid {
        let head = lang.pick(
            [
                "Variable",
                "Label",
                "IV",
                "AUC",
                "Accuracy ratio",
                "Wald χ²",
                "p-value",
                "η",
                "χ²",
                "df",
                "p of χ²",
                "Missing",
                "Effect",
                "Left out",
            ],
            [
                "Variable",
                "Libellé",
                "IV",
                "AUC",
                "Ratio de précision",
                "χ² de Wald",
                "p-valeur",
                "η",
                "χ²",
                "ddl",
                "p du χ²",
                "Manquants",
                "Effet",
                "Écartée",
            ],
        );
        let row = |variable: &Screened| {
            let effect = variable
                .direction
                .map(|direction| (direction.name(lang), variable.expected.map(|expected| expected == direction)));
            let three = |figure: Option<f64>| Cell::number(figure, Format::Fixed(3));
            vec![
                Cell::text(&variable.name),
                variable.label.clone().map_or(Cell::Empty, Cell::Text),
                three(Some(variable.iv)),
                three(variable.auc),
                three(variable.accuracy_ratio),
                Cell::number(variable.wald, Format::Fixed(1)),
                Cell::number(variable.p_value, Format::PValue),
                three(variable.eta),
                Cell::number(variable.chi_square, Format::Fixed(1)),
                variable.chi_square_df.map_or(Cell::Empty, Cell::count),
                Cell::number(variable.chi_square_p_value, Format::PValue),
                Cell::number(variable.missing_share, Format::Percent(1)),
                match effect {
                    None => Cell::Empty,
                    Some((name, None)) => Cell::text(name),
                    Some((name, Some(true))) => {
                        Cell::Verdict(Tone::Good, tr!(lang, "{name}, as expected", "{name}, comme attendu"))
                    }
                    Some((name, Some(false))) => {
                        Cell::Verdict(Tone::Caution, tr!(lang, "{name}, unexpected", "{name}, inattendu"))
                    }
                },
                variable.dropped.as_ref().map_or(Cell::Empty, |why| Cell::text(why.get(lang))),
            ]
        };
        Grid::new(lang.pick("Screening", "Analyse univariée"), &head, self.variables.iter().map(row))
            .without_empty_columns()
    }
}
