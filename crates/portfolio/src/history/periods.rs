//! Periods, written as numbers, dates, `202403` or `2024Q1`, placed on one line with equal steps.

use ardoise_stats::survival::distinct;
use ardoise_table::{Column, DateOrder, Values, date};

use super::error::Error;

/// The unit in which periods are counted.
#[derive(Clone, Copy, PartialEq)]
enum Tick {
    Month,
    Day,
    /// This many make one of the file's own numbers.
    Share(f64),
}

pub struct Periods {
    /// For each row of the table, the steps since the first period; NaN if it is blank.
    pub places: Vec<f64>,
    tick: Tick,
    /// In ticks.
    first: f64,
    step: f64,
}

/// Counted from January of year 0.
pub fn month_of(day: f64) -> f64 {
    let (year, month, _) = date::parts(day);
    f64::from(12 * year + month - 1)
}

/// Some months in a row, counted from January of year 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub first: u32,
    pub length: u32,
}

/// The months of `2024Q1`, `T1 2024` or `2024M03`.
pub fn named_span(text: &str) -> Option<Span> {
    let numbers: Vec<&str> =
        text.split(|letter: char| !letter.is_ascii_digit()).filter(|part| !part.is_empty()).collect();
    let (year, part) = match numbers[..] {
        [year, part] | [part, year] if year.len() == 4 => (year, part),
        _ => return None,
    };
    let year: u32 = year.parse().ok()?;
    let part = part.parse::<u32>().ok()?.checked_sub(1)?;
    let length = match text.chars().find(|letter| letter.is_alphabetic()).map(|letter| letter.to_ascii_uppercase()) {
        Some('Q' | 'T') => 3,
        Some('S' | 'H') => 6,
        Some('M') | None => 1,
        _ => return None,
    };
    (part < 12 / length).then(|| Span { first: 12 * year + part * length, length })
}

fn named_month(text: &str) -> Option<f64> {
    named_span(text).map(|span| f64::from(span.first))
}

/// The date of `20240315`.
pub fn packed_day(number: f64) -> Option<f64> {
    let digits = Some(number).filter(|number| number.fract() == 0.0 && (1e7..1e8).contains(number))? as u32;
    date::parse(&format!("{}-{}-{}", digits / 10_000, digits / 100 % 100, digits % 100), DateOrder::DayFirst)
}

fn month_of_number(number: f64) -> Option<f64> {
    packed_month(number).or_else(|| packed_day(number).map(month_of))
}

/// The month of `202403`.
pub fn packed_month(number: f64) -> Option<f64> {
    let month = number % 100.0;
    ((190_001.0..220_000.0).contains(&number) && (1.0..=12.0).contains(&month))
        .then(|| 12.0 * (number / 100.0).floor() + month - 1.0)
}

fn known(values: &[f64]) -> Vec<f64> {
    distinct(&values.iter().copied().filter(|value| !value.is_nan()).collect::<Vec<_>>())
}

pub fn not_a_period(column: &Column, row: usize, lines: &[u32]) -> Error {
    Error::NotAPeriod { column: column.name.clone(), text: column.text(row).unwrap_or_default(), line: lines[row] }
}

fn ticks(column: &Column, tick: Tick, lines: &[u32]) -> Result<Vec<f64>, Error> {
    let of_number = |number: f64| match tick {
        Tick::Share(share) => Some((number * share).round()),
        _ => month_of_number(number).filter(|_| tick == Tick::Month),
    };
    let of_label = |label: &str| {
        label.parse().ok().and_then(of_number).or_else(|| named_month(label).filter(|_| tick == Tick::Month))
    };
    let by_level = if let Values::Labels(labels) = &column.values {
        labels.levels.iter().map(of_label).collect()
    } else {
        Vec::new()
    };
    let one = |row: usize| match &column.values {
        _ if column.is_missing(row) => Some(f64::NAN),
        Values::Numbers(numbers) => of_number(numbers[row]),
        Values::Dates(days) if tick == Tick::Month => Some(month_of(days[row])),
        Values::Dates(days) => (tick == Tick::Day).then(|| days[row]),
        Values::Labels(labels) => by_level[labels.codes[row] as usize],
    };
    (0..lines.len()).map(|row| one(row).ok_or_else(|| not_a_period(column, row, lines))).collect()
}

