//! Numbers as people and spreadsheets write them.

use crate::Decimal;
use crate::markers::{STORED_NUMBER, is_invisible, trim};

/// Longer names come before the names that they contain.
const CURRENCIES: [&str; 38] = [
    "US$", "CA$", "$ US", "$ CA", "R$", "€", "$", "£", "¥", "₹", "₦", "₵", "₺", "₽", "F CFA", "FCFA", "CFA", "EUR",
    "USD", "GBP", "CHF", "CAD", "DZD", "MAD", "TND", "XOF", "XAF", "DHS", "DH", "DA", "DT", "euros", "zł", "kr", "د.ج",
    "دج", "د.م.", "درهم",
];

/// A number and how it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    /// Its value: 0.125 for `12,5 %`.
    pub value: f64,
    /// The figure in front of the percent sign, if it had one: 12.5 for `12,5 %`.
    pub percent: Option<f64>,
    /// The currency sign, if it had one.
    pub currency: Option<&'static str>,
}

/// Reads a number whose decimal mark is known. The other mark may only group thousands.
///
/// ```
/// use ardoise_table::{Decimal, number::parse};
///
/// let value = |text| parse(text, Decimal::Comma).map(|number| number.value);
/// assert_eq!(value("(1 200,5 €)"), Some(-1200.5));
/// assert_eq!(value("12,5 %"), Some(0.125));
/// assert_eq!(value("12.5"), None);
/// ```
pub fn parse(text: &str, decimal: Decimal) -> Option<Number> {
    if let Some(stored) = text.strip_prefix(STORED_NUMBER) {
        return Some(Number { value: stored.parse().ok()?, percent: None, currency: None });
    }
    let text = trim(text);
    if text.is_ascii() {
        return parse_latin(text, decimal);
    }
    let visible = text.chars().filter(|&c| !is_invisible(c));
    parse_latin(&visible.map(|c| latin(c, decimal)).collect::<String>(), decimal)
}

/// Reads a number with the `preferred` mark or, if that cannot be, with the other.
pub fn parse_either(text: &str, preferred: Decimal) -> Option<Number> {
    parse(text, preferred).or_else(|| parse(text, preferred.other()))
}

/// Whether the cell is a dash alone, with or without a currency sign, as accounting formats show zero.
pub(crate) fn is_dash(text: &str) -> bool {
    const DASHES: [char; 4] = ['-', '–', '—', '−'];
    let Some((before, after)) = text.split_once(DASHES).filter(|_| text.len() < 40) else { return false };
    match (trim(before), trim(after)) {
        ("", "") => true,
        ("", sign) | (sign, "") => CURRENCIES.iter().any(|name| name.eq_ignore_ascii_case(sign)),
        _ => false,
    }
}

/// Whether the cell has a currency sign, or is a number with the brackets or the grouped thousands of accounts.
pub(crate) fn is_written_as_money(text: &str) -> bool {
    let text = trim(text);
    let Some(number) = parse_either(text, Decimal::Point) else { return is_dash(text) && text.chars().count() > 1 };
    let marks = text.chars().filter(|&c| matches!(latin(c, Decimal::Point), ' ' | '\'' | ',' | '.')).count();
    // One mark may be the decimal one, unless it is a space.
    let is_grouped = marks > 1 || text.contains(char::is_whitespace);
    number.percent.is_none() && (number.currency.is_some() || text.starts_with('(') || is_grouped)
}

/// Whether a column's name gives a currency, as `Solde (€)` and `balance_usd` do.
pub(crate) fn names_currency(name: &str) -> bool {
    let is_named = |currency: &&str| match currency.is_ascii() && *currency != "$" {
        true => {
            currency.len() > 2
                && name.split(|c: char| !c.is_alphabetic()).any(|word| word.eq_ignore_ascii_case(currency))
        }
        false => name.contains(currency),
    };
    CURRENCIES.iter().any(is_named)
}

