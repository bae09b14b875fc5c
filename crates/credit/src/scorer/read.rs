//! From what an applicant's cells say to the values of a model's inputs.

use ardoise_table::{Decimal, cell, number};
use ardoise_text::Lang;

use super::{Scorer, Value};
use crate::typed;

impl<'m> Scorer<'m> {
    /// Reads the cell of the input at `slot`. `decimal` is the mark to try first.
    pub fn read<'a>(&self, slot: usize, text: &'a str, decimal: Decimal) -> Value<'a>
    where
        'm: 'a,
    {
        let input = &self.model.inputs[slot];
        let shown = cell::trim(cell::shown(text));
        // A level may be spelled like a missing value, and then it wins.
        if let Some(level) = input.levels.iter().find(|level| level.name == shown) {
            return Value::Level(&level.name);
        } else if cell::is_missing(shown)
            || (!input.missing.is_empty() && cell::find(&input.missing, text, decimal).is_some())
        {
            return Value::Missing(slot);
        } else if input.levels.is_empty() {
            let value = |number: number::Number| number.percent.filter(|_| input.percent).unwrap_or(number.value);
            return number::parse_either(text, decimal)
                .map(value)
                .map_or(Value::Unreadable(slot, shown), Value::Number);
        }
        input.find_level(text, decimal).map_or(Value::Unseen(slot, shown), |level| Value::Level(&level.name))
    }

    /// Reads what was typed in a form, one text an input.
    pub fn read_form<'a>(&self, texts: &'a [impl AsRef<str>], lang: Lang) -> Vec<Value<'a>>
    where
        'm: 'a,
    {
        let text = |slot: usize| texts.get(slot).map_or("", AsRef::as_ref);
        (0..self.model.inputs.len())
            .map(|slot| self.read(slot, text(slot), typed::decimal_mark(text(slot), lang)))
            .collect()
    }
}
