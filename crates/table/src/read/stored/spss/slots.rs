//! The stream of eight-byte slots that holds an SPSS file's cases, under each of its three compressions.

use flate2::read::ZlibDecoder;

use super::dictionary::SLOT;
use crate::read::inflate::inflate;
use crate::read::stored::cursor::Cursor;
use crate::{Format, Limit, Problem};

/// SPSS's own missing value.
pub(super) const SYSTEM_MISSING: f64 = f64::MIN;

pub(super) struct Slots<'a> {
    data: Cursor<'a>,
    /// Set when slots are coded one byte each: what is added to a small whole number to make its code.
    bias: Option<f64>,
    codes: &'a [u8],
    ended: bool,
}

impl<'a> Slots<'a> {
    pub fn new(data: Cursor<'a>, bias: Option<f64>) -> Self {
        Self { data, bias, codes: &[], ended: false }
    }

    /// Adds the next slot to a case, or says that there is none.
    pub fn next_into(&mut self, case: &mut Vec<u8>) -> Result<bool, Problem> {
        while !self.ended {
            if self.codes.is_empty() && self.data.rest().is_empty() {
                break;
            }
            let Some(bias) = self.bias else {
                case.extend(self.data.take(SLOT)?);
                return Ok(true);
            };
            if self.codes.is_empty() {
                self.codes = self.data.take(SLOT)?;
            }
            let code = self.codes[0];
            self.codes = &self.codes[1..];
            match code {
                0 => continue,
                252 => self.ended = true,
                253 => case.extend(self.data.take(SLOT)?),
                254 => case.extend([b' '; SLOT as usize]),
                255 => case.extend(self.bytes_of(SYSTEM_MISSING)),
                _ => case.extend(self.bytes_of(f64::from(code) - bias)),
            }
            return Ok(!self.ended);
        }
        Ok(false)
    }

    fn bytes_of(&self, number: f64) -> [u8; 8] {
        if self.data.big_endian { number.to_be_bytes() } else { number.to_le_bytes() }
    }
}

/// The coded slots of a `.zsav`, which holds them in blocks listed at its end.
pub(super) fn inflate_blocks(file: &mut Cursor) -> Result<Vec<u8>, Problem> {
    file.take(8)?;
    let trailer_offset = file.unsigned(8)?;
    let mut trailer = file.at(trailer_offset)?;
    trailer.take(20)?;
    let mut slots = Vec::new();
    for _ in 0..trailer.unsigned(4)? {
        trailer.take(8)?;
        let offset = trailer.unsigned(8)?;
        let size = trailer.unsigned(4)?;
        let block = file.at(offset)?.take(trailer.unsigned(4)?)?;
        let end = slots.len() as u64 + size;
        Limit::Expansion.check(end)?;
        inflate(Format::Spss, ZlibDecoder::new(block), &mut slots)?;
        file.require(slots.len() as u64 == end)?;
    }
    Ok(slots)
}
