//! A migration matrix that was written elsewhere: pasted, or in a file.

mod chances;
mod layout;
mod lines;

use ardoise_dataset::{Data, Notice, Session};
use ardoise_table::{Note, Problem, ReadOptions, Source};
use serde::{Deserialize, Serialize};

use self::layout::Layout;
use self::lines::{Cells, separators};
use super::choices::Migration;
use super::error::Error;
use super::fault::Fault;
use super::matrix::Matrix;

/// Asks for the matrix in a text file or a workbook, as text that can be edited and that a study keeps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadMatrix(pub Data);

/// A file's matrix, with tabs between its cells, and each line where the file has it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct MatrixText {
    /// For [`Migration::pasted`].
    pub text: String,
    /// For a workbook, the sheet read.
    pub sheet: Option<String>,
    /// For a workbook, all its sheets.
    pub sheets: Vec<String>,
    /// What the reader had to guess.
    pub warnings: Vec<Notice>,
}

impl ReadMatrix {
    /// Reads the file, and gives its matrix as text that could have been pasted.
    pub fn compute(self, session: &mut Session) -> Result<MatrixText, Error> {
        let Self(data) = self;
        let source = session.source(data.file).map_err(Error::NotOpen)?;
        let cells = likeliest(&*source, &data.options)?;
        let text = cells.text();
        let Cells { reading, mut notes, .. } = cells;
        if let Some(name) = &reading.sheet
            && data.options.sheet.is_none()
            && reading.sheets.len() > 1
        {
            notes.push(Note::SheetChosen { name: name.clone(), sheets: reading.sheets.len() });
        }
        let warnings = notes.iter().map(|note| Notice::of(note)).collect();
        Ok(MatrixText { text, sheet: reading.sheet, sheets: reading.sheets, warnings })
    }
}

/// The first sheet or separator that gives a matrix. Failing that, the one with the most figures, to be refused.
fn likeliest(source: &dyn Source, options: &ReadOptions) -> Result<Cells, Problem> {
    let first = Cells::read(source, options);
    let sheets = first.as_ref().map_or(&[][..], |cells| &cells.reading.sheets);
    let trials: Vec<ReadOptions> = match (sheets, &options.sheet) {
        (_, Some(_)) | ([_], _) => Vec::new(),
        ([], _) => separators(options)
            .into_iter()
            .map(|mark| ReadOptions { separator: Some(mark), ..options.clone() })
            .collect(),
        _ => sheets.iter().map(|name| ReadOptions { sheet: Some(name.clone()), ..options.clone() }).collect(),
    };
    let mut best: Option<Cells> = None;
    for cells in trials.iter().filter_map(|options| Cells::read(source, options).ok()) {
        if Layout::of(&cells.lines).is_ok_and(|layout| layout.has_header && layout.rows.len() <= layout.states.len()) {
            return Ok(cells);
        }
        if best.as_ref().is_none_or(|best| cells.merit() > best.merit()) {
            best = Some(cells);
        }
    }
    best.map_or(first, Ok)
}

pub fn matrix(text: &str, migration: &Migration) -> Result<Matrix, Error> {
    let options = ReadOptions { encoding: Some("utf-8".into()), ..ReadOptions::default() };
    let cells = match likeliest(&text, &options) {
        Err(Problem::Empty | Problem::NoRows) => return Err(Fault::NoMatrix { line: 1 }.into()),
        cells => cells?,
    };
    let matrix = chances::matrix(&Layout::of(&cells.lines)?, migration)?;
    Ok(Matrix { months: Some(migration.pasted_months.unwrap_or(12.0)), ..matrix })
}