/// The ASCII equivalent of a digit, sign or space of another script.
pub(crate) fn latin(c: char, decimal: Decimal) -> char {
    let digit = |zero: char| char::from(b'0' + (c as u32 - zero as u32) as u8);
    match c {
        '٠'..='٩' => digit('٠'),
        '۰'..='۹' => digit('۰'),
        '０'..='９' => digit('０'),
        '٫' => decimal.mark(),
        '．' => '.',
        '٬' | '’' => '\'',
        '٪' | '％' => '%',
        '−' | '–' => '-',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn parse_latin(text: &str, decimal: Decimal) -> Option<Number> {
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let mut body = text;
    let mut sign = None;
    let mut percent = false;
    let mut currency = None;
    // Signs, brackets and units wrap the digits in any order: `-$5`, `$-5`, `(5) €`, `5 %-`.
    loop {
        body = body.trim_matches(' ');
        let bracketed = || body.strip_prefix('(')?.strip_suffix(')');
        let negative = || body.strip_prefix('-').or_else(|| body.strip_suffix('-')).or_else(bracketed);
        if body.starts_with(|c: char| c.is_ascii_digit()) && body.ends_with(|c: char| c.is_ascii_digit()) {
            break;
        } else if let (None, Some(rest)) = (sign, negative()) {
            body = rest;
            sign = Some(-1.0);
        } else if let (None, Some(rest)) = (sign, body.strip_prefix('+')) {
            body = rest;
            sign = Some(1.0);
        } else if let (false, Some(rest)) = (percent, body.strip_suffix('%').or_else(|| body.strip_prefix('%'))) {
            body = rest;
            percent = true;
        } else if let (None, Some((rest, name))) = (currency, strip_currency(body)) {
            body = rest;
            currency = Some(name);
        } else {
            break;
        }
    }
    let (mantissa, exponent) = match body.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, i32::from(exponent.parse::<i16>().ok()?)),
        None => (body, 0),
    };
    let digits = digits(mantissa, decimal)?;
    // Moving the exponent, unlike dividing by 100, gives the very number that `0.476` would.
    let scaled = |shift: i32| {
        let size: f64 = match exponent + shift {
            0 => digits.parse().ok()?,
            power => format!("{digits}e{power}").parse().ok()?,
        };
        Some(sign.unwrap_or(1.0) * size + 0.0).filter(|value| value.is_finite())
    };
    let face = scaled(0)?;
    Some(Number { value: if percent { scaled(-2)? } else { face }, percent: percent.then_some(face), currency })
}

fn strip_currency(text: &str) -> Option<(&str, &'static str)> {
    CURRENCIES.iter().find_map(|&name| {
        let is_name = |part: &str| part.eq_ignore_ascii_case(name);
        let before = text.split_at_checked(name.len()).filter(|(start, rest)| {
            // `DA 12` is an amount, but `DA12` is a code.
            is_name(start) && (!name.ends_with(|c: char| c.is_ascii_alphabetic()) || rest.starts_with(' '))
        });
        let after = || text.split_at_checked(text.len().checked_sub(name.len())?).filter(|(_, end)| is_name(end));
        before.map(|(_, rest)| rest).or_else(|| after().map(|(rest, _)| rest)).map(|rest| (rest, name))
    })
}

/// The digits with a point and no thousands marks, if the marks are where they should be.
fn digits(text: &str, decimal: Decimal) -> Option<String> {
    let (whole, fraction) = text.split_once(decimal.mark()).unwrap_or((text, ""));
    let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    if !all_digits(fraction) || (whole.is_empty() && fraction.is_empty()) {
        return None;
    }
    let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(format!("{whole}.{fraction}"));
    };
    let groups: Vec<&str> = whole.split(mark).collect();
    let [first, middle @ .., last] = &groups[..] else { return None };
    let all_of = |size: usize| middle.iter().all(|group| group.len() == size);
    let indian = mark == ',' && first.len() <= 2 && all_of(2);
    let regular = (1..=3).contains(&first.len()) && !first.starts_with('0') && last.len() == 3 && (all_of(3) || indian);
    let known = [' ', '\'', decimal.other().mark()].contains(&mark);
    (known && regular && groups.iter().all(|group| all_digits(group)))
        .then(|| format!("{}.{fraction}", groups.concat()))
}

