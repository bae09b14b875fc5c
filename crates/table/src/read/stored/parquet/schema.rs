//! A Parquet file's columns: how each is stored, and what its values mean.

use super::thrift::Value;
use crate::Problem;
use crate::read::stored::cells::Cells;
use crate::read::stored::cursor::Cursor;
use crate::read::stored::text::TextDecoder;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Storage {
    Boolean,
    /// Of this many bytes.
    Integer(u64),
    /// Nanoseconds and a Julian day, as Hive and Spark write a moment.
    Int96,
    Float,
    Double,
    Bytes,
    /// Of this many bytes.
    Fixed(u64),
}

impl Storage {
    /// In bytes, where all values have the same.
    pub fn width(self) -> Option<u64> {
        match self {
            Self::Boolean | Self::Bytes => None,
            Self::Integer(width) | Self::Fixed(width) => Some(width),
            Self::Int96 => Some(12),
            Self::Float => Some(4),
            Self::Double => Some(8),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    /// A number or a text, as stored.
    Plain,
    Unsigned,
    Decimal {
        scale: i64,
    },
    Day,
    Moment {
        ticks_a_second: i64,
    },
    TimeOfDay {
        ticks_a_second: i64,
    },
    Uuid,
}

/// A column with one value a row.
pub(super) struct Leaf {
    pub name: String,
    /// Its place among the chunks of a row group.
    pub chunk: usize,
    pub optional: bool,
    pub storage: Storage,
    meaning: Meaning,
}

#[derive(Default)]
pub(super) struct Schema {
    pub leaves: Vec<Leaf>,
    /// The names of lists, maps, structures and other columns that a cell cannot hold.
    pub unread: Vec<String>,
}

impl Schema {
    /// From the tree of columns, which is stored depth first. None if it is not a tree.
    pub fn of(elements: &[Value]) -> Option<Self> {
        let children = |element: &Value| element.field(5).size().unwrap_or(0);
        let mut elements = elements.iter();
        let mut schema = Self::default();
        let mut chunk = 0;
        for _ in 0..children(elements.next()?) {
            let element = elements.next()?;
            let name = String::from_utf8_lossy(element.field(4).bytes()).into_owned();
            let mut pending = children(element);
            match Leaf::of(element, &name, chunk).filter(|_| pending == 0) {
                Some(leaf) => schema.leaves.push(leaf),
                None => schema.unread.push(name),
            }
            chunk += usize::from(pending == 0);
            while pending > 0 {
                let below = children(elements.next()?);
                chunk += usize::from(below == 0);
                pending = (pending - 1).checked_add(below)?;
            }
        }
        elements.next().is_none().then_some(schema)
    }
}

impl Leaf {
    fn of(element: &Value, name: &str, chunk: usize) -> Option<Self> {
        const OPTIONAL: u64 = 1;
        let repetition = element.field(3).size().filter(|&repetition| repetition <= OPTIONAL)?;
        let storage = match element.field(1).size()? {
            0 => Storage::Boolean,
            1 => Storage::Integer(4),
            2 => Storage::Integer(8),
            3 => Storage::Int96,
            4 => Storage::Float,
            5 => Storage::Double,
            6 => Storage::Bytes,
            7 => Storage::Fixed(element.field(2).size().filter(|&width| width > 0)?),
            _ => return None,
        };
        let meaning = match element.field(10).variant() {
            Some((number, details)) => logical_type(*number, details),
            None => converted_type(element),
        };
        Some(Self { name: name.into(), chunk, optional: repetition == OPTIONAL, storage, meaning: meaning? })
    }

    /// Adds one value, given as the plain encoding stores it.
    pub fn push(&self, mut stored: Cursor, decoder: &TextDecoder, cells: &mut Cells) -> Result<(), Problem> {
        const JULIAN_1970: f64 = 2_440_588.0;
        let bytes = stored.rest();
        match (self.storage, self.meaning) {
            (Storage::Boolean | Storage::Integer(_), _) => self.push_integer(stored.signed(bytes.len() as u64)?, cells),
            (Storage::Float, _) => cells.push_number(stored.float()?),
            (Storage::Double, _) => cells.push_number(stored.double()?),
            (Storage::Int96, _) => {
                let seconds = stored.signed(8)?.div_euclid(1_000_000_000) as f64;
                cells.push_moment((stored.signed(4)? as f64 - JULIAN_1970) * 86_400.0 + seconds);
            }
            (_, Meaning::Decimal { scale }) => {
                push_decimal(unscaled(bytes).ok_or_else(|| stored.invalid())?, scale, cells)
            }
            (_, Meaning::Uuid) => cells.push_text(&uuid(bytes))?,
            _ => cells.push_text(&decoder.decode(bytes))?,
        }
        Ok(())
    }

    pub fn push_integer(&self, integer: i64, cells: &mut Cells) {
        // Differences add up modulo the column's own width.
        let narrow = self.storage == Storage::Integer(4);
        let integer = if narrow { i64::from(integer as i32) } else { integer };
        match self.meaning {
            Meaning::Unsigned if narrow => cells.push_integer((integer as u32).into()),
            Meaning::Unsigned => cells.push_integer((integer as u64).into()),
            Meaning::Decimal { scale } => push_decimal(integer.into(), scale, cells),
            Meaning::Day => cells.push_day(integer as f64),
            Meaning::Moment { ticks_a_second } => cells.push_moment(integer.div_euclid(ticks_a_second) as f64),
            Meaning::TimeOfDay { ticks_a_second } => cells.push_number(integer as f64 / ticks_a_second as f64),
            Meaning::Plain | Meaning::Uuid => cells.push_integer(integer.into()),
        }
    }
}

fn logical_type(number: i64, details: &Value) -> Option<Meaning> {
    let ticks_a_second = || match details.field(2).variant()? {
        (unit @ 1..=3, _) => Some(1_000_i64.pow(*unit as u32)),
        _ => None,
    };
    Some(match number {
        // A string, an enumeration, nulls alone, or JSON.
        1 | 4 | 11 | 12 => Meaning::Plain,
        5 => Meaning::Decimal { scale: details.field(1).integer()? },
        6 => Meaning::Day,
        7 => Meaning::TimeOfDay { ticks_a_second: ticks_a_second()? },
        8 => Meaning::Moment { ticks_a_second: ticks_a_second()? },
        10 if details.field(2).integer()? == 0 => Meaning::Unsigned,
        10 => Meaning::Plain,
        14 => Meaning::Uuid,
        _ => return None,
    })
}

/// The older way of saying what a column means.
fn converted_type(element: &Value) -> Option<Meaning> {
    Some(match element.field(6).integer() {
        // A string, an enumeration, a signed integer, or JSON.
        None | Some(0 | 4 | 15..=19) => Meaning::Plain,
        Some(5) => Meaning::Decimal { scale: element.field(7).integer().unwrap_or(0) },
        Some(6) => Meaning::Day,
        Some(7) => Meaning::TimeOfDay { ticks_a_second: 1_000 },
        Some(8) => Meaning::TimeOfDay { ticks_a_second: 1_000_000 },
        Some(9) => Meaning::Moment { ticks_a_second: 1_000 },
        Some(10) => Meaning::Moment { ticks_a_second: 1_000_000 },
        Some(11..=14) => Meaning::Unsigned,
        Some(_) => return None,
    })
}

/// A decimal's digits, from two's complement with the high byte first.
fn unscaled(bytes: &[u8]) -> Option<i128> {
    let sign = if *bytes.first()? < 0x80 { 0 } else { -1 };
    bytes.iter().try_fold(sign, |value: i128, &byte| value.checked_mul(256)?.checked_add(byte.into()))
}

fn push_decimal(digits: i128, scale: i64, cells: &mut Cells) {
    match scale {
        0 => cells.push_integer(digits),
        // Through text, so as to give the very number that a CSV would.
        _ => cells.push_number(format!("{digits}e{}", scale.saturating_neg()).parse().unwrap_or(f64::INFINITY)),
    }
}

fn uuid(bytes: &[u8]) -> String {
    let dash = |place: usize| if [4, 6, 8, 10].contains(&place) { "-" } else { "" };
    bytes.iter().enumerate().map(|(place, byte)| format!("{}{byte:02x}", dash(place))).collect()
}
