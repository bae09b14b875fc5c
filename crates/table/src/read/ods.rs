//! How much memory an ods workbook would take. A few bytes can repeat one cell a billion times, and the
//! workbook library makes every copy, so this is measured before it opens the file.

use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

/// What the library spends on a cell and its formula, beside their text.
const CELL_BYTES: u64 = 56;

fn repeats(element: &BytesStart, attribute: &str) -> u64 {
    let found = element.try_get_attribute(attribute).ok().flatten();
    found.and_then(|attribute| attribute.value.parse().ok()).unwrap_or(1).clamp(1, 1 << 20)
}

/// The bytes of every sheet's filled rectangle. Damage ends the count, and is for the library to report.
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
