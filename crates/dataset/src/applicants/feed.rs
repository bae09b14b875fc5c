//! From a column of the file to the values of one of the model's inputs.

use ardoise_credit::{Scorer, Value};
use ardoise_table::{ReadOptions, Verbatim, cell};

/// How one input is read.
pub(super) struct Feed<'a> {
    options: &'a ReadOptions,
    slot: usize,
    column: usize,
    /// The missing codes that the user added for this file.
    missing: Vec<&'a str>,
    /// In a file that labels its codes, which of the two the model knows.
    by_label: bool,
}

impl<'a> Feed<'a> {
    pub fn new(options: &'a ReadOptions, scorer: &Scorer<'a>, slot: usize, file: &Verbatim, column: usize) -> Self {
        let input = &scorer.model.inputs[slot];
        let heading = &file.headings[column];
        let mut missing = options.missing_in(&heading.name);
        if file.value_labels(column).next().is_some() {
            // The model's own missing codes may name a label where it reads a code, or the reverse.
            missing.extend(input.missing.iter().map(String::as_str));
        }
        // Settled for the whole column, since one value's label may be another's code.
        let knows = |text: &str| matches!(scorer.read(slot, text, heading.decimal), Value::Level(_));
        let known_labels = file.value_labels(column).filter(|(label, _)| knows(label)).count();
        let known_codes = file.value_labels(column).filter(|(_, code)| knows(code)).count();
        let by_label = !input.levels.is_empty() && known_labels >= known_codes;
        Self { options, slot, column, missing, by_label }
    }

    pub fn value<'f>(&'f self, scorer: &Scorer<'f>, file: &'f Verbatim, row: usize) -> Value<'f> {
        let decimal = file.headings[self.column].decimal;
        let label = file.label(row, self.column);
        let code = file.code(row, self.column);
        let is_declared = |text: &str| cell::find(&self.missing, text, decimal).is_some();
        if !self.missing.is_empty() && (is_declared(label) || is_declared(code)) {
            return Value::Missing(self.slot);
        }
        let text = if self.by_label { label } else { code };
        let levels = &scorer.model.inputs[self.slot].levels;
        // The scorer would take a label such as `NA` for a blank, and might fill it in.
        if self.by_label && cell::is_missing(text) && (label != code || self.options.is_label(text)) {
            let level = levels.iter().find(|level| cell::fold(&level.name) == cell::fold(text));
            return level.map_or(Value::Unseen(self.slot, cell::trim(text)), |level| Value::Level(&level.name));
        }
        scorer.read(self.slot, text, decimal)
    }
}
