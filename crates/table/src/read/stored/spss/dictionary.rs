//! The records that describe an SPSS file's variables, after "System File Format" in PSPP's developer guide.

use crate::read::encoding::Charset;
use crate::read::stored::cursor::Cursor;
use crate::{Limit, Problem};

/// Values are stored in slots of this many bytes.
pub(super) const SLOT: u64 = 8;

/// A string wider than 255 bytes is split over one variable for each 252.
const SEGMENT: u64 = 252;

#[derive(Default)]
pub(super) struct Field<'a> {
    pub short_name: &'a [u8],
    pub name: &'a [u8],
    pub label: &'a [u8],
    /// Its first slot in a case.
    pub slot: u64,
    /// Zero for a number.
    pub width: u64,
    /// The widths of the variables that hold a string's pieces.
    pub segments: Vec<u64>,
    pub is_date: bool,
    pub missing: Vec<&'a [u8]>,
    pub missing_range: Option<[f64; 2]>,
    /// Places in [`Dictionary::label_sets`].
    pub label_sets: Vec<usize>,
}

pub(super) struct ValueLabel<'a> {
    pub code: &'a [u8],
    pub label: &'a [u8],
}

#[derive(Default)]
pub(super) struct Dictionary<'a> {
    pub fields: Vec<Field<'a>>,
    /// In one case.
    pub slots: u64,
    pub label_sets: Vec<Vec<ValueLabel<'a>>>,
    pub charset: Option<Charset>,
}

impl<'a> Dictionary<'a> {
    /// Reads up to the first case.
    pub fn read(file: &mut Cursor<'a>) -> Result<Self, Problem> {
        let mut dictionary = Self::default();
        loop {
            match file.unsigned(4)? {
                2 => dictionary.variable(file)?,
                3 => dictionary.value_labels(file)?,
                6 => {
                    let document_lines = file.unsigned(4)?;
                    file.take(80 * document_lines)?;
                }
                7 => dictionary.extension(file)?,
                999 => {
                    file.take(4)?;
                    file.require(dictionary.slots > 0)?;
                    return Ok(dictionary);
                }
                _ => return Err(file.invalid()),
            }
        }
    }

    fn variable(&mut self, file: &mut Cursor<'a>) -> Result<(), Problem> {
        const DATE_FORMATS: [u64; 10] = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
        const CONTINUATION: i64 = -1;
        let width = file.signed(4)?;
        let has_label = file.unsigned(4)? != 0;
        let missing = file.signed(4)?;
        let print_format = file.unsigned(4)? >> 16 & 0xff;
        file.take(4)?;
        let name = file.take(8)?.trim_ascii_end();
        file.require((CONTINUATION..=255).contains(&width) && (-3..=3).contains(&missing) && missing != -1)?;
        let mut field = Field { short_name: name, name, ..Field::default() };
        if has_label {
            field.label = file.counted(4)?;
            file.take(field.label.len().wrapping_neg() as u64 % 4)?;
        }
        if missing < 0 {
            field.missing_range = Some([file.double()?, file.double()?]);
        }
        for _ in 0..if missing < 0 { -missing - 2 } else { missing } {
            field.missing.push(file.take(SLOT)?);
        }
        if width != CONTINUATION {
            field.slot = self.slots;
            field.width = width as u64;
            field.segments = vec![field.width];
            field.is_date = width == 0 && DATE_FORMATS.contains(&print_format);
            self.slots += field.width.div_ceil(SLOT).max(1);
            self.fields.push(field);
        }
        // The pieces of long strings count here, but will not be columns.
        Limit::Columns.check(self.fields.len() as u64 / 8)
    }

    fn value_labels(&mut self, file: &mut Cursor<'a>) -> Result<(), Problem> {
        const APPLIES_TO: u64 = 4;
        let mut labels = Vec::new();
        for _ in 0..file.unsigned(4)? {
            let code = file.take(SLOT)?;
            let label = file.counted(1)?;
            file.take((label.len() + 1).wrapping_neg() as u64 % SLOT)?;
            labels.push(ValueLabel { code, label });
        }
        let record = file.unsigned(4)?;
        file.require(record == APPLIES_TO)?;
        for _ in 0..file.unsigned(4)? {
            let slot = file.unsigned(4)?;
            let place = self.fields.binary_search_by_key(&slot, |field| field.slot + 1).map_err(|_| file.invalid())?;
            self.fields[place].label_sets.push(self.label_sets.len());
        }
        self.label_sets.push(labels);
        Ok(())
    }

