//! SAS's `.sas7bdat`. Its value labels live in a separate catalogue, so only the variables' labels are read.

use std::ops::ControlFlow;

use sas7bdat::{CellValue, ColumnMeta, Error, SasDate, SasDateTime};

use super::cells::Cells;
use super::cursor::Cursor;
use super::dataset::{Dataset, Variable};
use crate::{Damage, Format, Limit, Problem};

pub(in crate::read) fn read(bytes: Vec<u8>) -> Result<Dataset, Problem> {
    check_pages(&bytes)?;
    let file = sas7bdat::Dataset::from_bytes(bytes).map_err(refusal)?;
    let metadata = file.metadata();
    let rows = metadata.row_count.saturating_sub(metadata.deleted_row_count);
    Dataset::check_size(metadata.row_count, file.columns().len())?;
    Limit::Expansion.check(metadata.row_len.into())?;
    let variable = |column: &ColumnMeta| Variable {
        name: column.name.clone(),
        label: column.label.clone().unwrap_or_default(),
        ..Variable::default()
    };
    let mut variables: Vec<Variable> = file.columns().iter().map(variable).collect();
    let mut pushed = Ok(());
    let scan = file.visit_rows(|row| {
        pushed =
            variables.iter_mut().zip(row.iter()).try_for_each(|(variable, value)| push(&mut variable.cells, value));
        Ok(if pushed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    });
    pushed?;
    scan.map_err(refusal)?;
    // The library passes over a page that it does not recognise, and its rows would be lost without a word.
    if variables.iter().any(|variable| variable.cells.len() as u64 != rows) {
        return Err(Format::Sas.damaged(Damage::Structure));
    }
    Ok(Dataset { variables, notes: Vec::new() })
}

/// The library makes room for the pages that the header declares, so the file must really hold them.
fn check_pages(bytes: &[u8]) -> Result<(), Problem> {
    const WIDE: u8 = 0x33;
    let mut header = Cursor::new(Format::Sas, bytes);
    let start = header.take(196)?;
    header.big_endian = start[37] == 0;
    header.take(if start[35] == WIDE { 4 } else { 0 })?;
    let header_size = header.unsigned(4)?;
    let page_size = header.unsigned(4)?;
    let pages = header.unsigned(if start[32] == WIDE { 8 } else { 4 })?;
    header.at(pages.saturating_mul(page_size).saturating_add(header_size)).map(drop)
}

fn refusal(error: Error) -> Problem {
    match error {
        Error::Unsupported(unsupported) => Problem::Unsupported { format: Format::Sas, feature: unsupported.feature },
        _ => Format::Sas.damaged(Damage::Structure),
    }
}

fn push(cells: &mut Cells, value: &CellValue) -> Result<(), Problem> {
    match *value {
        CellValue::Null => cells.push_missing(),
        CellValue::Int32(number) => cells.push_number(number.into()),
        CellValue::Int64(number) => cells.push_number(number as f64),
        CellValue::Float64(number) => cells.push_number(number),
        CellValue::Str(text) => cells.push_text(text)?,
        CellValue::Bytes(bytes) => cells.push_text(&String::from_utf8_lossy(bytes))?,
        CellValue::Date(day) => {
            cells.push_day(f64::from(day.days_since_sas_epoch) - f64::from(SasDate::DAYS_SAS_TO_UNIX));
        }
        CellValue::DateTime(moment) => {
            cells.push_moment(moment.seconds_since_sas_epoch as f64 - SasDateTime::SECONDS_SAS_TO_UNIX as f64);
        }
        CellValue::Time(time) => cells.push_number(time.seconds_since_midnight.into()),
    }
    Ok(())
}
