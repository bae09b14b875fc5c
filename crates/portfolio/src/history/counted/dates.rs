//! When each rating action took place.

use ardoise_table::{Column, Values, date};

use crate::history::error::Error;
use crate::history::periods::{month_of, named_span, not_a_period, packed_day, packed_month};

/// Bank systems write 9999-12-31 for "no end". Taken as a date, it would add thousands of empty cohorts.
const LAST_MONTH: i64 = 12 * 2251;

#[derive(Clone, Copy, Default)]
pub struct Moment {
    /// Counted from January of year 0. A longer period is known by its last month.
    pub month: i64,
    /// Orders the actions of one month.
    pub day: i32,
    ends_month: bool,
    /// How many months the value stands for.
    grain: i64,
}

pub struct Dates {
    /// For each row of the table. Only the rows asked for have a meaning.
    pub moments: Vec<Moment>,
    /// The longest time that one value stands for, in months.
    pub grain: i64,
    /// Whether they are dates, rather than numbered periods.
    pub on_calendar: bool,
}

impl Moment {
    fn of_day(days: f64) -> Self {
        let month = month_of(days);
        Self { month: month as i64, day: date::parts(days).2, ends_month: month_of(days + 1.0) != month, grain: 1 }
    }

    fn end_of(month: f64, grain: i64) -> Self {
        Self { month: month as i64, day: 31, ends_month: true, grain }
    }

    /// The last month that has ended by then.
    pub fn last_full_month(self) -> i64 {
        self.month - i64::from(!self.ends_month)
    }
}

/// `20240315`, `202403` or `2024`.
fn of_number(number: f64) -> Option<Moment> {
    let is_year = number.fract() == 0.0 && (1900.0..2200.0).contains(&number);
    let day = packed_day(number).map(Moment::of_day);
    let month = packed_month(number).map(|month| Moment::end_of(month, 1));
    day.or(month).or(is_year.then(|| Moment::end_of(12.0 * number + 11.0, 12)))
}

fn number_in(column: &Column, row: usize) -> Option<f64> {
    match &column.values {
        Values::Numbers(numbers) => Some(numbers[row]),
        Values::Labels(labels) => labels.get(row)?.parse().ok(),
        Values::Dates(_) => None,
    }
}

fn on_calendar(column: &Column, row: usize) -> Option<Moment> {
    if let Values::Dates(days) = &column.values {
        return Some(Moment::of_day(days[row]));
    }
    if let Some(number) = number_in(column, row) {
        return of_number(number);
    }
    let span = named_span(&column.text(row)?)?;
    Some(Moment::end_of(f64::from(span.first + span.length - 1), i64::from(span.length)))
}

/// Period 1 is taken to open a year.
fn numbered(column: &Column, row: usize, months: f64) -> Option<Moment> {
    let number = number_in(column, row).filter(|number| number.fract() == 0.0 && number.abs() < 1e6)?;
    (months.fract() == 0.0).then(|| Moment::end_of(number * months - 1.0, months as i64))
}

fn undated(column: &Column) -> Error {
    const EXCEL_DAYS: std::ops::Range<f64> = 10_000.0..110_000.0;
    let is_serial = |number: &f64| number.is_nan() || EXCEL_DAYS.contains(number);
    let are_serials = column.numbers().is_some_and(|numbers| numbers.iter().all(is_serial));
    Error::Undated { column: column.name.clone(), are_serials }
}

impl Dates {
    /// `rows` all have a value. `period_months` serves only if the column holds plain numbers.
    pub fn of(column: &Column, rows: &[usize], lines: &[u32], period_months: Option<f64>) -> Result<Self, Error> {
        let is_plain = |&row: &usize| number_in(column, row).is_some_and(|number| of_number(number).is_none());
        let are_plain = 2 * rows.iter().filter(|row| is_plain(row)).count() > rows.len();
        let mut dates = Self { moments: vec![Moment::default(); lines.len()], grain: 1, on_calendar: !are_plain };
        for &row in rows {
            let moment = if are_plain {
                let read = period_months.and_then(|months| numbered(column, row, months));
                read.ok_or_else(|| undated(column))?
            } else {
                let read = on_calendar(column, row).filter(|moment| moment.month < LAST_MONTH);
                read.ok_or_else(|| not_a_period(column, row, lines))?
            };
            dates.moments[row] = moment;
            dates.grain = dates.grain.max(moment.grain);
        }
        Ok(dates)
    }
}

#[cfg(test)]
mod tests {
    use super::of_number;

    /// January 2024, as 12 × 2024.
    const JANUARY: i64 = 24_288;

    #[test]
    fn a_month_is_full_only_on_its_last_day() {
        // 2024 is a leap year, so 28 February has seen only January out.
        assert_eq!(of_number(20_240_228.0).unwrap().last_full_month(), JANUARY);
        assert_eq!(of_number(20_240_229.0).unwrap().last_full_month(), JANUARY + 1);
    }

    #[test]
    fn a_year_is_known_by_its_december() {
        let year = of_number(2024.0).unwrap();
        assert_eq!(year.month, JANUARY + 11);
        assert_eq!(year.grain, 12);
        assert!(of_number(17.0).is_none());
    }
}
