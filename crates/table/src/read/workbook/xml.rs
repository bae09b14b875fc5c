//! Going through the elements of a workbook's part.

use std::io::{BufReader, Read};

use quick_xml::events::{BytesStart, Event};

/// Hears each element as it opens. Damage ends the walk, and is for the workbook library to report.
pub(super) fn each_element(part: impl Read, mut visit: impl FnMut(&BytesStart)) {
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(part));
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element) | Event::Empty(element)) => visit(&element),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

/// An attribute's value, by its name without a prefix.
pub(super) fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    quick_xml::escape::unescape(&found.value).ok().map(String::from)
}
