//! SPSS's `.sav` and `.zsav`.

mod dictionary;
mod slots;

use self::dictionary::{Dictionary, Field, SLOT};
use self::slots::{SYSTEM_MISSING, Slots};
use super::cells::Cells;
use super::cursor::Cursor;
use super::dataset::{Dataset, Variable};
use super::text::TextDecoder;
use crate::{Format, Limit, Note, Problem, ReadOptions, cell};

/// SPSS counts seconds from 14 October 1582.
const SECONDS_TO_1970: f64 = 12_219_379_200.0;

struct Header {
    compression: u64,
    /// Counted from 1, with 0 for none.
    weight_slot: u64,
    /// A program that writes to a stream cannot say how many there will be.
    cases: Option<u64>,
    bias: f64,
}

impl Header {
    fn read(file: &mut Cursor) -> Result<Self, Problem> {
        file.take(64)?;
        // The layout is 2 or 3, which shows the order of bytes.
        file.big_endian = file.take(4)?[0] == 0;
        file.take(4)?;
        let compression = file.unsigned(4)?;
        let weight_slot = file.unsigned(4)?;
        let cases = u64::try_from(file.signed(4)?).ok();
        let bias = file.double()?;
        file.take(84)?;
        Ok(Self { compression, weight_slot, cases, bias })
    }
}

pub(in crate::read) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Dataset, Problem> {
    let mut file = Cursor::new(Format::Spss, bytes);
    let header = Header::read(&mut file)?;
    let dictionary = Dictionary::read(&mut file)?;
    let fields = &dictionary.fields;
    Dataset::check_size(header.cases.unwrap_or(0), fields.len())?;
    let inflated;
    let mut slots = match header.compression {
        0 => Slots::new(file.clone(), None),
        1 => Slots::new(file.clone(), Some(header.bias)),
        2 => {
            inflated = slots::inflate_blocks(&mut file)?;
            Slots::new(file.over(&inflated), Some(header.bias))
        }
        _ => return Err(file.invalid()),
    };
    let values = Values { file: &file, decoder: TextDecoder::new(dictionary.charset, options)? };
    let mut variables = values.variables(&dictionary)?;
    let mut case = Vec::new();
    let mut rows = 0;
    while header.cases != Some(rows) {
        case.clear();
        while (case.len() as u64) < dictionary.slots * SLOT && slots.next_into(&mut case)? {}
        if case.is_empty() && header.cases.is_none() {
            break;
        }
        rows += 1;
        Dataset::check_size(rows, fields.len())?;
        for (field, variable) in fields.iter().zip(&mut variables) {
            values.push(field, file.over(&case).at(field.slot * SLOT)?, &mut variable.cells)?;
        }
    }
    // More cases than the header counts would be lost without a word.
    file.require(slots.next_into(&mut case) != Ok(true))?;
    let weight = fields.iter().position(|field| field.slot + 1 == header.weight_slot);
    let weight = weight.map(|place| Note::FileWeight { column: variables[place].name.clone() });
    Ok(Dataset { variables, notes: values.decoder.note().into_iter().chain(weight).collect() })
}

/// Gives stored bytes their meaning.
struct Values<'a> {
    file: &'a Cursor<'a>,
    decoder: TextDecoder,
}

impl Values<'_> {
    fn variables(&self, dictionary: &Dictionary) -> Result<Vec<Variable>, Problem> {
        let mut variables = Vec::new();
        // One set of labels may serve every variable, and each takes a copy.
        let mut copied = 0;
        for field in &dictionary.fields {
            let mut value_labels = Vec::new();
            for entry in field.label_sets.iter().flat_map(|&set| &dictionary.label_sets[set]) {
                copied += (size_of::<(String, String)>() + entry.label.len()) as u64;
                Limit::Expansion.check(copied)?;
                let code = match field.width {
                    0 => cell::stored(self.number(field, self.file.over(entry.code))?),
                    _ => self.text(field, entry.code),
                };
                value_labels.push((self.decoder.decode(entry.label), code));
            }
            let name = self.decoder.decode(field.name);
            let label = self.decoder.decode(field.label);
            variables.push(Variable { name, label, cells: Cells::default(), value_labels });
        }
        Ok(variables)
    }

    fn push(&self, field: &Field, mut stored: Cursor, cells: &mut Cells) -> Result<(), Problem> {
        if field.is_date {
            cells.push_moment(self.number(field, stored)? - SECONDS_TO_1970);
        } else if field.width == 0 {
            cells.push_number(self.number(field, stored)?);
        } else {
            let mut bytes = Vec::new();
            for &width in &field.segments {
                bytes.extend(&stored.take(width.next_multiple_of(SLOT))?[..width as usize]);
            }
            bytes.truncate(field.width as usize);
            cells.push_text(&self.text(field, &bytes))?;
        }
        Ok(())
    }

    /// NaN if the file declares it missing.
    fn number(&self, field: &Field, mut stored: Cursor) -> Result<f64, Problem> {
        let number = stored.double()?;
        let listed = field.missing.iter().any(|code| self.file.over(code).double() == Ok(number));
        let in_range = field.missing_range.is_some_and(|[low, high]| (low..=high).contains(&number));
        Ok(if number == SYSTEM_MISSING || listed || in_range { f64::NAN } else { number })
    }

    /// Empty if the file declares it missing.
    fn text(&self, field: &Field, bytes: &[u8]) -> String {
        let text = self.decoder.decode(bytes);
        if field.missing.iter().any(|code| self.decoder.decode(code) == text) { String::new() } else { text }
    }
}
