//! Totals and notes under a table, which must not be taken for loans.

use super::layout::{Layout, is_figure};
use super::record::Record;
use crate::{Column, Table, cell};

const TOTAL_WORDS: [&str; 12] = [
    "total",
    "totals",
    "totaux",
    "subtotal",
    "sum",
    "somme",
    "moyenne",
    "average",
    "mean",
    "ensemble",
    "المجموع",
    "الإجمالي",
];

/// The most rows that a footer is taken to have.
const MOST_ROWS: usize = 10;

fn says_total(text: &str) -> bool {
    let lower = text.to_lowercase();
    lower.split(|c: char| !c.is_alphanumeric()).take(2).any(|word| TOTAL_WORDS.contains(&word))
}

/// Whether a row with too few cells is a total, or a remark such as `240 rows selected`.
pub(super) fn is_short_footer(record: Record, layout: &Layout) -> bool {
    let Some(first) = record.filled().next() else { return false };
    let is_remark = record.filled().count() == 1 && first.contains([' ', ':']) && !is_figure(first);
    record.cells.len() < layout.least_cells && (is_remark || says_total(first))
}

/// The line from which the last rows are totals or notes.
pub(super) fn first_line(table: &Table) -> Option<u32> {
    let rows = table.rows();
    let candidates = (rows.saturating_sub(MOST_ROWS).max(3)..rows).rev();
    // A total sums the rows above the footer, whose own start is not yet known: try each.
    let mut starts = candidates.filter(|&start| (start..rows).all(|row| is_footer(table, row, start)));
    starts.next_back().map(|start| table.lines[start])
}

/// The words in a cell, including a word that is a fault among numbers.
fn words(table: &Table, column: &Column, row: usize) -> Option<String> {
    match &column.faults {
        Some(faults) if faults.line == table.lines[row] => faults.texts.first().cloned(),
        Some(faults) if faults.line < table.lines[row] && column.is_missing(row) => faults.texts.last().cloned(),
        _ => column.text(row).filter(|text| !is_figure(text) && !cell::is_missing(text)),
    }
}

fn is_footer(table: &Table, row: usize, start: usize) -> bool {
    let labels: Vec<String> = table.columns.iter().filter_map(|column| words(table, column, row)).collect();
    let labelled = labels.first().is_some_and(|label| says_total(label));
    let figures = table.columns.iter().filter(|column| column.numbers().is_some() && !column.is_missing(row)).count();
    let has_blank = table.columns.iter().any(|column| column.is_missing(row) && words(table, column, row).is_none());
    let totals = || {
        table
            .columns
            .iter()
            .filter_map(Column::numbers)
            .filter(|values| is_total(&values[..start], values[row]))
            .count()
    };
    let is_set_apart = table.lines[start].saturating_sub(table.lines[start - 1]) > 1;
    let filled =
        || table.columns.iter().filter(|column| !column.is_missing(row) || words(table, column, row).is_some());
    match labels.len() {
        // A firm may be called Total, so the word alone is not enough.
        _ if labelled => (labels.len() == 1 && has_blank) || totals() > 0,
        // A few words after empty rows are a note, wherever they stand.
        1.. if is_set_apart && figures == 0 && 2 * filled().count() <= table.columns.len() => true,
        0 => figures > 0 && (has_blank || figures > 1) && 2 * totals() > figures,
        1 => {
            let alone = table.columns.iter().filter(|column| !column.is_missing(row)).count() <= 1;
            figures == 0 && alone && table.columns.len() > 2 && labels[0].contains([' ', ':'])
        }
        _ => false,
    }
}

fn is_total(above: &[f64], value: f64) -> bool {
    let present = || above.iter().filter(|value| !value.is_nan());
    // A column with one non-zero value would make any repeat of it look like a sum. That test also ends soonest.
    present().all(|part| part.abs() < value.abs()) && (present().sum::<f64>() - value).abs() <= 1e-4 * value.abs()
}
