//! How one column is to be read.

use crate::column::find_column;
use crate::{Decimal, Kind, Problem, ReadOptions, cell};

/// The user's choices for a column, with those for the whole file folded in.
pub(super) struct Choice {
    pub name: String,
    pub kind: Option<Kind>,
    pub decimal: Option<Decimal>,
    pub missing: Vec<String>,
    /// Usual words for a missing value that are labels here.
    pub not_missing: Vec<String>,
}

impl Choice {
    pub fn of_columns(names: &[String], options: &ReadOptions) -> Result<Vec<Self>, Problem> {
        let general = |name: &String| Self {
            name: name.clone(),
            kind: None,
            decimal: options.decimal,
            missing: options.missing.clone(),
            not_missing: options.not_missing.clone(),
        };
        let mut choices: Vec<Self> = names.iter().map(general).collect();
        for column in &options.columns {
            let choice = &mut choices[find_column(names, &column.name)?];
            choice.kind = column.kind.or(choice.kind);
            choice.decimal = column.decimal.or(choice.decimal);
            choice.missing.extend(column.missing.iter().cloned());
        }
        Ok(choices)
    }

    /// Whether the user added this text to the missing codes.
    pub fn declares_missing(&self, text: &str) -> bool {
        !self.missing.is_empty() && cell::find(&self.missing, text, Decimal::Point).is_some()
    }

    /// Whether a usual word for a missing value is a label here.
    pub fn keeps(&self, text: &str) -> bool {
        cell::is_among(&self.not_missing, text) && !self.declares_missing(text)
    }
}
