//! Thrift's compact protocol, in which Parquet describes its columns and pages.

use crate::read::stored::cursor::Cursor;
use crate::{Limit, Problem};

/// Parquet's own structures nest far less deeply.
const DEEPEST: u32 = 16;

/// A value, whose fields are known by the numbers that `parquet.thrift` gives them.
pub(super) enum Value<'a> {
    /// A field that was left out, or that is of no use here.
    Absent,
    /// Booleans too.
    Integer(i64),
    Bytes(&'a [u8]),
    List(Vec<Value<'a>>),
    Struct(Vec<(i64, Value<'a>)>),
}

impl<'a> Value<'a> {
    /// Reads a struct.
    pub fn read(input: &mut Cursor<'a>) -> Result<Self, Problem> {
        Parser { input, values: 0 }.fields(0)
    }

    pub fn field(&self, number: i64) -> &Self {
        let Self::Struct(fields) = self else { return &Self::Absent };
        fields.iter().find(|(field, _)| *field == number).map_or(&Self::Absent, |(_, value)| value)
    }

    /// The one field of a union, with its number.
    pub fn variant(&self) -> Option<&(i64, Self)> {
        if let Self::Struct(fields) = self { fields.first() } else { None }
    }

    pub fn integer(&self) -> Option<i64> {
        if let Self::Integer(integer) = self { Some(*integer) } else { None }
    }

    /// An integer that cannot be negative.
    pub fn size(&self) -> Option<u64> {
        self.integer()?.try_into().ok()
    }

    pub fn bytes(&self) -> &'a [u8] {
        if let Self::Bytes(bytes) = self { bytes } else { &[] }
    }

    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

const TRUE: u64 = 1;
const FALSE: u64 = 2;
const BYTE: u64 = 3;

struct Parser<'a, 'c> {
    input: &'c mut Cursor<'a>,
    values: u64,
}

impl<'a> Parser<'a, '_> {
    fn fields(&mut self, depth: u32) -> Result<Value<'a>, Problem> {
        let mut fields = Vec::new();
        let mut number: i64 = 0;
        loop {
            let head = self.input.unsigned(1)?;
            number = match head >> 4 {
                _ if head == 0 => return Ok(Value::Struct(fields)),
                0 => self.input.zigzag()?,
                step => number.wrapping_add(step as i64),
            };
            fields.push((number, self.value(head & 0xf, depth + 1)?));
        }
    }

    fn value(&mut self, kind: u64, depth: u32) -> Result<Value<'a>, Problem> {
        self.input.require(depth < DEEPEST)?;
        self.values += 1;
        Limit::Expansion.check(self.values * size_of::<(i64, Value)>() as u64)?;
        Ok(match kind {
            TRUE | FALSE => Value::Integer((kind == TRUE).into()),
            BYTE => Value::Integer(self.input.signed(1)?),
            4..=6 => Value::Integer(self.input.zigzag()?),
            7 => self.input.double().map(|_| Value::Absent)?,
            8 => {
                let length = self.input.varint()?;
                Value::Bytes(self.input.take(length)?)
            }
            9 | 10 => self.list(depth)?,
            12 => self.fields(depth)?,
            _ => return Err(self.input.invalid()),
        })
    }

    fn list(&mut self, depth: u32) -> Result<Value<'a>, Problem> {
        let head = self.input.unsigned(1)?;
        let length = if head >> 4 == 15 { self.input.varint()? } else { head >> 4 };
        // In a list, a boolean takes a byte of its own.
        let kind = (head & 0xf).max(BYTE);
        let mut items = Vec::new();
        for _ in 0..length {
            items.push(self.value(kind, depth + 1)?);
        }
        Ok(Value::List(items))
    }
}
