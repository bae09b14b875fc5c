//! Telling identifiers and free text from numbers and categories.

use crate::Kind;
use crate::column::sort_distinct;

/// With fewer rows than this, being all different says nothing.
const LEAST_ROWS: usize = 10;

const IDENTIFIER_WORDS: [&str; 16] = [
    "id",
    "ident",
    "identifiant",
    "identifier",
    "n°",
    "nº",
    "no",
    "num",
    "numero",
    "numéro",
    "ref",
    "réf",
    "reference",
    "référence",
    "dossier",
    "matricule",
];

fn is_named_as_identifier(name: &str) -> bool {
    let lower = name.to_lowercase();
    let mut words = lower.split(|c: char| !c.is_alphanumeric() && c != '°');
    name.ends_with("Id") || words.any(|word| IDENTIFIER_WORDS.contains(&word))
}

/// Whole numbers that are all different identify rows if they run almost without a gap, or are named so.
pub(super) fn of_numbers(name: &str, values: &[f64]) -> Kind {
    if values.len() < LEAST_ROWS || !values.iter().all(|value| value.fract() == 0.0) {
        return Kind::Number;
    }
    let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(low, high), &value| (low.min(value), high.max(value)));
    let room = (high - low + 1.0) / values.len() as f64;
    let all_different = || {
        let mut distinct = values.to_vec();
        sort_distinct(&mut distinct);
        distinct.len() == values.len()
    };
    let plausible = room >= 1.0 && (room <= 1.1 || is_named_as_identifier(name));
    if plausible && all_different() { Kind::Identifier } else { Kind::Number }
}

/// `coded` labels, such as `00017`, are identifiers even in a very small file.
pub(super) fn of_labels(distinct: usize, rows: usize, coded: bool) -> Kind {
    if distinct == rows && (rows >= LEAST_ROWS || coded) {
        Kind::Identifier
    } else if distinct > 500 || (distinct > 30 && 4 * distinct > rows) {
        Kind::Text
    } else {
        Kind::Category
    }
}
