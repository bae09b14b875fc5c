//! The usual financial ratios, each with the effect on risk that theory expects.

use ardoise_credit::formula::Formula;
use ardoise_text::Lang;

use crate::Direction;
use crate::Direction::{Riskier, Safer};
use crate::step::Step;

/// A line of the accounts, in English and French.
pub type Item = [&'static str; 2];

const ASSETS: Item = ["assets", "actif"];
const EQUITY: Item = ["equity", "fonds propres"];
const TERM_DEBT: Item = ["term debt", "dettes à terme"];
const LIABILITIES: Item = ["liabilities", "total du passif"];
const INTEREST: Item = ["interest", "frais financiers"];
const TURNOVER: Item = ["turnover", "chiffre d’affaires"];
const NET_RESULT: Item = ["net result", "résultat net"];
const SHORT_DEBT: Item = ["short-term debt", "dettes à court terme"];

/// One item over another, or the logarithm of one alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ratio {
    /// The numerator, then any denominator.
    pub items: &'static [Item],
    /// What theory says that more of it does.
    pub expected: Direction,
}

const fn ratio(items: &'static [Item], expected: Direction) -> Ratio {
    Ratio { items, expected }
}

/// The ratios that the page offers.
pub const RATIOS: [Ratio; 17] = [
    ratio(&[ASSETS], Safer),
    ratio(&[EQUITY], Safer),
    ratio(&[TERM_DEBT, EQUITY], Riskier),
    ratio(&[TERM_DEBT, ["permanent capital", "capitaux permanents"]], Riskier),
    ratio(&[EQUITY, ["debt", "dettes"]], Safer),
    ratio(&[EQUITY, ASSETS], Safer),
    ratio(&[SHORT_DEBT, LIABILITIES], Riskier),
    ratio(&[["long-term debt", "dettes à long terme"], LIABILITIES], Riskier),
    ratio(&[INTEREST, TURNOVER], Riskier),
    ratio(&[INTEREST, ["operating surplus", "excédent brut d’exploitation"]], Riskier),
    ratio(&[NET_RESULT, EQUITY], Safer),
    ratio(&[NET_RESULT, ASSETS], Safer),
    ratio(&[NET_RESULT, TURNOVER], Safer),
    ratio(&[["working capital", "fonds de roulement"], ASSETS], Safer),
    ratio(&[["current assets", "actif circulant"], SHORT_DEBT], Safer),
    ratio(&[TURNOVER, ASSETS], Safer),
    ratio(&[["receivables", "créances clients"], TURNOVER], Riskier),
];

fn written(parts: &[String]) -> String {
    if parts.len() == 1 { format!("ln({})", parts[0]) } else { parts.join(" / ") }
}

impl Ratio {
    /// What the user must find a column for.
    pub fn item_names(&self, lang: Lang) -> Vec<String> {
        self.items.iter().map(|[en, fr]| lang.pick(en, fr).to_string()).collect()
    }

    /// The name of the column that it adds.
    pub fn name(&self, lang: Lang) -> String {
        written(&self.item_names(lang))
    }

    /// The step that computes it from these columns, one an item.
    pub fn step(&self, columns: &[String], lang: Lang) -> Step {
        let formula = written(&columns.iter().map(|column| Formula::quote(column)).collect::<Vec<_>>());
        Step::Formula { name: self.name(lang), formula, expected: Some(self.expected) }
    }
}
