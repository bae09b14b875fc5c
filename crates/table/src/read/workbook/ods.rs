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

/// A number of rows, and one of columns.
#[derive(Clone, Copy, Default)]
struct Extent {
    rows: u64,
    columns: u64,
}

impl Extent {
    fn bytes(self) -> u64 {
        self.rows.saturating_mul(self.columns).saturating_mul(CELL_BYTES)
    }
}
/// The bytes of every sheet's filled rectangle. A few bytes can repeat one cell a billion times, and the library
/// makes every copy, so this is measured before it opens the file. Damage ends the count, and is for it to report.
pub(super) fn expansion(content: impl Read) -> u64 {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    let mut buffer = Vec::new();
    reader.config_mut().expand_empty_elements = true;
    let mut total = 0u64;
    let mut rectangle = Extent::default();
    let mut reached = Extent::default();
    let mut times = Extent { rows: 1, columns: 1 };
    loop {
        let text = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => match element.name().as_ref() {
                "table:table" => {
                    total = total.saturating_add(rectangle.bytes());
                    rectangle = Extent::default();
                    reached = Extent::default();
                    0
                }
                "table:table-row" => {
                    times = Extent { rows: repeats(&element, "table:number-rows-repeated"), columns: 1 };
                    reached = Extent { rows: reached.rows + times.rows, columns: 0 };
                    0
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    times.columns = repeats(&element, "table:number-columns-repeated");
                    reached.columns += times.columns;
                    let filled = ["office:value", "-value=", "table:formula"]
                        .iter()
                        .any(|name| element.attributes_raw().contains(name));
                    if filled {
                        rectangle = Extent { rows: reached.rows, columns: rectangle.columns.max(reached.columns) };
                    }
                    let text = ["office:string-value", "table:formula"]
                        .map(|name| element.try_get_attribute(name).ok().flatten());
                    text.iter().flatten().map(|attribute| attribute.value.len() as u64).sum()
                }
                "text:s" => repeats(&element, "text:c"),
                _ => 0,
            },
            Ok(Event::Text(text)) => text.trim().len() as u64,
            Ok(Event::Eof) | Err(_) => return total.saturating_add(rectangle.bytes()),
            Ok(_) => 0,
        };
        total = total.saturating_add(text.saturating_mul(times.rows * times.columns));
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

#[cfg(test)]
mod tests {
    use super::{CELL_BYTES, expansion};

    /// By hand: 1000 rows of 3 filled cells, each with 2 bytes of text. The empty cells after them cost nothing.
    #[test]
    fn repeated_cells_count_only_up_to_the_last_filled_one() {
        let content = r#"<table:table><table:table-row table:number-rows-repeated="1000">
            <table:table-cell table:number-columns-repeated="3" office:value-type="string">ab</table:table-cell>
            <table:table-cell table:number-columns-repeated="999"/>
        </table:table-row></table:table>"#;
        assert_eq!(expansion(content.as_bytes()), 3000 * (CELL_BYTES + 2));
    }
}
