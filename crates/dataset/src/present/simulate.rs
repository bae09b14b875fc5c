//! Simulated portfolios to learn with. No row describes a real borrower.

use ardoise_stats::distribution::logistic;
use ardoise_stats::random::Draws;
use ardoise_table::{Decimal, Dialect, write};
use ardoise_text::{Cell, Format, Lang};
use serde::{Deserialize, Serialize};

use super::download::Bytes;
use crate::{Error, Session};

/// Asks for the sample portfolio, with its headings and labels in one language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SamplePortfolio(pub Lang);

impl SamplePortfolio {
    /// The file's bytes.
    pub fn compute(self, _: &mut Session) -> Result<Bytes, Error> {
        Ok(Bytes(portfolio(self.0)))
    }
}

/// 2,000 consumer loans as CSV. Two variables (dependants and region) have no effect, so that tests have
/// something to reject, and seniority is sometimes blank.
pub fn portfolio(lang: Lang) -> Vec<u8> {
    let head = lang.pick(
        [
            "loan",
            "age",
            "income",
            "amount",
            "months",
            "debt_ratio",
            "years_employed",
            "late_payments",
            "dependants",
            "housing",
            "contract",
            "region",
            "default",
        ],
        [
            "prêt",
            "âge",
            "revenu",
            "montant",
            "durée",
            "endettement",
            "ancienneté",
            "retards",
            "enfants",
            "logement",
            "contrat",
            "région",
            "défaut",
        ],
    );
    let mut draws = Draws::new(2);
    let rows = (1..=2000).map(|number| loan(number, &mut draws, lang));
    write::csv(&head.map(String::from), rows, &Dialect::of(lang), Decimal::of(lang))
}

fn loan(number: usize, draws: &mut Draws, lang: Lang) -> Vec<Cell> {
    let age = (20.0 + 19.0 * libm::exp(0.5 * draws.normal())).min(74.0).round();
    let income = 10.0 * libm::exp(5.2 + 0.007 * age + 0.38 * draws.normal()).round();
    let amount = 100.0 * (income / 30.0 * libm::exp(0.6 * draws.normal())).round().max(5.0);
    let months = [12.0, 24.0, 36.0, 48.0, 60.0][draws.choose(&[0.12, 0.25, 0.3, 0.2, 0.13])];
    let debt_ratio = (100.0 * (amount / months / income + 0.28 * draws.uniform()).min(0.85)).round() / 100.0;
    let years_employed = ((age - 19.0) * 0.6 * draws.uniform()).floor();
    let late_payments = draws.choose(&[0.7, 0.17, 0.08, 0.03, 0.02]) as f64;
    let dependants = draws.choose(&[0.4, 0.25, 0.22, 0.13]) as f64;
    let housing = draws.choose(if age < 32.0 { &[0.15, 0.6, 0.25] } else { &[0.52, 0.42, 0.06] });
    let contract = draws.choose(&[0.64, 0.2, 0.16]);
    let region = draws.choose(&[0.3, 0.3, 0.2, 0.2]);
    let score = -2.75 - 0.012 * age - 0.00022 * income + 0.018 * months + 3.6 * debt_ratio - 0.06 * years_employed
        + 0.68 * late_payments
        + [0.0, 0.6, 0.45][housing]
        + [0.0, 0.9, 0.45][contract];
    let defaulted = draws.uniform() < logistic(score);
    let years_employed = if draws.uniform() < 0.015 { f64::NAN } else { years_employed };
    let numbers = [age, income, amount, months, debt_ratio, years_employed, late_payments, dependants];
    let labels = [
        lang.pick(["owner", "tenant", "with family"], ["propriétaire", "locataire", "hébergé"])[housing],
        lang.pick(["permanent", "temporary", "self-employed"], ["CDI", "CDD", "indépendant"])[contract],
        lang.pick(["north", "south", "east", "west"], ["nord", "sud", "est", "ouest"])[region],
        lang.pick(["no", "yes"], ["non", "oui"])[usize::from(defaulted)],
    ];
    let numbers = numbers.map(|number| Cell::number(number, Format::Exact));
    [Cell::text(format!("SIM-{number:04}"))].into_iter().chain(numbers).chain(labels.map(Cell::text)).collect()
}
