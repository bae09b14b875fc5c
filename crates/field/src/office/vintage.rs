//! Defaults as loans age, by the month of their decision.

use std::collections::BTreeMap;

use ardoise_table::{DateOrder, date};
use serde::Serialize;

use super::error::Error;
use super::join::{Joined, Loan, When};

/// Fifty years. A later default is a slip, or a code for none.
const OLDEST: i32 = 600;

/// Every vintage, up to one month.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Vintages {
    /// The last month observed, as `YYYY-MM`.
    pub until: String,
    /// Whether the user gave it. If not, it is the month of the file's last loan or default.
    pub is_given: bool,
    /// The oldest first.
    pub curves: Vec<Vintage>,
    /// The references of the defaults that have no date, or one before their decision. No curve counts them.
    pub undated: Vec<String>,
}

/// The loans decided in one month.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Vintage {
    /// As `YYYY-MM`.
    pub month: String,
    /// How many they are.
    pub loans: usize,
    /// The share that had defaulted by the end of that month, then of each later one that has been observed.
    pub default_rates: Vec<f64>,
}

/// Months since the year 0.
fn month(day: f64) -> i32 {
    let (year, month, _) = date::parts(day);
    12 * year + month - 1
}

fn month_name(month: i32) -> String {
    format!("{:04}-{:02}", month / 12, month % 12 + 1)
}

/// The calendar months from a loan's decision to its default.
fn age_at_default(loan: &Loan) -> Option<i32> {
    let age = match loan.when? {
        When::On(day) => (day >= loan.entry.day).then(|| month(day) - month(loan.entry.day)),
        When::After(months) => (months >= 0.0).then(|| months.ceil() as i32),
    };
    age.filter(|&age| age <= OLDEST)
}

impl Vintages {
    /// None unless a column says when loans defaulted.
    ///
    /// All the loans of a vintage are observed for as long, so its Kaplan-Meier curve is the plain share of defaults.
    pub(super) fn of(joined: &Joined) -> Result<Option<Self>, Error> {
        if joined.choices.timing.as_deref().is_none_or(str::is_empty) {
            return Ok(None);
        }
        let mut undated = Vec::new();
        let mut ages: BTreeMap<i32, Vec<Option<i32>>> = BTreeMap::new();
        for loan in &joined.loans {
            match age_at_default(loan) {
                None if loan.defaulted => undated.push(loan.entry.record.reference.clone()),
                age => ages.entry(month(loan.entry.day)).or_default().push(age),
            }
        }
        let as_of = joined.choices.as_of.trim();
        let until = if as_of.is_empty() {
            let defaults = ages.iter().flat_map(|(start, ages)| ages.iter().flatten().map(move |age| start + age));
            defaults.chain(ages.keys().copied()).max().unwrap_or_default()
        } else {
            month(date::parse(as_of, DateOrder::DayFirst).ok_or_else(|| Error::NotADate(as_of.into()))?)
        };
        let curve = |(start, ages): (i32, Vec<Option<i32>>)| {
            let rate = |by: i32| ages.iter().flatten().filter(|&&age| age <= by).count() as f64 / ages.len() as f64;
            let default_rates = (0..=(until - start).min(OLDEST)).map(rate).collect();
            Vintage { month: month_name(start), loans: ages.len(), default_rates }
        };
        let curves = ages.into_iter().map(curve).collect();
        Ok(Some(Self { until: month_name(until), is_given: !as_of.is_empty(), curves, undated }))
    }
}
