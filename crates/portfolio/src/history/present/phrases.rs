//! The parts of sentences that several results and messages share.

use ardoise_text::{Cell, Format, Lang, tr};

use crate::history::panel::Counts;
use crate::history::places::{Place, Places};

/// The cell of a PD, a rate or a survival.
pub fn percent(share: impl Into<Option<f64>>) -> Cell {
    Cell::number(share, Format::Percent(2))
}

/// `40 loans, 300 rows, 5 defaults`.
pub fn summary(counts: Counts, lang: Lang) -> String {
    let mut parts = Vec::new();
    if let Some(loans) = counts.loans {
        parts.push(lang.counted(loans, ["loan", "loans"], ["prêt", "prêts"]));
    }
    parts.push(lang.rows(counts.rows));
    parts.push(lang.counted(counts.defaults, ["default", "defaults"], ["défaut", "défauts"]));
    parts.join(", ")
}

/// How many rows there are, then the first few by loan and line.
pub fn places(rows: &Places, lang: Lang) -> String {
    let place = |Place { loan, line }: &Place| match loan.as_deref().map(|loan| lang.quote(loan)) {
        Some(loan) => tr!(lang, "loan {loan}, line {line}", "prêt {loan}, ligne {line}"),
        None => tr!(lang, "line {line}", "ligne {line}"),
    };
    let named = rows.named.iter().map(place).collect::<Vec<_>>().join(lang.pick("; ", " ; "));
    let more = if rows.count > rows.named.len() { "…" } else { "" };
    format!("{} ({named}{more})", lang.rows(rows.count))
}

/// A sentence that says what is wrong, then in which rows.
pub fn about_rows(what: &str, rows: &Places, lang: Lang) -> String {
    format!("{what}{} {}.", lang.pick(":", " :"), places(rows, lang))
}

/// The name of a period of this length, for one or for several.
fn unit(period_months: Option<f64>, is_plural: bool, lang: Lang) -> &'static str {
    let [one, several] = match period_months {
        Some(1.0) => lang.pick(["month", "months"], ["mois", "mois"]),
        Some(3.0) => lang.pick(["quarter", "quarters"], ["trimestre", "trimestres"]),
        Some(12.0) => lang.pick(["year", "years"], ["an", "ans"]),
        _ => lang.pick(["period", "periods"], ["période", "périodes"]),
    };
    if is_plural { several } else { one }
}

/// The unit of an axis or a column, which no number precedes.
pub fn unit_name(period_months: Option<f64>, lang: Lang) -> &'static str {
    if period_months == Some(12.0) { lang.pick("years", "années") } else { unit(period_months, true, lang) }
}

/// `1 quarter`, `2.5 years`. French keeps the singular below two.
pub fn span(count: f64, period_months: Option<f64>, lang: Lang) -> String {
    let is_plural = lang.pick(count != 1.0, count >= 2.0);
    format!("{} {}", lang.brief(count), unit(period_months, is_plural, lang))
}

pub fn in_months(count: f64, lang: Lang) -> String {
    span(count, Some(1.0), lang)
}

pub fn age_title(period_months: Option<f64>, lang: Lang) -> String {
    format!("{} {}", lang.pick("Age, in", "Âge, en"), unit_name(period_months, lang))
}
