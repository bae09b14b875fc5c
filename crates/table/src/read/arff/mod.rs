//! Weka's ARFF: a header that declares each column, then rows in full or sparse.

mod attribute;
mod words;

use self::attribute::{Attribute, Holds};
use self::words::{Word, Words};
use super::encoding::{self, Charset};
use super::layout::{Declared, Layout};
use super::record::Records;
use super::source::Source;
use super::{Content, Opened};
use crate::{Damage, Format, Kind, Limit, Problem, ReadOptions, Reading};

pub(super) fn open(source: &dyn Source, options: &ReadOptions) -> Result<Opened<'static>, Problem> {
    let (text, charset) = encoding::whole_text(source, options.encoding.as_deref())?;
    let lines = text.lines().flat_map(|line| line.split('\r'));
    let mut lines = (1..).zip(lines.map(Words)).filter(|(_, words)| !words.is_done());
    let (attributes, data_line) = header(&mut lines)?;
    let mut records = Records::default();
    for (line, words) in lines {
        records.push(line, row(&attributes, words, line)?);
        Limit::Expansion.check(records.bytes() as u64)?;
    }
    let names = attributes.iter().map(|attribute| attribute.name.clone()).collect();
    let layout = Layout::declared(names, attributes.into_iter().map(declared).collect(), data_line);
    let notes = Some(charset).filter(|_| options.encoding.is_none()).and_then(Charset::note).into_iter().collect();
    let reading = Reading { format: Some(Format::Arff), ..Reading::blank() };
    Ok(Opened { content: Content::Sheet(records), layout, reading, notes })
}

fn malformed(line: u32) -> Problem {
    Format::Arff.damaged(Damage::Line(line))
}

fn unsupported(feature: &str) -> Problem {
    Problem::Unsupported { format: Format::Arff, feature: feature.into() }
}

/// The attributes, and the line of `@data`.
fn header<'a>(lines: impl Iterator<Item = (u32, Words<'a>)>) -> Result<(Vec<Attribute>, u32), Problem> {
    let mut attributes = Vec::new();
    for (line, mut words) in lines {
        match words.name().unwrap_or_default().to_lowercase().as_str() {
            "@relation" => {}
            "@attribute" => match Attribute::parse(&mut words).ok_or(malformed(line))? {
                Attribute { holds: Holds::Tables, .. } => return Err(unsupported("relational")),
                attribute => attributes.push(attribute),
            },
            "@data" if !attributes.is_empty() && words.is_done() => return Ok((attributes, line)),
            _ => return Err(malformed(line)),
        }
        Limit::Columns.check(attributes.len() as u64)?;
    }
    Err(Format::Arff.damaged(Damage::CutShort))
}

fn declared(attribute: Attribute) -> Declared {
    match attribute.holds {
        Holds::Levels { all, .. } => Declared { kind: Some(Kind::Category), levels: all.into_iter().collect() },
        _ => Declared::default(),
    }
}

fn row(attributes: &[Attribute], mut words: Words, line: u32) -> Result<Vec<String>, Problem> {
    if words.accept('{') { sparse_row(attributes, words, line) } else { full_row(attributes, words, line) }
}

fn cell(attribute: &Attribute, word: Word, line: u32) -> Result<String, Problem> {
    attribute.cell(word).map_err(|value| Problem::Undeclared { column: attribute.name.clone(), line, value })
}

fn full_row(attributes: &[Attribute], mut words: Words, line: u32) -> Result<Vec<String>, Problem> {
    let mut by_spaces = words.clone();
    let mut values = words.values(Words::value).ok_or(malformed(line))?;
    if values.len() == 1 && attributes.len() > 1 {
        values = by_spaces.values(Words::short_value).ok_or(malformed(line))?;
        words = by_spaces;
    }
    if values.last().is_some_and(|last| !last.quoted && last.text.starts_with('{')) {
        return Err(unsupported("instance weights"));
    } else if !words.is_done() {
        return Err(malformed(line));
    }
    while values.len() > attributes.len() && values.pop_if(|last| last.text.is_empty()).is_some() {}
    // A row of the wrong length is ragged, and its values cannot be matched with their attributes.
    if values.len() != attributes.len() {
        return Ok(values.into_iter().map(|word| word.text).collect());
    }
    let cells = attributes.iter().zip(values).map(|(attribute, word)| cell(attribute, word, line));
    cells.collect::<Result<_, _>>().map(keep_if_blank)
}

/// From after its opening brace.
fn sparse_row(attributes: &[Attribute], mut words: Words, line: u32) -> Result<Vec<String>, Problem> {
    let mut cells: Vec<String> = attributes.iter().map(Attribute::omitted).collect();
    while !words.accept('}') {
        let place: Option<usize> = words.name().and_then(|index| index.parse().ok());
        let place = place.filter(|&place| place < cells.len()).ok_or(malformed(line))?;
        cells[place] = cell(&attributes[place], words.value().ok_or(malformed(line))?, line)?;
        words.accept(',');
    }
    match () {
        () if words.is_done() => Ok(keep_if_blank(cells)),
        () if words.accept(',') && words.accept('{') => Err(unsupported("instance weights")),
        () => Err(malformed(line)),
    }
}

/// A row with no value at all is still a row, where an empty line is not.
fn keep_if_blank(mut cells: Vec<String>) -> Vec<String> {
    if cells.iter().all(String::is_empty) {
        cells[0] = "NULL".into();
    }
    cells
}
