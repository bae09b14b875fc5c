//! Text to records.
//!
//! The `csv` crate would let a stray quotation mark swallow rows without a word, and knows nothing of
//! aligned columns. The tests check that this reads back whatever that crate writes.

use std::borrow::Cow;
use std::ops::ControlFlow;

use memchr::{memchr, memchr3};

use super::encoding::{CHUNK, Charset, line_ends};
use super::record::{Record, Visit};
use super::source::{self, Source};
use crate::{Limit, Problem, Separator};

const LONGEST_RECORD: usize = 16 << 20;

pub(super) struct TextFile<'a> {
    pub source: &'a dyn Source,
    pub charset: Charset,
    pub start: u64,
    pub separator: Separator,
}

impl TextFile<'_> {
    pub fn each_record(&self, progress: &mut dyn FnMut(f64), visit: Visit) -> Result<(), Problem> {
        let mut splitter = Splitter::new(self.separator);
        let mut decoder = self.charset.decoder();
        let mut bytes = Vec::new();
        let mut text = String::new();
        let mut offset = self.start;
        loop {
            source::fill(self.source, offset, CHUNK, &mut bytes)?;
            offset += bytes.len() as u64;
            let last = offset >= self.source.size();
            let decoded = decoder.decode(&bytes, last, &mut text);
            let zero = memchr(0, text.as_bytes());
            if !decoded || zero.is_some() {
                let line = splitter.line + line_ends(&text[..zero.unwrap_or(text.len())]);
                return Err(Problem::BadEncoding { encoding: self.charset.name(), line });
            }
            match splitter.split(&text, last, visit)? {
                ControlFlow::Continue(used) if !last => drop(text.drain(..used)),
                _ => return Ok(()),
            }
            if text.len() > LONGEST_RECORD {
                let line = splitter.line;
                return Err(if line_ends(&text) > 1 {
                    Problem::OpenQuote { line }
                } else {
                    Problem::LongLine { line }
                });
            }
            progress(offset as f64 / self.source.size() as f64);
        }
    }
}

pub(super) struct Splitter {
    separator: Separator,
    line: u32,
}

impl Splitter {
    pub fn new(separator: Separator) -> Self {
        Self { separator, line: 1 }
    }

    /// Visits the complete records of `text`, and returns how many bytes they took.
    pub fn split(&mut self, text: &str, last: bool, visit: Visit) -> Result<ControlFlow<(), usize>, Problem> {
        let bytes = text.as_bytes();
        let separator = self.separator.byte();
        let mut cells: Vec<&str> = Vec::new();
        let mut start = 0;
        loop {
            let (taken, lines) = visit.skim(text.get(start..).unwrap_or_default(), self.line)?;
            start += taken;
            self.line += lines;
            if start >= bytes.len() {
                break;
            }
            let stop = memchr3(b'\n', b'\r', b'"', &bytes[start..]).map_or(bytes.len(), |found| start + found);
            let simple = bytes.get(stop) != Some(&b'"') && separator != b' ';
            let quoted = if simple { None } else { Some(self.split_slowly(text, start, last)?) };
            let end = quoted.as_ref().map_or(stop, |(_, end)| *end);
            // A record is complete only when what follows its end is known: a CR may be half of a CRLF.
            if !last && end + 1 >= bytes.len() {
                break;
            }
            let flow = match &quoted {
                None => {
                    cells.clear();
                    let mut from = start;
                    for at in (start..end).filter(|&at| bytes[at] == separator) {
                        cells.push(&text[from..at]);
                        from = at + 1;
                    }
                    cells.push(&text[from..end]);
                    visit.record(Record { line: self.line, cells: &cells })?
                }
                Some((unquoted, _)) => {
                    let line = self.line;
                    self.line += line_ends(&text[start..end]);
                    visit.record(Record { line, cells: &unquoted.iter().map(|cell| &**cell).collect::<Vec<_>>() })?
                }
            };
            if flow.is_break() {
                return Ok(ControlFlow::Break(()));
            }
            self.line += 1;
            start = end + if bytes[end..].starts_with(b"\r\n") { 2 } else { 1 };
        }
        Ok(ControlFlow::Continue(start))
    }

