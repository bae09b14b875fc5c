//! What a Stata file says of its variables, in formats 110 to 119, which Stata 7 and later write.

use crate::read::stored::cursor::Cursor;
use crate::read::stored::dataset::Dataset;
use crate::{Format, Problem};

#[derive(Clone, Copy)]
pub(super) enum Storage {
    /// Of this many bytes.
    Integer(u64),
    Float,
    Double,
    /// Of this many bytes.
    Text(u64),
    /// A key to a string stored after the rows.
    LongText,
}

impl Storage {
    pub fn width(self) -> u64 {
        match self {
            Self::Integer(width) | Self::Text(width) => width,
            Self::Float => 4,
            Self::Double | Self::LongText => 8,
        }
    }

    fn of(code: u64, release: u64) -> Option<Self> {
        let numbers = [Self::Integer(1), Self::Integer(2), Self::Integer(4), Self::Float, Self::Double];
        Some(match (release, code) {
            (..=110, 128..) => Self::Text(code - 127),
            (..=110, _) => numbers[b"bilfd".iter().position(|&letter| u64::from(letter) == code)?],
            (..=116, 251..=255) => numbers[(code - 251) as usize],
            (117.., 65526..=65530) => numbers[(65530 - code) as usize],
            (117.., 32768) => Self::LongText,
            (_, 1..=2045) => Self::Text(code),
            _ => return None,
        })
    }
}

pub(super) struct Field<'a> {
    pub storage: Storage,
    pub name: &'a [u8],
    pub display_format: &'a [u8],
    /// The name of its set of value labels.
    pub label_set: &'a [u8],
    pub label: &'a [u8],
}

#[derive(Clone, Copy)]
pub(super) struct Release(pub u64);

impl Release {
    /// From format 117 on, tags stand around each part.
    pub fn is_tagged(self) -> bool {
        self.0 >= 117
    }

    pub fn name_width(self) -> u64 {
        if self.0 >= 118 { 129 } else { 33 }
    }

    pub fn expect_tags(self, file: &mut Cursor, tags: &str) -> Result<(), Problem> {
        if self.is_tagged() { file.expect(tags) } else { Ok(()) }
    }

    /// A part that has one entry of `width` bytes a variable.
    fn list<'a>(self, file: &mut Cursor<'a>, tag: &str, count: u64, width: u64) -> Result<Vec<&'a [u8]>, Problem> {
        self.expect_tags(file, &format!("<{tag}>"))?;
        let entries = file.take(count * width)?.chunks(width as usize).collect();
        self.expect_tags(file, &format!("</{tag}>"))?;
        Ok(entries)
    }
}

pub(super) struct Header<'a> {
    pub release: Release,
    pub rows: u64,
    pub fields: Vec<Field<'a>>,
}

struct Counts {
    release: Release,
    variables: u64,
    rows: u64,
}

impl<'a> Header<'a> {
    /// Reads up to the first row.
    pub fn read(file: &mut Cursor<'a>) -> Result<Self, Problem> {
        let counts = if file.accept("<stata_dta>") { tagged_counts(file) } else { bare_counts(file) };
        let Counts { release, variables, rows } = counts?;
        Dataset::check_size(rows, variables as usize)?;
        let format_width = match release.0 {
            ..=113 => 12,
            114..=117 => 49,
            _ => 57,
        };
        let types = release.list(file, "variable_types", variables, if release.is_tagged() { 2 } else { 1 })?;
        let names = release.list(file, "varnames", variables, release.name_width())?;
        release.list(file, "sortlist", variables + 1, if release.0 == 119 { 4 } else { 2 })?;
        let formats = release.list(file, "formats", variables, format_width)?;
        let label_sets = release.list(file, "value_label_names", variables, release.name_width())?;
        let labels = release.list(file, "variable_labels", variables, if release.0 >= 118 { 321 } else { 81 })?;
        skip_characteristics(file, release)?;
        let field = |place: usize| {
            let code = file.over(types[place]).unsigned(types[place].len() as u64)?;
            Ok(Field {
                storage: Storage::of(code, release.0).ok_or_else(|| file.invalid())?,
                name: names[place],
                display_format: formats[place],
                label_set: label_sets[place],
                label: labels[place],
            })
        };
        Ok(Self { release, rows, fields: (0..types.len()).map(field).collect::<Result<_, Problem>>()? })
    }
}

fn supported(release: u64, known: std::ops::RangeInclusive<u64>) -> Result<Release, Problem> {
    let refusal = || Problem::Unsupported { format: Format::Stata, feature: format!("dta {release}") };
    known.contains(&release).then_some(Release(release)).ok_or_else(refusal)
}

fn bare_counts(file: &mut Cursor) -> Result<Counts, Problem> {
    const LABEL_AND_DATE: u64 = 81 + 18;
    let release = supported(file.unsigned(1)?, 110..=115)?;
    file.big_endian = file.take(3)?[0] == 1;
    let variables = file.unsigned(2)?;
    let rows = file.unsigned(4)?;
    file.take(LABEL_AND_DATE)?;
    Ok(Counts { release, variables, rows })
}

fn tagged_counts(file: &mut Cursor) -> Result<Counts, Problem> {
    const MAP: u64 = 14 * 8;
    file.expect("<header><release>")?;
    let number = String::from_utf8_lossy(file.take(3)?).parse().map_err(|_| file.invalid())?;
    let release = supported(number, 117..=119)?;
    file.expect("</release><byteorder>")?;
    file.big_endian = file.take(3)? == b"MSF";
    file.expect("</byteorder><K>")?;
    let variables = file.unsigned(if number == 119 { 4 } else { 2 })?;
    file.expect("</K><N>")?;
    let rows = file.unsigned(if number == 117 { 4 } else { 8 })?;
    file.expect("</N><label>")?;
    file.counted(if number == 117 { 1 } else { 2 })?;
    file.expect("</label><timestamp>")?;
    file.counted(1)?;
    file.expect("</timestamp></header><map>")?;
    file.take(MAP)?;
    file.expect("</map>")?;
    Ok(Counts { release, variables, rows })
}

fn skip_characteristics(file: &mut Cursor, release: Release) -> Result<(), Problem> {
    if release.is_tagged() {
        file.expect("<characteristics>")?;
        while file.accept("<ch>") {
            file.counted(4)?;
            file.expect("</ch>")?;
        }
        return file.expect("</characteristics><data>");
    }
    loop {
        let is_last = file.unsigned(1)? == 0;
        file.counted(4)?;
        if is_last {
            return Ok(());
        }
    }
}
