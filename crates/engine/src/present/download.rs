//! Files made for the user to take away.

use ardoise_credit::Model;
pub use ardoise_dataset::download::{Bytes, FileFormat};
use ardoise_export::Target;
use ardoise_table::write::{self, Book};
use ardoise_table::{Decimal, Dialect};
use ardoise_text::{Grid, Lang};
use serde::{Deserialize, Serialize};

use crate::{Notice, Phase, Session, Task};

/// A table as a file that Excel opens in the user's language.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteGrid {
    /// The table.
    pub grid: Grid,
    /// The kind of file.
    pub format: FileFormat,
    /// It sets the separator and the decimal mark of a CSV.
    pub lang: Lang,
}

impl Task for WriteGrid {
    const NAME: &'static str = "write_grid";
    type Report = Bytes;

    fn run(self, session: &mut Session) -> Result<Bytes, Notice> {
        session.tell(Phase::Writing, 0.0);
        let Self { grid, format, lang } = self;
        Ok(Bytes(match format {
            FileFormat::Csv => write::csv(&grid.head, grid.rows.into_iter(), &Dialect::of(lang), Decimal::of(lang)),
            FileFormat::Xlsx => return WriteBook(vec![grid]).run(session),
        }))
    }
}

/// Tables as a workbook, one a sheet.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WriteBook(pub Vec<Grid>);

impl Task for WriteBook {
    const NAME: &'static str = "write_book";
    type Report = Bytes;

    fn run(self, _: &mut Session) -> Result<Bytes, Notice> {
        let mut book = Book::default();
        self.0.iter().try_for_each(|grid| book.add_grid(grid))?;
        Ok(Bytes(book.finish()?))
    }
}

/// A model in a form that another program runs.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Export(pub Model, pub Target, pub Lang);

impl Task for Export {
    const NAME: &'static str = "export";
    type Report = Bytes;

    fn run(self, _: &mut Session) -> Result<Bytes, Notice> {
        ardoise_export::export(&self.0, self.1, self.2).map(Bytes).map_err(|refusal| Notice::of(&refusal))
    }
}
