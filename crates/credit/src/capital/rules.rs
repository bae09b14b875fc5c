//! The Basel Committee's figures, each with its paragraph.
//!
//! `§` refers to *International Convergence of Capital Measurement and Capital Standards* (June 2006), and
//! `CRE` and `RBC` to the Basel Framework.

use ardoise_text::{Cell, Format, Grid, Lang};
use serde::{Deserialize, Serialize};

use super::{AgencyRating, Class, Commitment};

/// Which Basel accord applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Rules {
    /// The comprehensive version of June 2006.
    #[default]
    Basel2,
    /// The Basel Framework, with the final reforms of 2017.
    Basel3,
}

/// One table of an accord.
pub struct Sourced<const N: usize> {
    /// Its figures, in order. The methods of [`RuleSet`] give them by name.
    pub value: [f64; N],
    /// Its paragraphs. Empty where the accord has no such rule.
    pub source: &'static str,
}

/// The tables of one accord. Each field has a method of the same name that picks a figure from it.
pub struct RuleSet {
    /// By rating: AAA to AA−, A, BBB, BB, B, below, unrated.
    pub sovereign: Sourced<7>,
    /// By rating, as for sovereigns.
    pub bank: Sourced<7>,
    /// By rating, as for sovereigns.
    pub corporate: Sourced<7>,
    /// An unrated firm with a turnover of at most €50 million.
    pub small_firm: Sourced<1>,
    /// Any retail loan, then a transactor's.
    pub retail: Sourced<2>,
    /// Up to each of [`LOAN_TO_VALUE`], beyond, and unknown.
    pub mortgage: Sourced<7>,
    /// With provisions under 20 %, with more, and secured on a home.
    pub defaulted: Sourced<3>,
    /// By [`Commitment`].
    pub standard_ccf: Sourced<3>,
    /// By [`Commitment`], under the foundation approach.
    pub irb_ccf: Sourced<3>,
    /// By [`Class`]. Basel sets no LGD for retail, where 45 % is our assumption.
    pub lgd: Sourced<7>,
    /// The least PD that the IRB formula takes, by [`Class`].
    pub pd_floor: Sourced<7>,
    /// The floors of unsecured loans, but for mortgages.
    pub lgd_floor: Sourced<7>,
    /// In years: the least, the one assumed, the most.
    pub maturity: Sourced<3>,
    /// Multiplies IRB weights, if asked.
    pub scaling: Sourced<1>,
    /// The share of standardised assets below which IRB assets do not count.
    pub output_floor: Sourced<1>,
}

/// The top of each band of loan to value but the last, which has none.
pub const LOAN_TO_VALUE: [f64; 5] = [0.5, 0.6, 0.8, 0.9, 1.0];

/// The standardised weights of a mortgage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MortgageWeights {
    /// Up to each of [`LOAN_TO_VALUE`], then beyond.
    pub by_ltv: [f64; 6],
    /// When the loan to value is unknown.
    pub without_ltv: f64,
}

impl MortgageWeights {
    pub(super) fn at(&self, loan_to_value: Option<f64>) -> f64 {
        let band = |ratio: f64| LOAN_TO_VALUE.iter().filter(|&&top| ratio > top).count();
        loan_to_value.map_or(self.without_ltv, |ratio| self.by_ltv[band(ratio)])
    }
}

/// The standardised weights of retail loans other than mortgages.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RetailWeights {
    /// For all but transactors.
    pub usual: f64,
    /// For revolving credit that is repaid in full every month.
    pub transactor: f64,
}

/// The standardised weights of a loan in default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DefaultedWeights {
    /// With provisions under 20 %.
    pub bare: f64,
    /// With provisions of 20 % or more.
    pub provisioned: f64,
    /// Secured on a home, whatever its provisions.
    pub secured: f64,
}

/// The maturities of the IRB formula, in years.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Maturities {
    /// A shorter loan counts as this.
    pub shortest: f64,
    /// For a loan that gives none.
    pub assumed: f64,
    /// A longer loan counts as this.
    pub longest: f64,
}

fn by_rating(table: &Sourced<7>, rating: Option<AgencyRating>) -> f64 {
    let [rated @ .., unrated] = table.value;
    rating.map_or(unrated, |rating| rated[rating.bucket()])
}

impl RuleSet {
    /// The standardised weight of a sovereign, rated or not.
    pub fn sovereign(&self, rating: Option<AgencyRating>) -> f64 {
        by_rating(&self.sovereign, rating)
    }

    /// The standardised weight of a bank, rated or not.
    pub fn bank(&self, rating: Option<AgencyRating>) -> f64 {
        by_rating(&self.bank, rating)
    }