fn common_divisor(a: f64, b: f64) -> f64 {
    if b == 0.0 { a } else { common_divisor(b, a % b) }
}

impl Periods {
    pub fn of(column: &Column, lines: &[u32]) -> Result<Self, Error> {
        let for_numbers = |numbers: &[f64]| {
            let whole =
                |share: &f64| numbers.iter().all(|number| ((number * share).round() - number * share).abs() < 0.01);
            match numbers.iter().all(|&number| month_of_number(number).is_some()) {
                true => Tick::Month,
                false => Tick::Share([1.0, 12.0].into_iter().find(whole).unwrap_or(1e4)),
            }
        };
        let tick = match &column.values {
            Values::Numbers(numbers) => for_numbers(&known(numbers)),
            Values::Labels(labels) => labels
                .levels
                .iter()
                .map(str::parse)
                .collect::<Result<Vec<f64>, _>>()
                .map_or(Tick::Month, |numbers| for_numbers(&numbers)),
            Values::Dates(days) => {
                // Month ends, and each loan's own due day, are monthly. Only a regular week or fortnight is not.
                let days = known(days);
                let weekly = days.windows(2).all(|pair| (pair[1] - pair[0]) % 7.0 == 0.0);
                if weekly && days.windows(2).any(|pair| pair[1] - pair[0] < 28.0) { Tick::Day } else { Tick::Month }
            }
        };
        let ticks = ticks(column, tick, lines)?;
        let seen = known(&ticks);
        let step = seen.windows(2).fold(0.0, |step, pair| common_divisor(pair[1] - pair[0], step)).max(1.0);
        let first = seen.first().copied().unwrap_or_default();
        Ok(Self { places: ticks.iter().map(|tick| (tick - first) / step).collect(), tick, first, step })
    }

    /// The periods into which another column's values fall.
    pub fn locate(&self, column: &Column, lines: &[u32]) -> Result<Vec<f64>, Error> {
        // Quarters are those of the calendar, whether a file dates them by their first day or their last.
        let calendar = self.tick == Tick::Month && 12.0 % self.step == 0.0;
        let first = self.first - if calendar { self.first % self.step } else { 0.0 };
        Ok(ticks(column, self.tick, lines)?.iter().map(|tick| ((tick - first) / self.step).floor()).collect())
    }

    /// How long a period lasts, if the column tells.
    pub fn months(&self) -> Option<f64> {
        match self.tick {
            Tick::Month => Some(self.step),
            Tick::Day => Some(self.step / 30.4375),
            Tick::Share(_) => None,
        }
    }

    /// A period on a chart's axis: in years if it is a date.
    pub fn position(&self, place: f64) -> f64 {
        let ticks = self.first + place * self.step;
        match self.tick {
            Tick::Month => ticks / 12.0,
            Tick::Day => 1970.0 + ticks / 365.25,
            Tick::Share(share) => ticks / share,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Span, named_span, packed_month};

    /// January 2024, as 12 × 2024.
    const JANUARY: u32 = 24_288;

    #[test]
    fn a_named_period_starts_after_the_earlier_ones_of_its_year() {
        assert_eq!(named_span("2024Q2"), Some(Span { first: JANUARY + 3, length: 3 }));
        assert_eq!(named_span("S2 2024"), Some(Span { first: JANUARY + 6, length: 6 }));
        assert_eq!(named_span("2024-03"), Some(Span { first: JANUARY + 2, length: 1 }));
        assert_eq!(packed_month(202_403.0), Some(f64::from(JANUARY + 2)));
    }

    #[test]
    fn a_year_has_no_fifth_quarter_and_no_thirteenth_month() {
        for text in ["2024Q5", "2024Q0", "2024M13", "2024W01", "24Q1"] {
            assert_eq!(named_span(text), None, "{text}");
        }
        assert_eq!(packed_month(202_413.0), None);
    }
}
