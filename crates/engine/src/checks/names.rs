//! What a column's name or label suggests.

use ardoise_table::Column;

use super::Cause;

const PREDICTION_WORDS: &str = "pred preddef predicted prediction fitted prédit prédite prédiction";

/// The words of a name such as `HomeType` or `code_agence`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for letter in name.chars() {
        if letter.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
        previous = letter;
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// Whether one of its words is in a list parted by spaces.
pub(super) fn names_one_of(name: &str, list: &str) -> bool {
    words(name).iter().any(|word| list.split_whitespace().any(|listed| listed == word))
}

/// Probabilities that are called predictions, as SPSS saves them beside the data.
pub(super) fn prediction(column: &Column, numbers: &[f64]) -> Option<Cause> {
    let is_named = [&column.name].into_iter().chain(&column.label).any(|name| names_one_of(name, PREDICTION_WORDS));
    let are_shares = || numbers.iter().all(|number| number.is_nan() || (0.0..=1.0).contains(number));
    (is_named && are_shares()).then_some(Cause::Prediction)
}
