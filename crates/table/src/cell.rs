//! What the text of one cell means, before its column is known.

use unicode_normalization::UnicodeNormalization;

pub use crate::markers::trim;
pub(crate) use crate::markers::{STORED_NUMBER, is_invisible};
use crate::{Decimal, number};

/// The usual words for a missing value. Their case does not matter.
pub const MISSING: [&str; 8] = ["", "NA", "N/A", "#N/A", "NULL", "NaN", "?", "."];

/// The cell as its author saw it.
pub fn shown(cell: &str) -> &str {
    cell.strip_prefix(STORED_NUMBER).unwrap_or(cell)
}

/// The cell of a number that a file stored as such. NaN is an empty cell.
pub(crate) fn stored(number: f64) -> String {
    if number.is_nan() { String::new() } else { format!("{STORED_NUMBER}{}", number + 0.0) }
}

/// A cell's name in a spreadsheet, such as `B7`, from its row and column counted from 0.
pub(crate) fn address(row: u32, column: u32) -> String {
    let places = std::iter::successors(Some(column), |place| (place / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), u64::from(row) + 1)
}

/// Whether a cell that is not empty holds one of these words, whatever its case.
pub(crate) fn is_among(words: &[String], cell: &str) -> bool {
    let cell = trim(cell);
    !cell.is_empty() && words.iter().any(|word| trim(word).eq_ignore_ascii_case(cell))
}

/// Whether the cell is empty or holds one of the usual words for a missing value.
pub fn is_missing(cell: &str) -> bool {
    let cell = trim(cell);
    cell.len() <= 4 && MISSING.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Whether the cell is a spreadsheet's error other than `#N/A`, in any of its languages.
///
/// ```
/// use ardoise_table::cell::is_error;
///
/// assert!(["#REF!", "#DIV/0!", "#VALEUR!", "#NOM?", "#¡NUM!", "Err:502", "#####"].into_iter().all(is_error));
/// assert!(!["#N/A", "#1", "#12!", "#PROMO"].into_iter().any(is_error));
/// ```
pub fn is_error(cell: &str) -> bool {
    const UNMARKED: [&str; 4] = ["GETTING_DATA", "CHARGEMENT_DONNEES", "NV", "N/D"];
    let cell = trim(cell);
    let Some(name) = cell.strip_prefix('#') else {
        // LibreOffice numbers the errors that Excel has no name for.
        let number = cell.strip_prefix("Err").and_then(|rest| rest.trim_start().strip_prefix(':'));
        return number.is_some_and(|number| number.len() == 3 && number.parse::<u16>().is_ok());
    };
    let is_name = |name: &str| name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    // A column too narrow for its number shows only hashes, and is copied so.
    let is_overflow = name.len() > 2 && name.bytes().all(|byte| byte == b'#');
    name.strip_suffix(['!', '?']).is_some_and(|name| is_name(name.trim_end()))
        || UNMARKED.contains(&name)
        || is_overflow
}

/// What is left of a label once case, outer spaces and Unicode form are ignored.
///
/// ```
/// use ardoise_table::cell::fold;
///
/// assert_eq!(fold(" MARIÉ"), fold("Marie\u{301}"));
/// assert_ne!(fold("Marié"), fold("Marie"));
/// ```
pub fn fold(label: &str) -> String {
    let label = trim(shown(label));
    if label.is_ascii() {
        return label.to_ascii_lowercase();
    }
    let letters = label.nfd().filter(|&c| !is_invisible(c)).flat_map(char::to_lowercase);
    letters.map(|c| if c.is_whitespace() { ' ' } else { c }).collect()
}

/// Which of `labels` a text means: by exact spelling, then by [`fold`], then by value.
///
/// ```
/// use ardoise_table::{Decimal, cell::find};
///
/// assert_eq!(find(&["0.0", "1.0"], "1", Decimal::Point), Some(1));
/// assert_eq!(find(&["Oui", "Non"], "non ", Decimal::Point), Some(1));
/// ```
pub fn find<S: AsRef<str>>(labels: &[S], text: &str, decimal: Decimal) -> Option<usize> {
    let position = |matches: &dyn Fn(&str) -> bool| labels.iter().position(|label| matches(label.as_ref()));
    let by_fold = || {
        let folded = fold(text);
        position(&|label| fold(label) == folded)
    };
    let by_value = || {
        let value = number::parse_either(text, decimal)?.value;
        position(&|label| number::parse_either(label, Decimal::Point).is_some_and(|number| number.value == value))
    };
    position(&|label| label == text).or_else(by_fold).or_else(by_value)
}

#[cfg(test)]
mod tests {
    use super::address;

    /// By hand: 26 names have one letter and 676 have two, so ZZ is column 701. Excel's last is XFD, the 16 384th.
    #[test]
    fn addresses_count_in_letters_with_no_zero() {
        let names = [0, 25, 26, 701, 702, 16_383].map(|column| address(6, column));
        assert_eq!(names, ["A7", "Z7", "AA7", "ZZ7", "AAA7", "XFD7"]);
    }
}
