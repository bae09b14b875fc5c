//! Variables that store codes and give them labels.

use std::collections::BTreeMap;

use super::choice::Choice;
use super::layout::tidy;
use super::stored::Cells;
use crate::cell::{self, STORED_NUMBER};
use crate::{Column, Kind, Labels, Note, Values};

/// The labels of one column's codes. Codes are written as cells are.
#[derive(Clone, Debug, Default)]
pub(super) struct ValueLabels {
    by_code: BTreeMap<String, String>,
    by_label: BTreeMap<String, String>,
    /// Whether the column is shown by its labels rather than its codes.
    is_shown: bool,
}

impl ValueLabels {
    /// A variable's labels, and its column if they make it a category.
    /// `declared` holds each label with its code.
    pub fn apply(
        declared: Vec<(String, String)>,
        cells: &mut Cells,
        choice: &Choice,
        notes: &mut Vec<Note>,
    ) -> (Self, Option<Column>) {
        let usable = declared.into_iter().filter(|(label, code)| !label.trim().is_empty() && !code.is_empty());
        let by_code: BTreeMap<String, String> = usable.map(|(label, code)| (code, tidy(&label))).collect();
        if by_code.is_empty() {
            return (Self::default(), None);
        }
        let mut labels = Self { by_code, ..Self::default() };
        let (rows, dictionary) = cells.texts();
        let mut present: Vec<&str> =
            dictionary.strings.iter().filter(|code| !labels.is_missing(code, choice)).collect();
        present.sort_by(|first, second| code_order(first, second));
        let is_labelled = |code: &str| labels.by_code.contains_key(code);
        let labelled: Vec<&str> = present.iter().copied().filter(|code| is_labelled(code)).collect();
        let are_amounts = present.iter().any(|code| !is_labelled(code) && code.starts_with(STORED_NUMBER));
        labels.is_shown = !labelled.is_empty() && choice.kind.map_or(!are_amounts, |kind| kind == Kind::Category);
        let shared = labels.tell_apart(if labels.is_shown { &present } else { &[] }, &choice.name);
        let pair = |code: &&str| (labels.label_of(code).to_string(), cell::shown(code).to_string());
        let spellings: Vec<(String, String)> = labelled.iter().map(pair).collect();
        let column = if labels.is_shown {
            notes.extend(shared);
            let levels: BTreeMap<&str, u32> = present.iter().copied().zip(0..).collect();
            let level = |code: &str| levels.get(code).copied().unwrap_or(Labels::MISSING);
            let recoded: Vec<u32> = dictionary.strings.iter().map(level).collect();
            let values = Values::Labels(Labels {
                codes: rows.iter().map(|&code| recoded[code as usize]).collect(),
                levels: present.iter().map(|code| cell::shown(labels.label_of(code))).collect(),
            });
            Some(Column { spellings, ..Column::new(&choice.name, Kind::Category, values) })
        } else {
            if choice.kind.is_none() && !spellings.is_empty() {
                notes.push(Note::PartlyLabelled { column: choice.name.clone(), labels: spellings });
            }
            // The user may have named a missing code by its label.
            let missing: Vec<bool> = dictionary.strings.iter().map(|code| labels.is_missing(code, choice)).collect();
            let blank = dictionary.code("");
            rows.iter_mut().filter(|code| missing[**code as usize]).for_each(|code| *code = blank);
            None
        };
        (labels, column)
    }

    fn is_missing(&self, code: &str, choice: &Choice) -> bool {
        code.is_empty() || choice.declares_missing(code) || choice.declares_missing(self.label_of(code))
    }

    /// Adds its code to each label that another value shares. All the file's labels count, in use or not,
    /// so that two extracts of one file name their levels alike.
    fn tell_apart(&mut self, present: &[&str], column: &str) -> Vec<Note> {
        let unlabelled = present.iter().copied().filter(|code| !self.by_code.contains_key(*code));
        let mut sharing: BTreeMap<String, Vec<String>> = BTreeMap::new();
        for code in self.by_code.keys().map(String::as_str).chain(unlabelled) {
            sharing.entry(cell::fold(self.label_of(code))).or_default().push(code.into());
        }
        let mut notes = Vec::new();
        for mut codes in sharing.into_values().filter(|codes| codes.len() > 1) {
            codes.sort_by(|first, second| code_order(first, second));
            let label = cell::shown(self.label_of(&codes[0])).to_string();
            for code in &codes {
                if let Some(label) = self.by_code.get_mut(code) {
                    *label = format!("{label} ({})", cell::shown(code));
                }
            }
            let codes = codes.iter().map(|code| cell::shown(code).into()).collect();
            notes.push(Note::SharedLabel { column: column.into(), label, codes });
        }
        self.by_label = self.by_code.iter().map(|(code, label)| (label.clone(), code.clone())).collect();
        notes
    }

    fn label_of<'a>(&'a self, code: &'a str) -> &'a str {
        self.by_code.get(code).map_or(code, String::as_str)
    }

    /// Each label with its code.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.by_code.iter().map(|(code, label)| (label.as_str(), code.as_str()))
    }

    /// What the column shows for a code.
    pub fn show<'a>(&'a self, code: &'a str) -> &'a str {
        if self.is_shown { self.label_of(code) } else { code }
    }

    /// The label of what the column shows.
    pub fn label<'a>(&'a self, shown: &'a str) -> &'a str {
        if self.is_shown { shown } else { self.label_of(shown) }
    }

    /// The code of what the column shows.
    pub fn code<'a>(&'a self, shown: &'a str) -> &'a str {
        self.by_label.get(shown).filter(|_| self.is_shown).map_or(shown, String::as_str)
    }
}

/// Numbers by value, then texts by code point.
fn code_order(first: &str, second: &str) -> std::cmp::Ordering {
    let value =
        |code: &str| code.strip_prefix(STORED_NUMBER).and_then(|number| number.parse().ok()).unwrap_or(f64::NAN);
    f64::total_cmp(&value(first), &value(second)).then_with(|| first.cmp(second))
}
