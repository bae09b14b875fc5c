//! Numbers that people type, with a comma or a point.

use ardoise_table::{Decimal, number};
use ardoise_text::Lang;

/// A point is always a decimal point, since keypads have one. A comma is a decimal comma in French.
pub fn decimal_mark(text: &str, lang: Lang) -> Decimal {
    if lang == Lang::Fr && text.contains(',') { Decimal::Comma } else { Decimal::Point }
}

/// The number in a field, where `12.5 %` is 0.125.
pub fn number(text: &str, lang: Lang) -> Option<f64> {
    number::parse_either(text, decimal_mark(text, lang)).map(|number| number.value)
}

/// The figure in a field whose unit is percent: 12.5 for both `12.5` and `12.5 %`.
pub fn percent(text: &str, lang: Lang) -> Option<f64> {
    number::parse_either(text, decimal_mark(text, lang)).map(|number| number.percent.unwrap_or(number.value))
}

/// Moves the decimal point without the rounding of a multiplication, so that 0.003 % is exactly 0.00003.
pub fn shift(value: f64, places: i32) -> f64 {
    format!("{value}e{places}").parse().unwrap_or(value)
}

/// A typed text that is kept for later, rewritten so that it means the same number in any language.
pub fn portable(text: &str, lang: Lang) -> String {
    number(text, lang).filter(|_| text.contains(',')).map_or_else(|| text.into(), |number| number.to_string())
}

/// A value given for a column. A comma is a decimal comma if it is one in that column.
pub fn in_column(text: &str, decimal: Decimal) -> Option<f64> {
    number(text, if decimal == Decimal::Comma { Lang::Fr } else { Lang::En })
}
