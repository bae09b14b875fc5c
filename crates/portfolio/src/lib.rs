//! What a book of loans costs: capital, losses, lifetime PDs and provisions.

pub mod capital;
pub mod ecl;
pub mod history;
mod loans;
mod plan;
mod range;
pub mod sample;
mod sheet;

use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect};
use ardoise_text::{Cell, Format, Lang, Text, tr};
use serde::{Deserialize, Serialize};

pub use self::loans::{Loans, PdFrom, Scoring};
pub use self::plan::{Named, Plan, Topic};
use self::range::{share_within, within};
use ardoise_dataset::Notice;
use ardoise_dataset::Phase;
use ardoise_dataset::Session;
use ardoise_dataset::download::Bytes;
use ardoise_dataset::download::FileFormat;
use ardoise_dataset::download::headings_after;
pub use ardoise_dataset::field::{Field, Unit};
use ardoise_dataset::findings::Findings;

/// The page lists this many loans. A download has them all.
const LISTED: usize = 1000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Capital(Box<capital::Capital>, capital::Part),
    Survival(Box<history::History>, history::Method),
    Migration(Box<history::History>, history::Migration),
    /// With whether to list the first loans.
    Ecl(Box<ecl::Ecl>, bool),
}

/// Asks for one screen's results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Show(pub Subject, pub Lang);

impl Show {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Findings, Notice> {
        let Self(subject, lang) = self;
        match subject {
            Subject::Capital(capital, part) => capital.findings(part, session, lang),
            Subject::Survival(history, method) => history.findings(method, session, lang),
            Subject::Migration(history, migration) => migration.findings(&history, session, lang),
            Subject::Ecl(ecl, listed) => ecl.findings(listed, session, lang),
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Ledger {
    Capital(Box<capital::Capital>),
    Ecl(Box<ecl::Ecl>),
}

/// Asks for every loan, with its results after its own cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteLoans {
    pub ledger: Ledger,
    pub format: FileFormat,
    pub lang: Lang,
}

impl WriteLoans {
    /// Answers the request.
    pub fn compute(self, session: &mut Session) -> Result<Bytes, Notice> {
        let Self { ledger, format, lang } = self;
        let (sheet, results) = match &ledger {
            Ledger::Ecl(ecl) => {
                let sheet = ecl.loans.open(ecl::FIELDS, session)?;
                let results = ecl.provide(&sheet, session)?.loans_grid(usize::MAX, lang);
                (sheet, results)
            }
            Ledger::Capital(capital) => {
                let sheet = capital.loans.open(capital::FIELDS, session)?;
                let results = capital.assess(&sheet)?.loans_grid(usize::MAX, lang);
                (sheet, results)
            }
        };
        session.tell(Phase::Writing, 0.0);
        let head = headings_after(sheet.headings(), results.head);
        let mut rows = results.rows.into_iter().enumerate().map(|(row, cells)| [sheet.own_cells(row), cells].concat());
        if format == FileFormat::Csv {
            return Ok(Bytes(write::csv(&head, rows, &Dialect::of(lang), Decimal::of(lang))));
        }
        let mut book = Book::default();
        book.add(lang.pick("Loans", "Prêts"), &head, &mut rows)?;
        Ok(Bytes(book.finish()?))
    }
}

fn say(code: &str, message: impl Fn(Lang) -> String) -> Notice {
    Notice::new(code, Text::both(message))
}

/// Writes the amounts of one book alike: with cents only if it is small.
#[derive(Clone, Copy)]
struct Money(Format, Lang);

impl Money {
    fn of(total: f64, lang: Lang) -> Self {
        Self(Format::Fixed(if total < 1e6 { 2 } else { 0 }), lang)
    }

    fn cell(self, amount: impl Into<Option<f64>>) -> Cell {
        Cell::number(amount, self.0)
    }

    fn text(self, amount: f64) -> String {
        self.1.number(amount, self.0)
    }
}

fn share(value: impl Into<Option<f64>>) -> Cell {
    Cell::number(value, Format::Percent(2))
}

fn optional_text(text: Option<&str>) -> Cell {
    text.map_or(Cell::Empty, Cell::text)
}

/// The places of the items that bear each label. Labels that differ only by case are one; a blank is `—`.
fn grouped<'a>(labels: impl Iterator<Item = Option<&'a str>>) -> Vec<(String, Vec<usize>)> {
    use std::collections::BTreeMap;
    let mut exact = BTreeMap::<&str, Vec<usize>>::new();
    labels.enumerate().for_each(|(place, label)| exact.entry(label.unwrap_or("—")).or_default().push(place));
    let mut merged = BTreeMap::<String, (String, Vec<usize>)>::new();
    for (label, places) in exact {
        merged.entry(ardoise_table::cell::fold(label)).or_insert_with(|| (label.into(), Vec::new())).1.extend(places);
    }
    merged.into_values().collect()
}

/// The places of some values, from the least. NaN comes last.
fn ranked(values: &[f64]) -> Vec<usize> {
    let mut places: Vec<usize> = (0..values.len()).collect();
    places.sort_by(|&a, &b| values[a].min(f64::MAX).total_cmp(&values[b].min(f64::MAX)));
    places
}

fn listed_title(shown: usize, all: usize, lang: Lang) -> String {
    let (shown_text, all_text) = (lang.count(shown), lang.count(all));
    match shown < all {
        true => {
            tr!(lang, "Loans: the first {shown_text} of {all_text}", "Prêts : les {shown_text} premiers sur {all_text}")
        }
        false => tr!(lang, "Loans", "Prêts"),
    }
}

/// What every total says of its rows.
fn coverage(counted: usize, left_out: usize, lang: Lang) -> String {
    let loans = lang.counted(counted, ["loan", "loans"], ["prêt", "prêts"]);
    format!(
        "{loans}, {}",
        lang.counted(left_out, ["row left out", "rows left out"], ["ligne écartée", "lignes écartées"])
    )
}
