//! What the workbook library does not tell of an xlsx file, or only by reading a whole sheet again.

use std::io::{Cursor, Read};

use memchr::memmem;
use quick_xml::events::BytesStart;
use zip::ZipArchive;

use super::grid::{Grid, Merge, Place};
use super::xml::{attribute, each_element};

pub(super) type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

/// The place of the part whose name ends so, in whatever folder and case.
fn find_part(archive: &Archive, ending: &str) -> Option<usize> {
    let ending = ending.to_lowercase();
    (0..archive.len()).find(|&index| {
        let name = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default();
        format!("/{}", name.replace('\\', "/").to_lowercase()).ends_with(&ending)
    })
}

/// The first result that `pick` gives among a part's elements.
fn find_in<T>(archive: &mut Archive, ending: &str, pick: impl Fn(&BytesStart) -> Option<T>) -> Option<T> {
    let part = archive.by_index(find_part(archive, ending)?).ok()?;
    let mut found = None;
    each_element(part, |element| found = found.take().or_else(|| pick(element)));
    found
}

/// Whether the program that wrote the file asks for every formula to be calculated on opening.
pub(super) fn awaits_calculation(archive: &mut Archive) -> bool {
    find_in(archive, "/workbook.xml", |element| is_set(element, "fullCalcOnLoad").then_some(())).is_some()
}

fn sheet_part(archive: &mut Archive, sheet: &str) -> Option<usize> {
    let has =
        |element: &BytesStart, name: &str, value: &str| attribute(element, name).is_some_and(|found| found == value);
    let id =
        find_in(archive, "/workbook.xml", |element| attribute(element, "id").filter(|_| has(element, "name", sheet)))?;
    let target = |element: &BytesStart| attribute(element, "Target").filter(|_| has(element, "Id", &id));
    let target = find_in(archive, "/workbook.xml.rels", target)?;
    find_part(archive, &format!("/{}", target.trim_start_matches(['.', '/'])))
}

/// Adds a sheet's merges and hidden rows to its cells.
pub(super) fn complete(archive: &mut Archive, sheet: &str, grid: &mut Grid) {
    let Some(index) = sheet_part(archive, sheet) else { return };
    // Most sheets have neither, and searching their bytes takes far less than parsing them.
    if !archive.by_index(index).is_ok_and(|part| mentions(part, &["mergeCell", "hidden=\"1", "hidden=\"t", "hidden='"]))
    {
        return;
    }
    let Ok(part) = archive.by_index(index) else { return };
    let mut line: u32 = 0;
    each_element(part, |element| match element.local_name().as_ref() {
        "row" => {
            line = attribute(element, "r").and_then(|number| number.parse().ok()).unwrap_or(line.saturating_add(1));
            if is_set(element, "hidden") {
                let row = line.saturating_sub(1);
                grid.hidden_rows.push(row..=row);
            }
        }
        "mergeCell" => grid.merges.extend(attribute(element, "ref").as_deref().and_then(merge)),
        _ => {}
    });
}

fn mentions(mut part: impl Read, words: &[&str]) -> bool {
    const CHUNK: u64 = 1 << 16;
    // Longer than any word, which may straddle two chunks.
    const OVERLAP: usize = 16;
    let mut bytes = Vec::new();
    while part.by_ref().take(CHUNK).read_to_end(&mut bytes).is_ok_and(|read| read > 0) {
        if words.iter().any(|word| memmem::find(&bytes, word.as_bytes()).is_some()) {
            return true;
        }
        bytes.drain(..bytes.len().saturating_sub(OVERLAP));
    }
    false
}

/// From `A1:C2`.
fn merge(reference: &str) -> Option<Merge> {
    let (first, last) = reference.split_once(':')?;
    Some(Merge { first: place(first)?, last: place(last)? })
}

fn place(address: &str) -> Option<Place> {
    let (letters, digits) = address.split_at(address.find(|c: char| !c.is_ascii_uppercase()).filter(|&at| at <= 3)?);
    let column = letters.bytes().fold(0, |column, letter| 26 * column + u32::from(letter - b'A' + 1));
    Some(Place { row: digits.parse::<u32>().ok()?.checked_sub(1)?, column: column.checked_sub(1)? })
}
