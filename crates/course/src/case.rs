//! The company, its accounts and its request. A teacher may change them all.

use ardoise_credit::{Invalid, typed};
use ardoise_text::Lang;
use serde::{Deserialize, Serialize};

/// External ratings, with the weights of the course's standardised table.
pub const RATINGS: [(&str, f64); 8] =
    [("AAA", 0.2), ("AA", 0.2), ("A", 0.5), ("BBB", 1.0), ("BB", 1.0), ("B", 1.0), ("CCC", 1.5), ("NR", 1.0)];

/// What the exercise is about. Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Case {
    /// Its name.
    pub company: String,
    /// One of [`RATINGS`].
    pub rating: String,
    /// As typed, in the order of [`Case::labels`].
    pub figures: [String; 12],
}

/// In euros.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accounts {
    /// The amount requested.
    pub loan: f64,
    /// The numerator and denominator of each ratio, in the order of the model's inputs.
    pub fractions: [[f64; 2]; 6],
}

impl Default for Case {
    /// Delsol, from the exercise "Risque de crédit et scoring" of the course Management Bancaire.
    fn default() -> Self {
        let figures = [
            "1 000 000",
            "17 972 907",
            "0",
            "1 860 656",
            "1 241 969",
            "0",
            "4 940",
            "1 197 743",
            "774 517",
            "67 812",
            "1 809 432",
            "12 397 068",
        ];
        Self { company: "Delsol".into(), rating: "A".into(), figures: figures.map(String::from) }
    }
}

impl Case {
    /// The name of each figure.
    pub fn labels(lang: Lang) -> [&'static str; 12] {
        lang.pick(
            [
                "Loan requested",
                "Turnover",
                "Subsidies",
                "Value added",
                "Staff costs",
                "Profit sharing",
                "Interest paid",
                "Pre-tax current result",
                "Net result",
                "Self-financing",
                "Equity",
                "Total assets",
            ],
            [
                "Prêt demandé",
                "Chiffre d’affaires",
                "Subventions",
                "Valeur ajoutée",
                "Charges de personnel",
                "Participation des salariés",
                "Intérêts versés",
                "Résultat courant avant impôt",
                "Résultat net",
                "Autofinancement",
                "Fonds propres",
                "Total de l’actif",
            ],
        )
    }

    /// How each ratio is defined.
    pub fn definitions(lang: Lang) -> [&'static str; 6] {
        lang.pick(
            [
                "equity / total assets",
                "interest paid / turnover",
                "self-financing / (turnover + subsidies)",
                "pre-tax current result / (turnover + subsidies)",
                "net result / turnover",
                "(staff costs + profit sharing) / value added",
            ],
            [
                "fonds propres / total de l’actif",
                "intérêts versés / chiffre d’affaires",
                "autofinancement / (chiffre d’affaires + subventions)",
                "résultat courant avant impôt / (chiffre d’affaires + subventions)",
                "résultat net / chiffre d’affaires",
                "(charges de personnel + participation) / valeur ajoutée",
            ],
        )
    }

    /// Reads the figures, or names the first that is not a number.
    pub fn accounts(&self, lang: Lang) -> Result<Accounts, Invalid> {
        let mut figures = [0.0; 12];
        for ((figure, text), label) in figures.iter_mut().zip(&self.figures).zip(Self::labels(lang)) {
            *figure = typed::number(text, lang)
                .ok_or_else(|| Invalid::NotANumber { place: label.into(), text: text.clone() })?;
        }
        let [loan, turnover, subsidies, added, staff, sharing, interest, current, net, financing, equity, assets] =
            figures;
        let income = turnover + subsidies;
        let fractions = [
            [equity, assets],
            [interest, turnover],
            [financing, income],
            [current, income],
            [net, turnover],
            [staff + sharing, added],
        ];
        Ok(Accounts { loan, fractions })
    }
}
