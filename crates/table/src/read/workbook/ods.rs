//! What the workbook library does not tell of an ods file.

use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::grid::{Grid, Merge, Place};
use super::xml::{attribute, each_element};

/// What the library spends on a cell and its formula, beside their text.
const CELL_BYTES: u64 = 56;

fn repeats(element: &BytesStart, attribute: &str) -> u64 {
    let found = element.try_get_attribute(attribute).ok().flatten();
    found.and_then(|attribute| attribute.value.parse().ok()).unwrap_or(1).clamp(1, 1 << 20)
}

/// The bytes of every sheet's filled rectangle. A few bytes can repeat one cell a billion times, and the library
/// makes every copy, so this is measured before it opens the file. Damage ends the count, and is for it to report.
pub(super) fn expansion(content: impl Read) -> u64 {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let (mut total, mut rectangle, mut place, mut times) = (0u64, [0u64; 2], [0u64; 2], [1u64; 2]);
    loop {
        let text = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => match element.name().as_ref() {
                "table:table" => {
                    total = total.saturating_add(rectangle[0].saturating_mul(rectangle[1]).saturating_mul(CELL_BYTES));
                    (rectangle, place) = ([0; 2], [0; 2]);
                    0
                }
                "table:table-row" => {
                    times = [repeats(&element, "table:number-rows-repeated"), 1];
                    place = [place[0] + times[0], 0];
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    times[1] = repeats(&element, "table:number-columns-repeated");
                    place[1] += times[1];
                    let filled = ["office:value", "-value=", "table:formula"]
                        .iter()
                        .any(|name| element.attributes_raw().contains(name));
                    if filled {
                        rectangle = [place[0], rectangle[1].max(place[1])];
                    }
                    let text = ["office:string-value", "table:formula"]
                        .map(|name| element.try_get_attribute(name).ok().flatten());
                    text.iter().flatten().map(|attribute| attribute.value.len() as u64).sum()
                }
                "text:s" => repeats(&element, "text:c"),
                _ => 0,
            },
            Ok(Event::Text(text)) => text.trim().len() as u64,
            Ok(Event::Eof) | Err(_) => {
                return total.saturating_add(rectangle[0].saturating_mul(rectangle[1]).saturating_mul(CELL_BYTES));
            }
            Ok(_) => 0,
        };
        total = total.saturating_add(text.saturating_mul(times[0] * times[1]));
        buffer.clear();
    }
}

/// Adds a sheet's merges, hidden rows and formulas without a result to its cells.
pub(super) fn complete(content: impl Read, sheet: &str, grid: &mut Grid) {
    let mut is_wanted = false;
    let mut rows = 0..0_u32;
    let mut column = 0_u32;
    each_element(content, |element| {
        let count = |name: &str| repeats(element, name) as u32;
        match element.name().as_ref() {
            "table:table" => is_wanted = attribute(element, "name").is_some_and(|name| name == sheet),
            "table:table-row" if is_wanted => {
                rows = rows.end..rows.end.saturating_add(count("table:number-rows-repeated"));
                column = 0;
                if attribute(element, "visibility").is_some_and(|visibility| visibility != "visible") {
                    grid.hidden_rows.push(rows.start..=rows.end - 1);
                }
            }
            "table:table-cell" | "table:covered-table-cell" if is_wanted => {
                let first = Place { row: rows.start, column };
                let last = Place {
                    row: first.row.saturating_add(count("table:number-rows-spanned") - 1),
                    column: column.saturating_add(count("table:number-columns-spanned") - 1),
                };
                if last != first {
                    grid.merges.push(Merge { first, last });
                }
                column = column.saturating_add(count("table:number-columns-repeated"));
                if is_uncalculated(element) {
                    let places = |row| (first.column..column).map(move |column| Place { row, column });
                    grid.uncalculated.extend(rows.clone().flat_map(places));
                }
            }
            _ => {}
        }
    });
}

fn is_uncalculated(cell: &BytesStart) -> bool {
    let has = |name: &str| attribute(cell, name).is_some();
    let is_text = || attribute(cell, "value-type").is_some_and(|kind| kind == "string" || kind == "error");
    has("formula") && !is_text() && !["value", "date-value", "time-value", "boolean-value"].into_iter().any(has)
}