    /// The standardised weight of a firm, unless it is both small and unrated.
    pub fn corporate(&self, rating: Option<AgencyRating>) -> f64 {
        by_rating(&self.corporate, rating)
    }

    /// The standardised weight of a small unrated firm.
    pub fn small_firm(&self) -> f64 {
        self.small_firm.value[0]
    }

    /// The standardised weights of retail loans.
    pub fn retail(&self) -> RetailWeights {
        let [usual, transactor] = self.retail.value;
        RetailWeights { usual, transactor }
    }

    /// The standardised weights of mortgages.
    pub fn mortgage(&self) -> MortgageWeights {
        let [by_ltv @ .., without_ltv] = self.mortgage.value;
        MortgageWeights { by_ltv, without_ltv }
    }

    /// The standardised weights of loans in default.
    pub fn defaulted(&self) -> DefaultedWeights {
        let [bare, provisioned, secured] = self.defaulted.value;
        DefaultedWeights { bare, provisioned, secured }
    }

    /// The share of an undrawn amount that counts under the standardised approach.
    pub fn standard_ccf(&self, commitment: Commitment) -> f64 {
        self.standard_ccf.value[commitment as usize]
    }

    /// The share of an undrawn amount that counts under IRB, for a loan that gives none.
    pub fn irb_ccf(&self, commitment: Commitment) -> f64 {
        self.irb_ccf.value[commitment as usize]
    }

    /// The LGD of a loan that gives none.
    pub fn lgd(&self, class: Class) -> f64 {
        self.lgd.value[class as usize]
    }

    /// The least PD that the IRB formula takes.
    pub fn pd_floor(&self, class: Class) -> f64 {
        self.pd_floor.value[class as usize]
    }

    /// The least LGD that the IRB formula takes.
    pub fn lgd_floor(&self, class: Class) -> f64 {
        self.lgd_floor.value[class as usize]
    }

    /// The bounds on a loan's maturity, and the one assumed.
    pub fn maturity(&self) -> Maturities {
        let [shortest, assumed, longest] = self.maturity.value;
        Maturities { shortest, assumed, longest }
    }

    /// What multiplies IRB weights, if asked: 1 where the accord has no such factor.
    pub fn scaling(&self) -> f64 {
        self.scaling.value[0]
    }

    /// The least share of standardised assets that IRB assets count for: 0 where the accord has no floor.
    pub fn output_floor(&self) -> f64 {
        self.output_floor.value[0]
    }
}

const fn from<const N: usize>(source: &'static str, value: [f64; N]) -> Sourced<N> {
    Sourced { value, source }
}

static BASEL2: RuleSet = RuleSet {
    sovereign: from("§53", [0.0, 0.2, 0.5, 1.0, 1.0, 1.5, 1.0]),
    bank: from("§63, option 2", [0.2, 0.5, 0.5, 1.0, 1.0, 1.5, 0.5]),
    corporate: from("§66", [0.2, 0.5, 1.0, 1.0, 1.5, 1.5, 1.0]),
    small_firm: from("§66", [1.0]),
    retail: from("§69", [0.75; 2]),
    mortgage: from("§72", [0.35; 7]),
    defaulted: from("§75, §78", [1.5, 1.0, 1.0]),
    standard_ccf: from("§83", [0.0, 0.2, 0.5]),
    irb_ccf: from("§312", [0.0, 0.75, 0.75]),
    lgd: from("§287", [0.45; 7]),
    pd_floor: from("§285, §331", [0.0003, 0.0003, 0.0, 0.0003, 0.0003, 0.0003, 0.0003]),
    lgd_floor: from("", [0.0; 7]),
    maturity: from("§318, §320", [1.0, 2.5, 5.0]),
    scaling: from("§44", [1.06]),
    output_floor: from("", [0.0]),
};

