//! The pages that hold one column of one row group.

use std::borrow::Cow;

use super::schema::Leaf;
use super::thrift::Value;
use super::{codec, encodings};
use crate::read::stored::cells::Cells;
use crate::read::stored::cursor::Cursor;
use crate::read::stored::text::TextDecoder;
use crate::{Damage, Format, Limit, Problem};

const DATA_PAGE: u64 = 0;
const DICTIONARY_PAGE: u64 = 2;
const DATA_PAGE_V2: u64 = 3;

/// A field that a sound file always has.
pub(super) fn required(field: &Value) -> Result<u64, Problem> {
    field.size().ok_or(Format::Parquet.damaged(Damage::Structure))
}

pub(super) struct Chunk<'a> {
    pub leaf: &'a Leaf,
    pub decoder: &'a TextDecoder,
    pub codec: u64,
    pub rows: u64,
    /// The bytes that the file's pages have expanded to so far.
    pub expanded: &'a mut u64,
}

/// A page of rows, once expanded.
struct Page<'a> {
    rows: usize,
    /// For an optional column, 1 for each row that has a value.
    presence: Cursor<'a>,
    encoding: u64,
    values: Cursor<'a>,
}

impl Chunk<'_> {
    pub fn read_into(mut self, mut input: Cursor, cells: &mut Cells) -> Result<(), Problem> {
        let mut dictionary = Cells::default();
        let mut rows_left = self.rows;
        while rows_left > 0 {
            let header = Value::read(&mut input)?;
            let size = required(header.field(2))?;
            let packed = input.take(required(header.field(3))?)?;
            input.require(header.field(4).integer().is_none_or(|sum| sum as u32 == checksum(packed)))?;
            let mut count_rows = |details: &Value| {
                let rows = required(details.field(1))?;
                rows_left = rows_left.checked_sub(rows).ok_or_else(|| input.invalid())?;
                Ok::<_, Problem>(rows as usize)
            };
            match required(header.field(1))? {
                DICTIONARY_PAGE => {
                    let count = required(header.field(7).field(1))?;
                    Limit::Cells.check(count)?;
                    let bytes = self.expand(self.codec, packed, size)?;
                    let mut page = input.over(&bytes);
                    dictionary =
                        encodings::values(&mut page, encodings::PLAIN, count as usize, self.leaf, self.decoder)?;
                }
                DATA_PAGE => {
                    let details = header.field(5);
                    input.require(!self.leaf.optional || details.field(3).size() == Some(encodings::RUNS))?;
                    let rows = count_rows(details)?;
                    let bytes = self.expand(self.codec, packed, size)?;
                    let mut values = input.over(&bytes);
                    let presence = input.over(if self.leaf.optional { values.counted(4)? } else { &[] });
                    let encoding = required(details.field(2))?;
                    self.push(Page { rows, presence, encoding, values }, &dictionary, cells)?;
                }
                DATA_PAGE_V2 => {
                    let details = header.field(8);
                    let rows = count_rows(details)?;
                    // Only the values are compressed, and they come after two lists of levels.
                    let mut rest = input.over(packed);
                    rest.take(required(details.field(6))?)?;
                    let presence = input.over(rest.take(required(details.field(5))?)?);
                    let levels = (packed.len() - rest.rest().len()) as u64;
                    let codec = if details.field(7).integer() == Some(0) { codec::UNCOMPRESSED } else { self.codec };
                    let bytes = self.expand(codec, rest.rest(), size.saturating_sub(levels))?;
                    let encoding = required(details.field(4))?;
                    self.push(Page { rows, presence, encoding, values: input.over(&bytes) }, &dictionary, cells)?;
                }
                _ => return Err(input.invalid()),
            }
        }
        Ok(())
    }

    fn expand<'b>(&mut self, codec: u64, packed: &'b [u8], size: u64) -> Result<Cow<'b, [u8]>, Problem> {
        if codec != codec::UNCOMPRESSED {
            *self.expanded = self.expanded.saturating_add(size);
            Limit::Expansion.check(*self.expanded)?;
        }
        codec::expand(codec, packed, size as usize)
    }

    fn push(&self, page: Page, dictionary: &Cells, cells: &mut Cells) -> Result<(), Problem> {
        let Page { rows, presence, encoding, mut values } = page;
        let presence = if self.leaf.optional { encodings::runs(presence, 1, rows)? } else { vec![1; rows] };
        values.require(presence.iter().all(|&present| present <= 1))?;
        let count = presence.iter().filter(|&&present| present == 1).count();
        if encodings::uses_dictionary(encoding) && count > 0 {
            let width = values.unsigned(1)?;
            let places = encodings::runs(values.clone(), width, count)?;
            values.require(places.iter().all(|&place| (place as usize) < dictionary.len()))?;
            cells.extend(dictionary, spread(&presence, places.into_iter().map(|place| place as usize)))
        } else {
            let stored = encodings::values(&mut values, encoding, count, self.leaf, self.decoder)?;
            cells.extend(&stored, spread(&presence, 0..count))
        }
    }
}

/// The place of each row's value, if it has one.
fn spread(presence: &[u32], mut places: impl Iterator<Item = usize>) -> impl Iterator<Item = Option<usize>> {
    presence.iter().map(move |&present| if present == 1 { places.next() } else { None })
}

fn checksum(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}