    fn extension(&mut self, file: &mut Cursor<'a>) -> Result<(), Problem> {
        let subtype = file.unsigned(4)?;
        let size = file.unsigned(4)? * file.unsigned(4)?;
        let bytes = file.take(size)?;
        let mut record = file.over(bytes);
        match subtype {
            3 => self.charset = self.charset.or(code_page(record.at(28)?.unsigned(4)?)),
            13 => {
                for (short_name, name) in pairs(bytes) {
                    if let Some(place) = self.place(short_name) {
                        self.fields[place].name = name;
                    }
                }
            }
            14 => pairs(bytes).try_for_each(|(name, width)| self.join_segments(name, width).ok_or(file.invalid()))?,
            20 => self.charset = Charset::named(&String::from_utf8_lossy(bytes)).or(self.charset),
            21 => self.long_string_labels(&mut record)?,
            22 => self.long_string_missing(&mut record)?,
            _ => {}
        }
        Ok(())
    }

    fn place(&self, short_name: &[u8]) -> Option<usize> {
        self.fields.iter().position(|field| field.short_name.eq_ignore_ascii_case(short_name))
    }

    fn named(&mut self, record: &mut Cursor<'a>) -> Result<&mut Field<'a>, Problem> {
        let name = record.counted(4)?;
        let by_name = self.fields.iter().position(|field| field.name.eq_ignore_ascii_case(name));
        let place = by_name.or_else(|| self.place(name)).ok_or_else(|| record.invalid())?;
        Ok(&mut self.fields[place])
    }

    fn join_segments(&mut self, short_name: &[u8], width: &[u8]) -> Option<()> {
        let width: u16 = std::str::from_utf8(width).ok()?.trim_matches(['\0', ' ']).parse().ok()?;
        let first = self.place(short_name)?;
        let end = first + u64::from(width).div_ceil(SEGMENT).max(1) as usize;
        let pieces = self.fields.get(first..end).filter(|pieces| pieces.iter().all(|piece| piece.width > 0))?;
        self.fields[first].segments = pieces.iter().flat_map(|piece| piece.segments.clone()).collect();
        self.fields[first].width = width.into();
        self.fields.drain(first + 1..end);
        Some(())
    }

    fn long_string_labels(&mut self, record: &mut Cursor<'a>) -> Result<(), Problem> {
        while !record.rest().is_empty() {
            let set = self.label_sets.len();
            self.named(record)?.label_sets.push(set);
            record.take(4)?;
            let mut labels = Vec::new();
            for _ in 0..record.unsigned(4)? {
                labels.push(ValueLabel { code: record.counted(4)?, label: record.counted(4)? });
            }
            self.label_sets.push(labels);
        }
        Ok(())
    }

    fn long_string_missing(&mut self, record: &mut Cursor<'a>) -> Result<(), Problem> {
        while !record.rest().is_empty() {
            let field = self.named(record)?;
            let count = record.unsigned(1)?;
            let length = record.unsigned(4)?;
            for place in 0..count {
                // Old versions of PSPP repeat the length before each value.
                if place > 0 && record.clone().unsigned(4) == Ok(length) {
                    record.take(4)?;
                }
                field.missing.push(record.take(length)?);
            }
        }
        Ok(())
    }
}

/// The two sides of each `KEY=value` in a list parted by tabs.
fn pairs(bytes: &[u8]) -> impl Iterator<Item = (&[u8], &[u8])> {
    bytes.split(|&byte| byte == b'\t').filter_map(|pair| {
        let sign = memchr::memchr(b'=', pair)?;
        Some((&pair[..sign], &pair[sign + 1..]))
    })
}

/// Old files say 2, for ASCII, whatever they hold.
fn code_page(number: u64) -> Option<Charset> {
    match number {
        874 | 1250..=1258 => Charset::named(&format!("windows-{number}")),
        28591..=28605 => Charset::named(&format!("ISO-8859-{}", number - 28590)),
        850 => Some(Charset::Dos),
        _ => None,
    }
}
