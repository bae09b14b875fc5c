//! A scored file, as pages to look at and as a file to take away.

use ardoise_credit::reasons::pd_format;
use ardoise_dataset::applicants::Matched;
use ardoise_dataset::download::{Bytes, FileFormat, file_cell, headings_after};
use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect};
use ardoise_text::{Cell, Format, Grid, Lang};
use serde::{Deserialize, Serialize};

use super::Batch;
use crate::{Notice, Phase, Session, Task};

/// Asks for some rows, with their results before their own cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Page {
    pub batch: Batch,
    pub number: usize,
    pub only_unscored: bool,
    pub lang: Lang,
}

/// Asks for every row, with its results after its own cells.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Write {
    pub batch: Batch,
    pub format: FileFormat,
    pub lang: Lang,
}

fn result_names(lang: Lang) -> [&'static str; 7] {
    lang.pick(
        ["score", "pd", "grade", "decision", "rate", "problem", "warning"],
        ["score", "pd", "note", "décision", "taux", "problème", "avertissement"],
    )
}

fn result_cells(matched: &Matched, row: usize, lang: Lang) -> [Cell; 7] {
    let result = super::result(matched, row, lang);
    let text = |text: Option<String>| text.map_or(Cell::Empty, Cell::Text);
    [
        Cell::number(result.score, Format::Fixed(4)),
        result.pd.map_or(Cell::Empty, |pd| Cell::Number(pd, pd_format(pd))),
        text(result.grade),
        result
            .decision
            .map_or(Cell::Empty, |decision| Cell::Verdict(decision.tone(), decision.name(lang).to_lowercase())),
        Cell::number(result.rate, Format::Percent(2)),
        text(result.problem),
        text(result.warning),
    ]
}

impl Page {
    pub const ROWS: usize = 500;
}

impl Task for Page {
    const NAME: &'static str = "batch_page";
    type Report = Grid;

    fn run(self, session: &mut Session) -> Result<Grid, Notice> {
        let (matched, lang) = (self.batch.open(session)?, self.lang);
        let file = &matched.file;
        let wanted =
            (0..file.rows()).filter(|&row| !self.only_unscored || super::result(&matched, row, lang).problem.is_some());
        let rows = wanted.skip(self.number * Self::ROWS).take(Self::ROWS).map(|row| {
            let own = (0..file.headings.len()).map(|column| file_cell(file, row, column, true));
            [Cell::count(file.line(row) as usize)]
                .into_iter()
                .chain(result_cells(&matched, row, lang))
                .chain(own)
                .collect()
        });
        let results = lang.pick(
            ["Line", "Score", "PD", "Grade", "Decision", "Rate", "Problem", "Warning"],
            ["Ligne", "Score", "PD", "Note", "Décision", "Taux", "Problème", "Avertissement"],
        );
        let head: Vec<&str> =
            results.into_iter().chain(file.headings.iter().map(|heading| heading.name.as_str())).collect();
        let title = match file.rows() > Self::ROWS {
            true => lang.pick("Scored applicants, this page only", "Demandeurs notés, cette page seulement"),
            false => lang.pick("Scored applicants", "Demandeurs notés"),
        };
        Ok(Grid::new(title, &head, rows).without_empty_columns())
    }
}

impl Task for Write {
    const NAME: &'static str = "batch_write";
    type Report = Bytes;

    fn run(self, session: &mut Session) -> Result<Bytes, Notice> {
        let (matched, lang, typed) = (self.batch.open(session)?, self.lang, self.format == FileFormat::Xlsx);
        let file = &matched.file;
        let own = file.headings.iter().map(|heading| heading.written.clone()).collect();
        let (width, head) = (file.headings.len(), headings_after(own, result_names(lang).map(String::from)));
        let mut rows = (0..file.rows()).map(|row| {
            if row.is_multiple_of(4096) {
                session.tell(Phase::Writing, row as f64 / file.rows() as f64);
            }
            let own = |column| file_cell(file, row, column, typed);
            // A row that is too long keeps its extra cells, after the results so that those stay in their columns.
            let extra = (width..file.ragged(row).unwrap_or(0)).map(own);
            (0..width).map(own).chain(result_cells(&matched, row, lang)).chain(extra).collect()
        });
        Ok(Bytes(match (self.format, &file.reading.dialect) {
            (FileFormat::Csv, Some(dialect)) => write::csv(&head, rows, dialect, file.reading.decimal),
            (FileFormat::Csv, None) => write::csv(&head, rows, &Dialect::of(lang), Decimal::of(lang)),
            (FileFormat::Xlsx, _) => {
                let mut book = Book::default();
                book.add("Scores", &head, &mut rows)?;
                book.finish()?
            }
        }))
    }
}
