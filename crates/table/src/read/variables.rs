//! From the variables of a typed file to a table, under the same choices as any other file.

use super::choice::Choice;
use super::layout::{tidy, unique_names};
use super::sink::PlainColumn;
use super::spelled::Spelled;
use super::stored::{Cells, Dataset};
use super::typing::{self, Draft};
use super::value_labels::ValueLabels;
use crate::{Column, Format, Kind, Note, Problem, ReadOptions, Reading, Table};

/// The table, and the value labels of each of its columns.
pub(super) fn table(
    dataset: Dataset,
    format: Format,
    options: &ReadOptions,
) -> Result<(Table, Vec<ValueLabels>), Problem> {
    let lines: Vec<u32> = (1..=dataset.rows() as u32).collect();
    if lines.is_empty() {
        return Err(Problem::NoRows);
    }
    let Dataset { variables, mut notes } = dataset;
    let written: Vec<String> = variables.iter().map(|variable| variable.name.clone()).collect();
    let choices = Choice::of_columns(&unique_names(&written), options)?;
    let mut drafts = Vec::new();
    let mut all_value_labels = Vec::new();
    let mut variable_labels = Vec::new();
    for (mut variable, choice) in variables.into_iter().zip(&choices) {
        let (value_labels, column) = ValueLabels::apply(variable.value_labels, &mut variable.cells, choice, &mut notes);
        drafts.push(column.map_or_else(|| draft(variable.cells, choice), Draft::Done));
        all_value_labels.push(value_labels);
        variable_labels.push(Some(variable.label.trim().to_string()).filter(|label| !label.is_empty()));
    }
    let reading = Reading { format: Some(format), ..Reading::blank() };
    let habits = typing::habits(drafts.iter(), &reading, options);
    let mut columns = Vec::new();
    for (place, (draft, label)) in drafts.into_iter().zip(variable_labels).enumerate() {
        let column = draft.column(&choices[place], habits, &lines, &mut notes);
        if tidy(&written[place]) != column.name {
            notes.push(Note::Renamed { position: place + 1, name: column.name.clone() });
        }
        columns.push(Column { label: label.clone(), stored_label: label, ..column });
    }
    let reading = Reading { decimal: habits.decimal, ..reading };
    Ok((Table { columns, lines, reading, notes, codebook: Default::default() }, all_value_labels))
}

fn draft(cells: Cells, choice: &Choice) -> Draft {
    match cells {
        Cells::Numbers(values) if matches!(choice.kind, None | Some(Kind::Number)) => {
            Draft::Plain(PlainColumn { values, ..PlainColumn::default() })
        }
        mut cells => {
            let (codes, dictionary) = cells.texts();
            Draft::Spelled(Spelled::new(std::mem::take(codes), std::mem::take(&mut dictionary.strings), choice))
        }
    }
}