static BASEL3: RuleSet = RuleSet {
    sovereign: from("CRE20.7", [0.0, 0.2, 0.5, 1.0, 1.0, 1.5, 1.0]),
    bank: from("CRE20.18, CRE20.21 (grade B)", [0.2, 0.3, 0.5, 1.0, 1.0, 1.5, 0.75]),
    corporate: from("CRE20.43", [0.2, 0.5, 0.75, 1.0, 1.5, 1.5, 1.0]),
    small_firm: from("CRE20.47", [0.85]),
    retail: from("CRE20.68", [0.75, 0.45]),
    mortgage: from("CRE20.82, CRE20.89", [0.2, 0.25, 0.3, 0.4, 0.5, 0.7, 0.75]),
    defaulted: from("CRE20.106, CRE20.107", [1.5, 1.0, 1.0]),
    standard_ccf: from("CRE20.98, CRE20.100", [0.1, 0.4, 0.4]),
    irb_ccf: from("CRE32.33", [0.1, 0.4, 0.4]),
    lgd: from("CRE32.6", [0.4, 0.45, 0.45, 0.45, 0.45, 0.45, 0.45]),
    pd_floor: from("CRE32.4, CRE32.58", [0.0005, 0.0005, 0.0, 0.0005, 0.001, 0.0005, 0.0005]),
    lgd_floor: from("CRE32.16, CRE32.58", [0.25, 0.0, 0.0, 0.05, 0.5, 0.3, 0.5]),
    maturity: from("CRE32.44, CRE32.46", [1.0, 2.5, 5.0]),
    scaling: from("", [1.0]),
    output_floor: from("RBC20.4", [0.725]),
};

impl Rules {
    /// The accord's figures.
    pub fn set(self) -> &'static RuleSet {
        if self == Self::Basel2 { &BASEL2 } else { &BASEL3 }
    }

    /// What a reader calls the accord.
    pub fn name(self, lang: Lang) -> &'static str {
        lang.pick(["Basel II", "Basel III"], ["Bâle II", "Bâle III"])[self as usize]
    }

    /// Every figure of the rule set.
    pub fn grid(self, lang: Lang) -> Grid {
        let set = self.set();
        let mut rows = Vec::new();
        let mut add = |[en, fr]: [&str; 2], cases: &[&str], values: &[f64], source: &str, format| {
            for (case, &value) in cases.iter().zip(values).filter(|_| !source.is_empty()) {
                rows.push(vec![
                    Cell::text(lang.pick(en, fr)),
                    Cell::text(*case),
                    Cell::Number(value, format),
                    Cell::text(source),
                ]);
            }
        };
        macro_rules! add {
            ($rule:ident, $en:literal, $fr:literal, $cases:expr) => {
                add!($rule, $en, $fr, $cases, Format::Percent(2))
            };
            ($rule:ident, $en:literal, $fr:literal, $cases:expr, $format:expr) => {
                add([$en, $fr], &$cases, &set.$rule.value, set.$rule.source, $format)
            };
        }
        let unrated = lang.pick("unrated", "non noté");
        let ratings = ["AAA – AA−", "A", "BBB", "BB", "B", "< B−", unrated];
        let classes = Class::ALL.map(|class| class.name(lang));
        let commitments = Commitment::ALL.map(|kind| kind.name(lang));
        let ratios = ["≤ 50 %", "≤ 60 %", "≤ 80 %", "≤ 90 %", "≤ 100 %", "> 100 %", lang.pick("unknown", "inconnue")];
        let defaults = ["provisions < 20 %", "provisions ≥ 20 %", Class::Mortgage.name(lang)];
        add!(sovereign, "Weight of a sovereign", "Pondération d’un souverain", ratings);
        add!(bank, "Weight of a bank", "Pondération d’une banque", ratings);
        add!(corporate, "Weight of a firm", "Pondération d’une entreprise", ratings);
        add!(small_firm, "Weight of a small firm", "Pondération d’une PME", [unrated]);
        add!(
            retail,
            "Weight of a retail loan",
            "Pondération d’un prêt de détail",
            [Class::Retail.name(lang), Class::Transactor.name(lang)]
        );
        add!(mortgage, "Weight of a mortgage, by loan to value", "Pondération de l’immobilier, par quotité", ratios);
        add!(defaulted, "Weight of a loan in default", "Pondération d’un prêt en défaut", defaults);
        add!(standard_ccf, "Standardised CCF", "CCF standard", commitments);
        add!(irb_ccf, "IRB CCF", "CCF en IRB", commitments);
        add!(lgd, "LGD", "LGD", [Class::Corporate, Class::Bank, Class::Sovereign].map(|class| class.name(lang)));
        add!(pd_floor, "PD floor", "Plancher de PD", classes);
        add!(lgd_floor, "LGD floor", "Plancher de LGD", classes);
        let maturities = ["minimum", lang.pick("assumed", "supposée"), "maximum"];
        add!(maturity, "Maturity in years", "Maturité en années", maturities, Format::Fixed(2));
        add!(scaling, "Scaling factor", "Facteur scalaire", [""], Format::Fixed(2));
        add!(output_floor, "Output floor", "Plancher de fonds propres", [""]);
        let head = lang.pick(["Rule", "Case", "Figure", "Paragraph"], ["Règle", "Cas", "Valeur", "Paragraphe"]);
        Grid::new(self.name(lang), &head, rows)
    }
}
