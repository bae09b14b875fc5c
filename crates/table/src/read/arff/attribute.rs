//! A column as an ARFF file declares it.

use std::collections::BTreeSet;

use super::words::{Word, Words};
use crate::{cell, date};

pub(super) struct Attribute {
    pub name: String,
    pub holds: Holds,
}

pub(super) enum Holds {
    Numbers,
    /// The first level declared is the one that a sparse row leaves out.
    Levels {
        first: String,
        all: BTreeSet<String>,
    },
    Texts,
    /// With a pattern of Java's, such as `dd/MM/yyyy`.
    Dates(Option<String>),
    /// A table in each cell.
    Tables,
}

impl Attribute {
    /// From what follows `@attribute`.
    pub fn parse(words: &mut Words) -> Option<Self> {
        let name = words.name()?;
        if words.accept('{') {
            let levels: Vec<String> = words.values(Words::value)?.into_iter().map(|word| word.text).collect();
            let holds = Holds::Levels { first: levels.first()?.clone(), all: levels.into_iter().collect() };
            return words.accept('}').then_some(Self { name, holds });
        }
        let holds = match words.name()?.to_lowercase().as_str() {
            "numeric" | "real" | "integer" => Holds::Numbers,
            "string" => Holds::Texts,
            "date" => Holds::Dates(words.name()),
            "relational" => Holds::Tables,
            _ => return None,
        };
        Some(Self { name, holds })
    }

    /// A value as a cell, or the text of a level that was not declared.
    pub fn cell(&self, word: Word) -> Result<String, String> {
        let Word { text, quoted } = word;
        Ok(match &self.holds {
            _ if !quoted && (text == "?" || text.is_empty()) => String::new(),
            Holds::Numbers => text.parse().ok().filter(|number: &f64| number.is_finite()).map_or(text, cell::stored),
            Holds::Levels { all, .. } if !all.contains(&text) => return Err(text),
            Holds::Dates(Some(pattern)) => day(&text, pattern).map_or(text, date::iso),
            _ => text,
        })
    }

    /// The cell that a sparse row means by saying nothing.
    pub fn omitted(&self) -> String {
        match &self.holds {
            Holds::Numbers => cell::stored(0.0),
            Holds::Levels { first, .. } => first.clone(),
            _ => String::new(),
        }
    }
}

/// The day that a text gives under a pattern, which is followed until the year, month and day are known.
fn day(mut text: &str, pattern: &str) -> Option<f64> {
    let mut year = None;
    let mut month = None;
    let mut day = None;
    let mut is_literal = false;
    let mut runs = pattern.as_bytes().chunk_by(|first, second| first == second).peekable();
    while let Some(run) = runs.next().filter(|_| year.and(month).and(day).is_none()) {
        if run[0] == b'\'' {
            is_literal = !is_literal;
            continue;
        } else if is_literal || !run[0].is_ascii_alphabetic() {
            text = text.get(run.len()..)?;
            continue;
        }
        // Fields that touch, as in `yyyyMMdd`, are as wide as their letters.
        let touches = runs.peek().is_some_and(|next| next[0].is_ascii_alphabetic());
        let is_number = text.starts_with(|c: char| c.is_ascii_digit());
        let ends = |c: char| if is_number { !c.is_ascii_digit() } else { !c.is_alphabetic() };
        let (field, rest) =
            text.split_at_checked(if touches { run.len() } else { text.find(ends).unwrap_or(text.len()) })?;
        text = rest;
        match run[0] {
            b'y' | b'Y' => year = Some(field),
            b'M' => month = Some(field),
            b'd' => day = Some(field),
            _ => {}
        }
    }
    date::parse(&format!("{}/{}/{}", day.unwrap_or("1"), month.unwrap_or("1"), year?), crate::DateOrder::DayFirst)
}
