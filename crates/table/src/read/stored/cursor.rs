//! Reading the fields of a binary file, none of whose lengths can be trusted.

use crate::{Damage, Format, Problem};

/// A place in a file. Going past the end is a refusal, so a declared length allocates nothing.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    format: Format,
    bytes: &'a [u8],
    at: usize,
    pub big_endian: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(format: Format, bytes: &'a [u8]) -> Self {
        Self { format, bytes, at: 0, big_endian: false }
    }

    /// A cursor over other bytes of the same file.
    pub fn over<'b>(&self, bytes: &'b [u8]) -> Cursor<'b> {
        Cursor { format: self.format, bytes, at: 0, big_endian: self.big_endian }
    }

    /// A cursor at an offset from the start of the same bytes.
    pub fn at(&self, offset: u64) -> Result<Self, Problem> {
        let mut cursor = self.over(self.bytes);
        cursor.take(offset)?;
        Ok(cursor)
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    pub fn cut_short(&self) -> Problem {
        self.format.damaged(Damage::CutShort)
    }

    /// The refusal for a field that makes no sense.
    pub fn invalid(&self) -> Problem {
        self.format.damaged(Damage::Structure)
    }

    pub fn require(&self, sound: bool) -> Result<(), Problem> {
        if sound { Ok(()) } else { Err(self.invalid()) }
    }

    pub fn take(&mut self, length: u64) -> Result<&'a [u8], Problem> {
        let taken = usize::try_from(length).ok().and_then(|length| self.rest().get(..length));
        let taken = taken.ok_or_else(|| self.cut_short())?;
        self.at += taken.len();
        Ok(taken)
    }

    /// Takes these bytes if they come next.
    pub fn accept(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected.as_bytes());
        self.at += if found { expected.len() } else { 0 };
        found
    }

    pub fn expect(&mut self, expected: &str) -> Result<(), Problem> {
        let found = self.take(expected.len() as u64)?;
        self.require(found == expected.as_bytes())
    }

    /// An integer of up to eight bytes.
    pub fn unsigned(&mut self, width: u64) -> Result<u64, Problem> {
        let bytes = self.take(width)?.iter();
        let shift_in = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        Ok(if self.big_endian { bytes.fold(0, shift_in) } else { bytes.rfold(0, shift_in) })
    }

    /// An integer of one to eight bytes, in two's complement.
    pub fn signed(&mut self, width: u64) -> Result<i64, Problem> {
        let spare = 64 - 8 * width;
        Ok((self.unsigned(width)? << spare) as i64 >> spare)
    }

    pub fn float(&mut self) -> Result<f64, Problem> {
        Ok(f32::from_bits(self.unsigned(4)? as u32).into())
    }

    pub fn double(&mut self) -> Result<f64, Problem> {
        self.unsigned(8).map(f64::from_bits)
    }

    /// Bytes that follow their own length, which is `width` bytes wide.
    pub fn counted(&mut self, width: u64) -> Result<&'a [u8], Problem> {
        let length = self.unsigned(width)?;
        self.take(length)
    }

    /// An integer written seven bits a byte.
    pub fn varint(&mut self) -> Result<u64, Problem> {
        let mut value = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.unsigned(1)?;
            value |= (byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(value);
            }
        }
        Err(self.invalid())
    }

    /// A varint whose lowest bit is its sign.
    pub fn zigzag(&mut self) -> Result<i64, Problem> {
        let value = self.varint()?;
        Ok((value >> 1) as i64 ^ -((value & 1) as i64))
    }
}
