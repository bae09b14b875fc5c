//! What reading a file can give: a typed table, or its cells as written.

use super::stored::Dataset;
use super::{Opened, variables};
use crate::{Format, Note, Problem, ReadOptions, Reading, Table};

pub(super) trait Product: Sized {
    fn of_records(file: &Opened, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<Self, Problem>;

    fn of_dataset(dataset: Dataset, format: Format, options: &ReadOptions) -> Result<Self, Problem>;

    fn reading(&mut self) -> &mut Reading;

    fn notes(&mut self) -> &mut Vec<Note>;
}

impl Product for Table {
    fn of_records(file: &Opened, options: &ReadOptions, progress: &mut dyn FnMut(f64)) -> Result<Self, Problem> {
        file.table(options, progress)
    }

    fn of_dataset(dataset: Dataset, format: Format, options: &ReadOptions) -> Result<Self, Problem> {
        variables::table(dataset, format, options).map(|(table, _)| table)
    }

    fn reading(&mut self) -> &mut Reading {
        &mut self.reading
    }

    fn notes(&mut self) -> &mut Vec<Note> {
        &mut self.notes
    }
}
