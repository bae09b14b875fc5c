//! Dates, held as days since 1 January 1970. Times of day are ignored.

use crate::{DateOrder, Decimal, cell, number};

/// Excel's serial number for 1 January 1970.
const EXCEL_1970: f64 = 25_569.0;

const MONTHS: [&[&str]; 12] = [
    &["january", "janvier"],
    &["february", "février", "fevrier"],
    &["march", "mars"],
    &["april", "avril"],
    &["may", "mai"],
    &["june", "juin"],
    &["july", "juillet"],
    &["august", "août", "aout"],
    &["september", "septembre"],
    &["october", "octobre"],
    &["november", "novembre"],
    &["december", "décembre"],
];

/// Reads a date in ISO form, in figures in the given order, or with an English or French month name.
/// A month without a day is its first day, and two-digit years run from 1950 to 2049.
///
/// ```
/// use ardoise_table::{DateOrder, date};
///
/// let read = |text| date::parse(text, DateOrder::DayFirst).map(date::iso);
/// assert_eq!(read("03/02/2025 14:30").as_deref(), Some("2025-02-03"));
/// assert_eq!(read("31-déc.-25").as_deref(), Some("2025-12-31"));
/// assert_eq!(read("29/02/2025"), None);
/// ```
pub fn parse(text: &str, order: DateOrder) -> Option<f64> {
    let text = cell::trim(text);
    if !(6..=48).contains(&text.len()) {
        return None;
    }
    let text: String = text.chars().map(|c| number::latin(c, Decimal::Point)).collect();
    let date = match text.find(':') {
        Some(colon) => text[..colon].rsplit_once([' ', 'T'])?.0,
        None => &text,
    };
    let parts: Vec<&str> = date.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).collect();
    let named = |part: &str| month_number(part).is_some();
    let (year, month, day) = match parts[..] {
        [month, day, year] if named(month) => (year, month, day),
        [day, month, year] if named(month) && day.len() <= 2 => (year, month, day),
        [month, year] if named(month) => (year, month, "1"),
        _ if date.trim().contains([' ', ',']) => return None,
        [year, month, day] if year.len() == 4 => (year, month, day),
        [day, month, year] if order == DateOrder::DayFirst => (year, month, day),
        [month, day, year] => (year, month, day),
        [year, month] | [month, year] if year.len() == 4 && month.len() == 2 && !date.contains('.') => {
            (year, month, "1")
        }
        _ => return None,
    };
    let small = |part: &str| part.parse::<u8>().ok().filter(|_| part.len() <= 2).map(i32::from);
    let year = match (year.len(), year.parse::<i32>().ok()?) {
        (2, short) => short + if short < 50 { 2000 } else { 1900 },
        (4, long) => long,
        _ => return None,
    };
    from_parts(year, small(month).or_else(|| month_number(month))?, small(day)?)
}

/// The date that a number stands for: `20251231`, or an Excel serial number such as `46022`.
pub(crate) fn from_number(value: f64) -> Option<f64> {
    let whole = value as i32;
    let serial = (61.0..110_000.0).contains(&value).then(|| value.floor() - EXCEL_1970);
    serial.or_else(|| from_parts(whole / 10_000, whole / 100 % 100, whole % 100))
}

/// A date as `2025-12-31`.
pub fn iso(days: f64) -> String {
    let (year, month, day) = parts(days);
    format!("{year:04}-{month:02}-{day:02}")
}

/// The year, month and day of a date.
pub fn parts(days: f64) -> (i32, i32, i32) {
    let days = days as i32;
    let mut year = 1971 + days.div_euclid(365);
    while first_of(year, 1) > days {
        year -= 1;
    }
    let month = (1..=12).rev().find(|&month| first_of(year, month) <= days).unwrap_or(1);
    (year, month, days - first_of(year, month) + 1)
}

fn month_number(word: &str) -> Option<i32> {
    let word = word.to_lowercase();
    let place = MONTHS.iter().position(|names| word.len() >= 3 && names.iter().any(|name| name.starts_with(&word)))?;
    Some(place as i32 + 1)
}

fn from_parts(year: i32, month: i32, day: i32) -> Option<f64> {
    // Bank systems write 9999-12-31 for "no end".
    let known = ((1850..=2250).contains(&year) || year == 9999) && (1..=12).contains(&month) && day >= 1;
    let days = known.then(|| first_of(year, month) + day - 1)?;
    (days < first_of(year, month + 1)).then_some(f64::from(days))
}

/// The first day of a month, which may be the thirteenth. Years start in March so that leap days come last.
pub(crate) fn first_of(year: i32, month: i32) -> i32 {
    let (year, month) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
}

#[cfg(test)]
mod tests {
    use super::*;

    /// R: `as.numeric(as.Date("2024-02-29"))` is 19782. Excel shows that day as 45351.
    #[test]
    fn every_form_of_one_day_agrees() {
        for text in ["2024-02-29", "2024/2/29", "2024-02-29T23:10:00Z", "02/29/24", "Feb 29, 2024", "29 février 2024"]
        {
            assert_eq!(parse(text, DateOrder::MonthFirst), Some(19_782.0), "{text}");
        }
        assert_eq!([from_number(45_351.5), from_number(20_240_229.0)], [Some(19_782.0); 2]);
        assert_eq!([iso(19_782.0), iso(-1.0)], ["2024-02-29", "1969-12-31"]);
    }
}
