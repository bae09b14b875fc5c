//! Deciding what each column holds, with the whole file as evidence.

use super::body::{self, Extent};
use super::choice::Choice;
use super::sink::{PlainColumn, Sink};
use super::spelled::{Habits, Spelled};
use super::{Opened, kind, layout};
use crate::{Column, DateOrder, Decimal, Kind, Note, Problem, ReadOptions, Reading, Separator, Table, Values, number};

/// Rows read to learn which columns are plain numbers, so that most files take a single pass.
const TRIAL_ROWS: usize = 1_000;

/// A column whose cells are all in, before the rest of the file has its say.
pub(super) enum Draft {
    Plain(PlainColumn),
    Spelled(Spelled),
    Done(Column),
}

impl Draft {
    pub fn column(self, choice: &Choice, habits: Habits, lines: &[u32], notes: &mut Vec<Note>) -> Column {
        match self {
            Self::Plain(plain) => plain_column(plain, choice, habits, notes),
            Self::Spelled(spelled) => spelled.column(choice, habits, lines, notes),
            Self::Done(column) => column,
        }
    }
}

impl PlainColumn {
    fn decimal(&self) -> Option<Decimal> {
        [Decimal::Point, Decimal::Comma].into_iter().find(|decimal| decimal.mark() as u8 == self.mark)
    }
}

/// Reads the rows above `end_line`.
pub(super) fn table(
    file: &Opened,
    options: &ReadOptions,
    end_line: Option<u32>,
    progress: &mut dyn FnMut(f64),
) -> Result<Table, Problem> {
    let mut choices = Choice::of_columns(&file.layout.names, options)?;
    for (choice, declared) in choices.iter_mut().zip(&file.layout.declared) {
        choice.kind = choice.kind.or(declared.kind);
        choice.not_missing.extend(declared.levels.iter().filter(|level| crate::cell::is_missing(level)).cloned());
    }
    let plain = || Sink::Plain(PlainColumn::default());
    let mut trial: Vec<Sink> = choices
        .iter()
        .map(|choice| if matches!(choice.kind, None | Some(Kind::Number)) { plain() } else { Sink::Closed })
        .collect();
    body::pass(file, options, Extent { most_rows: TRIAL_ROWS, end_line }, &mut trial, &mut |_| {})?;

    let extent = Extent { most_rows: usize::MAX, end_line };
    let mut sinks: Vec<Sink> =
        trial.iter().map(|sink| if let Sink::Closed = sink { Sink::text() } else { plain() }).collect();
    let pass = body::pass(file, options, extent, &mut sinks, progress)?;
    if pass.lines.is_empty() {
        return Err(Problem::NoRows);
    }
    let mut drafts: Vec<Option<Draft>> =
        sinks.into_iter().zip(&choices).map(|(sink, choice)| draft(sink, choice)).collect();
    let mut read_again = |drafts: &mut [Option<Draft>]| -> Result<(), Problem> {
        if drafts.iter().any(Option::is_none) {
            let mut sinks: Vec<Sink> =
                drafts.iter().map(|draft| if draft.is_none() { Sink::text() } else { Sink::Closed }).collect();
            body::pass(file, options, extent, &mut sinks, progress)?;
            for ((slot, sink), choice) in drafts.iter_mut().zip(sinks).zip(&choices) {
                *slot = slot.take().or_else(|| draft(sink, choice));
            }
        }
        Ok(())
    };
    read_again(&mut drafts)?;
    let habits = habits(drafts.iter().flatten(), &file.reading, options);
    for (slot, choice) in drafts.iter_mut().zip(&choices) {
        // A plain column took its mark for the decimal one, which the rest of the file may now deny.
        slot.take_if(|draft| {
            let Draft::Plain(plain) = draft else { return false };
            let wanted = choice.decimal.or((!plain.certain).then_some(habits.decimal));
            plain.decimal().zip(wanted).is_some_and(|(found, wanted)| found != wanted)
        });
    }
    read_again(&mut drafts)?;

    let mut notes = [&file.notes[..], &file.layout.notes, &pass.notes].concat();
    let mut columns = Vec::new();
    for (place, (draft, choice)) in drafts.into_iter().flatten().zip(&choices).enumerate() {
        let mut column = draft.column(choice, habits, &pass.lines, &mut notes);
        let written = &file.layout.written[place];
        if written.is_empty() && column.faults.is_none() && column.missing() == pass.lines.len() {
            continue;
        }
        if place == 0 && choice.kind.is_none() && names_rows(&file.layout, &column, pass.lines.len()) {
            column.kind = Kind::Identifier;
        }
        if file.layout.header && layout::tidy(written) != column.name {
            notes.push(Note::Renamed { position: place + 1, name: column.name.clone() });
        }
        columns.push(column);
    }
    let footer_line = end_line.or(pass.footer_line);
    notes.extend(footer_line.map(|line| Note::FooterSkipped { line }));
    let date_order = columns.iter().any(|column| column.kind == Kind::Date).then_some(habits.date_order);
    let reading = Reading { decimal: habits.decimal, date_order, footer_line, ..file.reading.clone() };
    Ok(Table { columns, lines: pass.lines, reading, notes, codebook: Default::default() })
}

