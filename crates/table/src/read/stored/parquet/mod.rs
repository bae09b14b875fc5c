//! Parquet's flat columns. The numbers of fields are those of the format's `parquet.thrift`.

mod codec;
mod encodings;
mod pages;
mod schema;
mod thrift;

use self::pages::{Chunk, required};
use self::schema::{Leaf, Schema, Storage};
use self::thrift::Value;
use super::cells::Cells;
use super::cursor::Cursor;
use super::dataset::{Dataset, Variable};
use super::text::TextDecoder;
use crate::{Damage, Format, Note, Problem, ReadOptions, cell};

pub(in crate::read) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Dataset, Problem> {
    let file = Cursor::new(Format::Parquet, bytes);
    let footer = footer(&file)?;
    let schema = Schema::of(footer.field(2).items()).ok_or_else(|| file.invalid())?;
    let groups = footer.field(4).items();
    let mut rows: u64 = 0;
    for group in groups {
        rows = rows.saturating_add(required(group.field(3))?);
    }
    file.require(footer.field(3).size() == Some(rows))?;
    Dataset::check_size(rows, schema.leaves.len())?;
    if schema.leaves.is_empty() && !schema.unread.is_empty() {
        return Err(Problem::Unsupported { format: Format::Parquet, feature: "LIST, MAP, STRUCT".into() });
    }
    let mut reader = Reader { file, groups, decoder: TextDecoder::new(None, options)?, expanded: 0 };
    let mut variables = Vec::new();
    for leaf in &schema.leaves {
        let cells = reader.column(leaf).map_err(|problem| match problem {
            Problem::Damaged { format, .. } => format.damaged(Damage::Column(leaf.name.clone())),
            other => other,
        })?;
        // Labelled, so that the default value may be given as `true` or as 1.
        let value_labels = match leaf.storage {
            Storage::Boolean => vec![("FALSE".into(), cell::stored(0.0)), ("TRUE".into(), cell::stored(1.0))],
            _ => Vec::new(),
        };
        variables.push(Variable { name: leaf.name.clone(), label: String::new(), cells, value_labels });
        progress(variables.len() as f64 / schema.leaves.len() as f64);
    }
    let unread = (!schema.unread.is_empty()).then_some(Note::ColumnsUnread { columns: schema.unread });
    Ok(Dataset { variables, notes: reader.decoder.note().into_iter().chain(unread).collect() })
}

/// The file ends with its description, the length of that, and its signature again.
fn footer<'a>(file: &Cursor<'a>) -> Result<Value<'a>, Problem> {
    let bytes = file.rest();
    if bytes.ends_with(b"PARE") {
        return Err(Problem::Encrypted { format: Format::Parquet });
    } else if bytes.len() < 12 || !bytes.ends_with(b"PAR1") {
        return Err(file.cut_short());
    }
    let end = bytes.len() as u64 - 8;
    let start = end.checked_sub(file.at(end)?.unsigned(4)?).ok_or_else(|| file.invalid())?;
    let footer = Value::read(&mut file.at(start)?).map_err(|problem| match problem {
        Problem::Damaged { .. } => file.invalid(),
        other => other,
    })?;
    if footer.field(8).variant().is_some() { Err(Problem::Encrypted { format: Format::Parquet }) } else { Ok(footer) }
}

struct Reader<'a> {
    file: Cursor<'a>,
    groups: &'a [Value<'a>],
    decoder: TextDecoder,
    expanded: u64,
}

impl Reader<'_> {
    fn column(&mut self, leaf: &Leaf) -> Result<Cells, Problem> {
        let mut cells = Cells::default();
        for group in self.groups {
            let details = group.field(1).items().get(leaf.chunk).ok_or_else(|| self.file.invalid())?.field(3);
            let first_data = required(details.field(9))?;
            // Some programs write 0 where there is no dictionary.
            let dictionary = details.field(11).size().filter(|offset| (1..first_data).contains(offset));
            let chunk = Chunk {
                leaf,
                decoder: &self.decoder,
                codec: required(details.field(4))?,
                rows: required(group.field(3))?,
                expanded: &mut self.expanded,
            };
            chunk.read_into(self.file.at(dictionary.unwrap_or(first_data))?, &mut cells)?;
        }
        Ok(cells)
    }
}