    /// The cells of a record with quotes or runs of spaces, and where it ends.
    fn split_slowly<'a>(&self, text: &'a str, start: usize, last: bool) -> Result<(Vec<Cow<'a, str>>, usize), Problem> {
        let bytes = text.as_bytes();
        let spaced = self.separator.byte() == b' ';
        let after_spaces =
            |at: usize| at + bytes[at..].iter().take_while(|&&byte| byte == b' ' || (spaced && byte == b'\t')).count();
        let ends_line = |at: usize| matches!(bytes.get(at), None | Some(b'\r' | b'\n'));
        let ends_cell = |at: usize| match self.separator {
            _ if ends_line(at) => true,
            Separator::Space => after_spaces(at) > at,
            Separator::Aligned => {
                bytes[at] == b'\t' || (bytes[at] == b' ' && (after_spaces(at) > at + 1 || ends_line(at + 1)))
            }
            other => bytes[at] == other.byte(),
        };
        let mut cells = Vec::new();
        let mut at = if spaced { after_spaces(start) } else { start };
        loop {
            let opening = after_spaces(at);
            let mut quoted = None;
            if bytes.get(opening) == Some(&b'"') {
                let closing = closing_quote(bytes, opening + 1);
                let end = closing.map(|closing| if spaced { closing + 1 } else { after_spaces(closing + 1) });
                let inner = &text[opening + 1..closing.unwrap_or(text.len())];
                match end {
                    None if !last => return Ok((cells, text.len())),
                    Some(end) if ends_cell(end) => quoted = Some((inner, end)),
                    // Text such as `"Le Port" SARL` is taken as it stands, provided that it swallows no line.
                    Some(_) if !inner.contains(['\r', '\n']) => {}
                    _ => return Err(Problem::OpenQuote { line: self.line + line_ends(&text[start..opening]) }),
                }
            }
            let end = match quoted {
                Some((inner, end)) => {
                    cells.push(if inner.contains('"') { inner.replace("\"\"", "\"").into() } else { inner.into() });
                    end
                }
                None => {
                    let end = (at..bytes.len()).find(|&at| ends_cell(at)).unwrap_or(bytes.len());
                    cells.push(text[at..end].into());
                    end
                }
            };
            at = if spaced { after_spaces(end) } else { end };
            if ends_line(at) {
                return Ok((cells, at));
            }
            // Some exports pad every row out to Excel's last column.
            if cells.len() > 16_384 {
                return Err(Problem::TooLarge(Limit::Columns));
            }
            at += usize::from(!spaced);
        }
    }
}

fn closing_quote(bytes: &[u8], mut from: usize) -> Option<usize> {
    loop {
        let at = from + memchr(b'"', &bytes[from..])?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        from = at + 2;
    }
}

#[cfg(test)]
mod tests {
    use super::{Problem, Separator, Splitter};

    fn cells(separator: Separator, text: &str) -> Result<Vec<String>, Problem> {
        let (cells, _) = Splitter::new(separator).split_slowly(text, 0, true)?;
        Ok(cells.into_iter().map(String::from).collect())
    }

    #[test]
    fn a_stray_quotation_mark_is_text_unless_it_swallows_a_line() {
        assert_eq!(
            cells(Separator::Comma, r#""a ""b"", c","Le Port" SARL"#).unwrap(),
            ["a \"b\", c", "\"Le Port\" SARL"]
        );
        assert_eq!(cells(Separator::Comma, "1,\"a\n2,\"b\n"), Err(Problem::OpenQuote { line: 1 }));
    }

    #[test]
    fn aligned_cells_may_hold_single_spaces() {
        assert_eq!(cells(Separator::Aligned, "  New York   12 ").unwrap(), ["New York", "12"]);
        assert_eq!(cells(Separator::Space, "  New York   12 ").unwrap(), ["New", "York", "12"]);
    }
}
