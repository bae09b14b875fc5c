//! How every table and sentence about a book writes its amounts, shares and counts.

use ardoise_dataset::Notice;
use ardoise_text::{Cell, Format, Lang, Text, tr};

use crate::book::{Listed, Listing};
use crate::history::structure::Source;

/// Writes the amounts of one book alike: with cents only if it is small.
#[derive(Clone, Copy)]
pub struct Money {
    format: Format,
    lang: Lang,
}

impl Money {
    /// For the sums of a book with this EAD.
    pub fn of(ead: f64, lang: Lang) -> Self {
        Self { format: Format::Fixed(if ead < 1e6 { 2 } else { 0 }), lang }
    }

    /// For its single loans, whose cents matter for longer.
    pub fn of_loans(ead: f64, lang: Lang) -> Self {
        Self::of(ead / 100.0, lang)
    }

    pub fn cell(self, amount: impl Into<Option<f64>>) -> Cell {
        Cell::number(amount, self.format)
    }

    pub fn text(self, amount: f64) -> String {
        self.lang.number(amount, self.format)
    }
}

pub fn share(value: impl Into<Option<f64>>) -> Cell {
    Cell::number(value, Format::Percent(2))
}

pub fn optional_text(text: Option<&str>) -> Cell {
    text.map_or(Cell::Empty, Cell::text)
}

pub fn count_loans(count: usize, lang: Lang) -> String {
    lang.counted(count, ["loan", "loans"], ["prêt", "prêts"])
}

pub fn say(code: &str, message: impl Fn(Lang) -> String) -> Notice {
    Notice::new(code, Text::both(message))
}

/// A notice about the history, as it reads among those about the loans.
pub fn of_term_structure(source: Source, cause: impl Into<Notice>) -> Notice {
    let Notice { code, message, fixes } = cause.into();
    // Any other fix would be applied to the loans, not to the history.
    say(&code, |lang| format!("{} — {}", source.name(lang), message.get(lang)))
        .with(fixes.into_iter().filter(|fix| fix.is_about_migrations()))
}

impl<T> Listing<T> {
    pub(super) fn title(&self, lang: Lang) -> String {
        if self.rows.len() == self.all_rows {
            return tr!(lang, "Loans", "Prêts");
        }
        let shown_text = lang.count(self.rows.len());
        let all_text = lang.count(self.all_rows);
        tr!(lang, "Loans: the first {shown_text} of {all_text}", "Prêts : les {shown_text} premiers sur {all_text}")
    }
}

impl<T> Listed<T> {
    /// Its line and its reference, then the cells of its figures, then its problem.
    pub(super) fn cells(&self, figures: impl IntoIterator<Item = Cell>, lang: Lang) -> Vec<Cell> {
        let mut cells = vec![Cell::count(self.line as usize), optional_text(self.reference.as_deref())];
        cells.extend(figures);
        cells.push(self.result.as_ref().err().map_or(Cell::Empty, |flaw| Cell::text(flaw.explain(lang))));
        cells
    }
}
