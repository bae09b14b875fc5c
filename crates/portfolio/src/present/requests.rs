//! The requests that are answered in one language: a screen's findings, and a file of every loan.

use ardoise_dataset::download::{Bytes, FileFormat, file_cell, headings_after};
use ardoise_dataset::findings::Findings;
use ardoise_dataset::{Phase, Session};
use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect, Verbatim};
use ardoise_text::{Cell, Grid, Lang};
use serde::{Deserialize, Serialize};

use crate::book::Sheet;
use crate::capital::{self, Assessed};
use crate::ecl::{self, Provided};
use crate::error::Error;
use crate::subject::{Ledger, Subject};

/// Asks for one screen's findings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Show(pub Subject, pub Lang);

impl Show {
    /// Computes the subject's results, and puts them into words.
    pub fn compute(self, session: &mut Session) -> Result<Findings, Error> {
        let Self(subject, lang) = self;
        Ok(match subject {
            Subject::Capital(capital, part) => capital.compute(part, session)?.findings(lang),
            Subject::Survival(history, method) => history.survival(method, session)?.findings(lang),
            Subject::Migration(history, migration) => migration.projection(&history, session)?.findings(lang),
            Subject::Ecl(ecl, listed) => ecl.compute(listed, session)?.findings(lang),
        })
    }
}

/// Asks for every loan, with its results after the file's cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteLoans {
    /// The book, and which of its results to write.
    pub ledger: Ledger,
    /// CSV or a workbook.
    pub format: FileFormat,
    /// That of the headings, the reasons and the decimal mark.
    pub lang: Lang,
}

impl WriteLoans {
    /// Computes every loan's results, and writes the file.
    pub fn compute(self, session: &mut Session) -> Result<Bytes, Error> {
        let lang = self.lang;
        match &self.ledger {
            Ledger::Capital(request) => {
                let sheet = Sheet::open(&request.loans, capital::FIELDS, &request.terms.given(), session)?;
                let book = Assessed::new(&sheet, &request.terms)?;
                let results = book.listing(usize::MAX).grid(book.total.ead, lang);
                drop(book);
                self.write(sheet.file.as_deref(), results, session)
            }
            Ledger::Ecl(request) => {
                let sheet = Sheet::open(&request.loans, ecl::FIELDS, &request.terms.given(), session)?;
                let book = Provided::new(&sheet, request, session)?;
                let total = book.total();
                let results = book.listing(usize::MAX).grid(total.ead, &book.scenarios(&total), lang);
                drop(book);
                self.write(sheet.file.as_deref(), results, session)
            }
        }
    }

    /// A loan typed in has no file, and so only its results.
    fn write(&self, file: Option<&Verbatim>, results: Grid, session: &mut Session) -> Result<Bytes, Error> {
        let lang = self.lang;
        session.tell(Phase::Writing, 0.0);
        let file_headings = file.map_or(&[][..], |file| &file.headings);
        let head = headings_after(file_headings.iter().map(|heading| heading.written.clone()).collect(), results.head);
        let file_cells = |row: usize| -> Vec<Cell> {
            let Some(file) = file else { return Vec::new() };
            (0..file.headings.len()).map(|column| file_cell(file, row, column, true)).collect()
        };
        let mut rows = results.rows.into_iter().enumerate().map(|(row, cells)| [file_cells(row), cells].concat());
        if self.format == FileFormat::Csv {
            return Ok(Bytes(write::csv(&head, rows, &Dialect::of(lang), Decimal::of(lang))));
        }
        let mut workbook = Book::default();
        workbook.add(lang.pick("Loans", "Prêts"), &head, &mut rows)?;
        Ok(Bytes(workbook.finish()?))
    }
}