/// A number with nothing but a sign, digits, one mark and an exponent: nearly every cell of a large file.
#[derive(Clone, Copy)]
pub(crate) struct Plain {
    pub value: f64,
    /// `.`, `,` or 0.
    pub mark: u8,
    /// The mark could also be grouping thousands, as in `1,250`.
    pub ambiguous: bool,
}

/// The powers of ten that are exact beside fifteen digits.
pub(crate) const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// Reads a plain number, taking its mark as the decimal one. Codes such as `007` are not plain.
#[inline]
pub(crate) fn parse_plain(cell: &[u8]) -> Option<Plain> {
    let negative = cell.first() == Some(&b'-');
    let body = &cell[usize::from(negative)..];
    let mut mantissa = 0_u64;
    let mut at = 0;
    let mut take_digits = |at: &mut usize| {
        let start = *at;
        while let Some(digit @ 0..=9) = body.get(*at).map(|byte| byte.wrapping_sub(b'0')) {
            mantissa = mantissa.wrapping_mul(10).wrapping_add(u64::from(digit));
            *at += 1;
        }
        *at - start
    };
    let whole = take_digits(&mut at);
    let mut mark = 0;
    let mut decimals = 0;
    if let Some(&found @ (b'.' | b',')) = body.get(at) {
        at += 1;
        mark = found;
        decimals = take_digits(&mut at);
    }
    if whole == 0 || (mark == 0 && (whole > 15 || (whole > 1 && body[0] == b'0'))) {
        return None;
    }
    let size = if at == body.len() && whole + decimals <= 15 {
        // Both operands are exact, so the quotient is correctly rounded.
        mantissa as i64 as f64 / POWERS[decimals]
    } else if matches!(body.get(at), None | Some(b'e' | b'E')) {
        parse_long(body, mark)?
    } else {
        return None;
    };
    let ambiguous = decimals == 3 && whole <= 3 && body[0] != b'0' && at == body.len();
    Some(Plain { value: if negative { 0.0 - size } else { size }, mark, ambiguous })
}

fn parse_long(body: &[u8], mark: u8) -> Option<f64> {
    let text = std::str::from_utf8(body).ok()?;
    let value: f64 = if mark == b',' { text.replace(',', ".").parse() } else { text.parse() }.ok()?;
    value.is_finite().then_some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn both(text: &str) -> [Option<f64>; 2] {
        [Decimal::Point, Decimal::Comma].map(|decimal| parse(text, decimal).map(|number| number.value))
    }

    #[test]
    fn marks_are_read_where_they_can_stand() {
        assert_eq!(both("1,250"), [Some(1250.0), Some(1.25)]);
        assert_eq!(both("0,250"), [None, Some(0.25)]);
        assert_eq!(both("$-1,234.5"), [Some(-1234.5), None]);
        assert_eq!(both("1.234.567"), [None, Some(1_234_567.0)]);
        assert_eq!(both("12,34,567"), [Some(1_234_567.0), None]);
        assert_eq!(both("CHF 1’234.50"), [Some(1234.5), None]);
        assert_eq!(both("5,2689E-05"), [None, Some(5.2689e-5)]);
        assert_eq!(both("١٢٫٥٪"), [Some(0.125); 2]);
        assert_eq!(both("1 200 DA-"), [Some(-1200.0); 2]);
    }

    #[test]
    fn near_numbers_are_not_numbers() {
        for text in ["12O4.50", "1 2", "DA12", "30-59", "90+", "--1", "1e999", "inf", "1,2,3", "-", "1e", "06 12 34"] {
            assert_eq!(both(text), [None; 2], "{text}");
        }
    }
}
