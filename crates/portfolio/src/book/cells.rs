//! Reads one cell of a book.

use ardoise_dataset::field::Field;
use ardoise_table::{Decimal, Kind, ReadOptions, Verbatim, cell, number};

/// A cell unless it is blank, with its column's decimal mark.
pub fn filled<'f>(file: &'f Verbatim, options: &ReadOptions, row: usize, column: usize) -> Option<(&'f str, Decimal)> {
    let text = file.cell(row, column);
    let heading = &file.headings[column];
    let codes = options.missing_in(&heading.name);
    let declared = !codes.is_empty() && cell::find(&codes, text, heading.decimal).is_some();
    let is_label = heading.kind != Kind::Number && options.is_label(text);
    (!declared && (is_label || !cell::is_missing(text))).then(|| (file.value(row, column), heading.decimal))
}

/// A length of time that names its unit, as in `36 months` or `3 ans`, in the unit of a field that holds one.
pub fn duration(text: &str, decimal: Decimal, field: Field) -> Option<f64> {
    let months_per_unit = match field {
        Field::Months | Field::MonthsOnBook => 1.0,
        Field::Maturity => 12.0,
        _ => return None,
    };
    let (count, word) = text.split_at(text.find(char::is_alphabetic)?);
    let months = match cell::fold(word).replace(|letter: char| !letter.is_ascii(), "").trim_end_matches('.') {
        "month" | "months" | "mo" | "mos" | "mth" | "mths" | "mois" => 1.0,
        "year" | "years" | "yr" | "yrs" | "an" | "ans" | "annee" | "annees" => 12.0,
        _ => return None,
    };
    let count = number::parse_either(cell::trim(count), decimal).filter(|count| count.percent.is_none())?.value;
    (count >= 0.0).then(|| count * months / months_per_unit)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_duration_is_converted_to_the_unit_of_its_field() {
        let read = |text, field| duration(text, Decimal::Comma, field);
        assert_eq!(read(" 36 months", Field::Months), Some(36.0));
        assert_eq!(read("1,5 Années", Field::Months), Some(18.0));
        assert_eq!(read("30mois", Field::Maturity), Some(2.5));
        for text in ["< 1 year", "10+ years", "6 weeks", "-3 months", "months", "36"] {
            assert_eq!(read(text, Field::Months), None, "{text}");
        }
        assert_eq!(read("36 months", Field::Drawn), None);
    }
}