/// R and pandas write the names of rows first, under an empty heading or none.
fn names_rows(layout: &layout::Layout, first: &Column, rows: usize) -> bool {
    let is_unnamed = layout.header && layout.written[0].is_empty();
    layout.notes.contains(&Note::RowNames) || (is_unnamed && rows >= kind::LEAST_ROWS && kind::could_name_rows(first))
}

fn draft(sink: Sink, choice: &Choice) -> Option<Draft> {
    match sink {
        Sink::Plain(plain) => Some(Draft::Plain(plain)),
        Sink::Text { codes, dictionary } => Some(Draft::Spelled(Spelled::new(codes, dictionary.strings, choice))),
        Sink::Closed => None,
    }
}

/// What the columns that leave no doubt say, for those that do.
pub(super) fn habits<'a>(drafts: impl Iterator<Item = &'a Draft>, reading: &Reading, options: &ReadOptions) -> Habits {
    let mut marks = Vec::new();
    let mut orders = Vec::new();
    let mut doubtful = Vec::new();
    for draft in drafts {
        match draft {
            Draft::Plain(plain) => {
                marks.extend(plain.decimal().filter(|_| plain.certain));
                doubtful.extend(plain.decimal());
            }
            Draft::Spelled(spelled) => {
                marks.extend(spelled.evident_decimal());
                orders.extend(spelled.evident_order());
            }
            Draft::Done(_) => {}
        }
    }
    let by_separator = match reading.dialect.as_ref().map(|dialect| dialect.separator) {
        Some(Separator::Semicolon) => Decimal::Comma,
        Some(Separator::Comma) | None => Decimal::Point,
        // Programs that write tabs seldom group thousands, so a lone mark is likelier the decimal one.
        Some(_) => majority(&doubtful, [Decimal::Point, Decimal::Comma]).unwrap_or_default(),
    };
    let decimal = options.decimal.or(majority(&marks, [Decimal::Point, Decimal::Comma])).unwrap_or(by_separator);
    let evident = majority(&orders, [DateOrder::DayFirst, DateOrder::MonthFirst]);
    Habits {
        decimal,
        date_order: options.date_order.or(evident).unwrap_or(DateOrder::DayFirst),
        order_imposed: options.date_order.is_some(),
    }
}

fn majority<T: Copy + PartialEq>(votes: &[T], sides: [T; 2]) -> Option<T> {
    sides.into_iter().find(|side| 2 * votes.iter().filter(|vote| *vote == side).count() > votes.len())
}

fn plain_column(mut plain: PlainColumn, choice: &Choice, habits: Habits, notes: &mut Vec<Note>) -> Column {
    let decimal = plain.decimal().or(choice.decimal).unwrap_or(habits.decimal);
    if plain.mark != 0 && !plain.certain && choice.decimal.is_none() {
        notes.push(Note::DecimalGuessed { column: choice.name.clone(), example: plain.example, decimal });
    }
    for code in choice.missing.iter().filter_map(|code| number::parse_either(code, decimal)) {
        plain.values.iter_mut().filter(|value| **value == code.value).for_each(|value| *value = f64::NAN);
    }
    let kind = choice.kind.unwrap_or_else(|| kind::of_numbers(&choice.name, &plain.values));
    Column { decimal, ..Column::new(&choice.name, kind, Values::Numbers(plain.values)) }
}
