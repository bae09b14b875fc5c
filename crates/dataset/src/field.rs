//! What a file of loans may say of each, and under which names.

use serde::{Deserialize, Serialize};

/// What is known of a field.
#[derive(Clone, Copy)]
struct Definition {
    /// Its usual heading.
    key: &'static str,
    /// In English and in French. A file may use either as a heading.
    labels: [&'static str; 2],
    /// Other headings that mean it.
    synonyms: &'static [&'static str],
    values: Values,
}

macro_rules! fields {
    ($($field:ident $name:literal $en:literal $fr:literal [$($other:literal)*] $values:expr;)*) => {
        /// Something that a book of loans may say of each.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "snake_case")]
        pub enum Field { $(#[doc = concat!($en, ".")] $field,)* }

        const TABLE: &[Definition] = &[$(Definition { key: $name, labels: [$en, $fr], synonyms: &[$($other),*], values: $values },)*];
    };
}

fields! {
    Id "id" "Reference" "Référence" ["loan" "prêt" "account" "compte" "name" "nom"] Values::Text;
    Grade "grade" "Grade" "Note" [] Values::Text;
    Segment "segment" "Segment" "Segment" [] Values::Text;
    Class "class" "Basel class" "Classe de Bâle" ["classe"] Values::Text;
    Rating "rating" "Agency rating" "Notation externe" ["notation"] Values::Text;
    Pd "pd" "PD" "PD" [] Values::Share(1.0);
    Lgd "lgd" "LGD" "LGD" ["pcd"] Values::Share(1.0);
    Ead "ead" "EAD" "EAD" ["exposure" "exposition"] Values::Amount;
    Drawn "drawn" "Drawn amount" "Montant utilisé" ["outstanding" "encours" "utilisé" "balance" "amount" "montant"] Values::Amount;
    Undrawn "undrawn" "Undrawn amount" "Montant non utilisé" ["non utilisé"] Values::Amount;
    Ccf "ccf" "CCF" "CCF" [] Values::Share(1.0);
    Commitment "commitment" "Kind of commitment" "Type d’engagement" [] Values::Text;
    Maturity "maturity" "Maturity in years" "Maturité en années" ["maturité"] Values::Scaled(50.0, Unit::Months);
    Turnover "turnover" "Turnover in € million" "Chiffre d’affaires en M€" ["chiffre d'affaires"] Values::Scaled(1e5, Unit::Euros);
    Ltv "ltv" "Loan to value" "Quotité" [] Values::Scaled(5.0, Unit::Percent);
    DaysPastDue "days_past_due" "Days past due" "Jours de retard" ["dpd"] Values::Amount;
    BestEstimate "best_estimate" "Expected loss rate in default" "Taux de perte attendu en défaut" ["elbe"] Values::Share(1.0);
    RiskWeight "risk_weight" "Own risk weight" "Pondération propre" ["pondération"] Values::Share(12.5);
    Rate "rate" "Interest rate" "Taux d’intérêt" ["taux"] Values::Scaled(1.0, Unit::Percent);
    Margin "margin" "Yearly margin" "Marge annuelle" ["marge"] Values::Signed;
    Months "months" "Months left" "Mois restants" ["mois"] Values::Amount;
    Repayment "repayment" "Repayment" "Remboursement" [] Values::Text;
    PdOrigination "pd_origination" "PD at origination" "PD à l’octroi" [] Values::Share(1.0);
    Stage "stage" "Stage override" "Phase imposée" ["stage_override" "override" "phase"] Values::Amount;
    MonthsOnBook "months_on_book" "Months on book" "Mois écoulés" [] Values::Amount;
}

/// What the cells of a field may hold.
#[derive(Clone, Copy, PartialEq)]
pub enum Values {
    /// A label.
    Text,
    /// Not negative.
    Amount,
    /// Any number.
    Signed,
    /// From 0 to this.
    Share(f64),
    /// Not negative. Beyond this, the column is more likely in that other unit.
    Scaled(f64, Unit),
}

/// The user's answer about a column whose unit is in doubt.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unit {
    /// The field's own.
    Plain,
    /// A hundred to one.
    Percent,
    /// Twelve to a year.
    Months,
    /// A million to one.
    Euros,
}

impl Unit {
    /// How many of this unit make one of the field's.
    pub fn divisor(self) -> f64 {
        [1.0, 100.0, 12.0, 1e6][self as usize]
    }

    /// Its name in the command's options.
    pub fn key(self) -> &'static str {
        ["plain", "percent", "months", "euros"][self as usize]
    }
}

impl Field {
    /// How many fields there are.
    pub const COUNT: usize = TABLE.len();

    /// Its usual heading, and its name in the command's options.
    pub fn key(self) -> &'static str {
        TABLE[self as usize].key
    }

    /// Its English and French labels.
    pub(crate) fn labels(self) -> [&'static str; 2] {
        TABLE[self as usize].labels
    }

    /// Every heading that means it.
    pub fn headings(self) -> impl Iterator<Item = &'static str> {
        let Definition { key, labels, synonyms, .. } = TABLE[self as usize];
        [key].into_iter().chain(labels).chain(synonyms.iter().copied())
    }

    /// What its cells may hold.
    pub fn values(self) -> Values {
        TABLE[self as usize].values
    }

    /// The value beyond which its column looks to be in another unit, and that unit.
    pub fn doubt(self) -> Option<(f64, Unit)> {
        match self.values() {
            Values::Share(most) => Some((most, Unit::Percent)),
            Values::Scaled(most, unit) => Some((most, unit)),
            _ => None,
        }
    }
}
