//! A table in memory: numbers in plain vectors, and labels as codes.

use std::borrow::Cow;

use crate::codebook::label_among;
use crate::{Codebook, Decimal, Faults, Kind, Note, Problem, Reading, Strings, VariableLabels, cell, date, number};

/// Labels, as one code a row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Labels {
    /// An index into `levels`, or [`Labels::MISSING`].
    pub codes: Vec<u32>,
    /// A category's levels are in code-point order, in numeric order if all are numbers, or in the order
    /// of the codes that the file labels with them.
    pub levels: Strings,
}

impl Labels {
    /// The code of a missing value.
    pub const MISSING: u32 = u32::MAX;

    /// Labels from codes into `names`, which may repeat and come in any order. Any other code is missing.
    pub fn of_names(names: &[&str], codes: impl Iterator<Item = u32>) -> Self {
        let mut levels = names.to_vec();
        let value = |name: &str| name.parse::<f64>().ok();
        levels.sort_unstable();
        if levels.iter().all(|name| value(name).is_some()) {
            levels.sort_by(|a, b| value(a).partial_cmp(&value(b)).unwrap_or(std::cmp::Ordering::Equal));
        }
        levels.dedup();
        let places: hashbrown::HashMap<&str, u32, foldhash::fast::FixedState> =
            levels.iter().copied().zip(0..).collect();
        let new: Vec<u32> = names.iter().map(|name| places[name]).collect();
        Self {
            codes: codes.map(|code| new.get(code as usize).copied().unwrap_or(Self::MISSING)).collect(),
            levels: levels.into_iter().collect(),
        }
    }

    /// A row's label.
    pub fn get(&self, row: usize) -> Option<&str> {
        Some(self.codes[row]).filter(|&code| code != Self::MISSING).map(|code| self.levels.get(code as usize))
    }

    /// How many rows have each level.
    pub fn counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.levels.len()];
        self.codes.iter().filter(|&&code| code != Self::MISSING).for_each(|&code| counts[code as usize] += 1);
        counts
    }

    /// The code of the level that a user's text means.
    pub fn find(&self, text: &str) -> Option<u32> {
        cell::find(&self.levels.iter().collect::<Vec<_>>(), text, Decimal::Point).map(|code| code as u32)
    }

    fn of_values(values: &[f64], write: fn(f64) -> String) -> Self {
        let mut distinct: Vec<f64> = Vec::new();
        // Sorting in batches keeps a million zeros and ones from being sorted whole.
        for batch in values.chunks(4096) {
            let known = if distinct.len() <= 64 { distinct.len() } else { 0 };
            for &value in batch.iter().filter(|value| !value.is_nan()) {
                // Counting has no branch to mispredict.
                if distinct[..known].iter().filter(|&&level| level == value).count() == 0 {
                    distinct.push(value);
                }
            }
            if distinct.len() <= 8192 {
                sort_distinct(&mut distinct);
            }
        }
        sort_distinct(&mut distinct);
        let code = |&value: &f64| match value.is_nan() {
            true => Self::MISSING,
            false if distinct.len() <= 8 => distinct.iter().filter(|&&level| level < value).count() as u32,
            false => distinct.partition_point(|&level| level < value) as u32,
        };
        Self { codes: values.iter().map(code).collect(), levels: distinct.iter().map(|&value| write(value)).collect() }
    }
}

pub(crate) fn sort_distinct(values: &mut Vec<f64>) {
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();
}

/// A column's cells. NaN is a missing number or date.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// Numbers.
    Numbers(Vec<f64>),
    /// Days since 1 January 1970.
    Dates(Vec<f64>),
    /// Labels.
    Labels(Labels),
}

/// One column.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Unique within its table.
    pub name: String,
    /// What the variable is, in words: the user's label, or else the file's.
    pub label: Option<String>,
    /// The file's own label, where it has one, as those of SPSS, Stata and SAS do.
    pub stored_label: Option<String>,
    /// Each level that the user has labelled, as [`Self::labels`] spells it, then its label. No two are shown alike.
    pub level_labels: Vec<(String, String)>,
    /// What it holds.
    pub kind: Kind,
    /// Its cells.
    pub values: Values,
    /// Cells that do not fit its kind.
    pub faults: Option<Faults>,
    /// The mark its numbers were read with.
    pub decimal: Decimal,
    /// Whether its numbers carried a percent sign.
    pub percent: bool,
    /// Each level of a category that the file also wrote in another way, with that spelling. Where the file
    /// stores codes and labels them, the level is the label and its spelling is the code.
    pub spellings: Vec<(String, String)>,
}

impl Column {
    /// A column made by a program rather than read from a file.
    pub fn new(name: &str, kind: Kind, values: Values) -> Self {
        Self {
            name: name.into(),
            label: None,
            stored_label: None,
            level_labels: Vec::new(),
            kind,
            values,
            faults: None,
            decimal: Decimal::Point,
            percent: false,
            spellings: Vec::new(),
        }
    }

    /// The place in [`Self::labels`] of the level that a user's text means: by its name, or else by its code.
    ///
    /// ```
    /// use ardoise_table::{Column, Kind, Labels, Values};
    ///
    /// let labels = Labels::of_names(&["No", "Yes"], [0, 1, 0].into_iter());
    /// let mut column = Column::new("default", Kind::Category, Values::Labels(labels));
    /// column.spellings = vec![("No".into(), "1".into()), ("Yes".into(), "2".into())];
    /// assert_eq!([column.find_level("yes"), column.find_level("2.0")], [Some(1); 2]);
    /// assert_eq!(column.find_level("0"), None);
    /// ```
    pub fn find_level(&self, text: &str) -> Option<u32> {
        let labels = self.labels();
        labels.find(text).or_else(|| {
            let codes: Vec<&str> = self.spellings.iter().map(|(_, code)| code.as_str()).collect();
            let (level, _) = &self.spellings[cell::find(&codes, text, Decimal::Point)?];
            labels.find(level)
        })
    }

    /// What to show for it: its label, or else its name.
    pub fn shown_name(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }

    /// The user's label for a level, given as [`Self::labels`] spells it.
    pub fn level_label(&self, code: &str) -> Option<&str> {
        label_among(&self.level_labels, code)
    }

    /// What to show for a level: its label, or else its code.
    pub fn shown_level<'a>(&'a self, code: &'a str) -> &'a str {
        self.level_label(code).unwrap_or(code)
    }

    /// Its labels, unless it has none.
    pub fn variable_labels(&self) -> Option<VariableLabels> {
        let labels =
            VariableLabels { name: self.name.clone(), label: self.label.clone(), levels: self.level_labels.clone() };
        (labels.label.is_some() || !labels.levels.is_empty()).then_some(labels)
    }

    /// Takes its labels from a codebook, in place of any that it had from another.
    pub fn relabel(&mut self, codebook: &Codebook) {
        let entry = codebook.get(&self.name);
        self.label = entry.and_then(|entry| entry.label.clone()).or_else(|| self.stored_label.clone());
        let mut labelled: Vec<(String, String)> = Vec::new();
        for (code, label) in entry.iter().flat_map(|entry| &entry.levels) {
            if let Some(level) = self.spelling_of(code).filter(|level| label_among(&labelled, level).is_none()) {
                labelled.push((level, label.clone()));
            }
        }
        let is_shared = |level: &str, label: &str| {
            let is_bare_level = |labels: &Labels| {
                labels.levels.iter().any(|other| other == label && label_among(&labelled, other).is_none())
            };
            labelled.iter().any(|(other, theirs)| other != level && theirs == label)
                || matches!(&self.values, Values::Labels(labels) if is_bare_level(labels))
        };
        let told_apart = |(level, label): &(String, String)| {
            (level.clone(), if is_shared(level, label) { format!("{label} ({level})") } else { label.clone() })
        };
        self.level_labels = labelled.iter().map(told_apart).collect();
    }

    /// A code as [`Self::labels`] would spell it.
    fn spelling_of(&self, code: &str) -> Option<String> {
        match &self.values {
            Values::Labels(labels) => self.find_level(code).map(|level| labels.levels.get(level as usize).into()),
            Values::Numbers(_) => number::parse_either(code, Decimal::Point).map(|number| number.value.to_string()),
            Values::Dates(_) => None,
        }
    }

    /// Its numbers, if it holds numbers.
    pub fn numbers(&self) -> Option<&[f64]> {
        if let Values::Numbers(numbers) = &self.values { Some(numbers) } else { None }
    }

    /// Its cells as labels, whatever it holds.
    pub fn labels(&self) -> Cow<'_, Labels> {
        match &self.values {
            Values::Labels(labels) => Cow::Borrowed(labels),
            Values::Numbers(numbers) => Cow::Owned(Labels::of_values(numbers, |number| number.to_string())),
            Values::Dates(dates) => Cow::Owned(Labels::of_values(dates, date::iso)),
        }
    }

    /// A row's cell as text, unless it is missing.
    pub fn text(&self, row: usize) -> Option<String> {
        match &self.values {
            _ if self.is_missing(row) => None,
            Values::Numbers(numbers) => Some(numbers[row].to_string()),
            Values::Dates(dates) => Some(date::iso(dates[row])),
            Values::Labels(labels) => labels.get(row).map(String::from),
        }
    }

    /// Whether a row has no value.
    pub fn is_missing(&self, row: usize) -> bool {
        match &self.values {
            Values::Numbers(values) | Values::Dates(values) => values[row].is_nan(),
            Values::Labels(labels) => labels.codes[row] == Labels::MISSING,
        }
    }

    /// How many rows have no value, faults included.
    pub fn missing(&self) -> usize {
        match &self.values {
            Values::Numbers(values) | Values::Dates(values) => values.iter().filter(|value| value.is_nan()).count(),
            Values::Labels(labels) => labels.codes.iter().filter(|&&code| code == Labels::MISSING).count(),
        }
    }

    /// Whether it has fewer than two different values.
    pub fn is_constant(&self) -> bool {
        fn all_equal<T: PartialEq>(mut values: impl Iterator<Item = T>) -> bool {
            values.next().is_none_or(|first| values.all(|value| value == first))
        }
        match &self.values {
            Values::Numbers(values) | Values::Dates(values) => all_equal(values.iter().filter(|value| !value.is_nan())),
            Values::Labels(labels) => all_equal(labels.codes.iter().filter(|&&code| code != Labels::MISSING)),
        }
    }

    /// Refuses a column with faults, which must not be used until the user has said what they are.
    pub fn check(&self) -> Result<(), Problem> {
        let problem = |faults| Problem::Faulty { column: self.name.clone(), kind: self.kind, faults };
        self.faults.clone().map(problem).map_or(Ok(()), Err)
    }
}

/// A file's columns, with how they were read.
#[derive(Clone, Debug)]
pub struct Table {
    /// In the file's order.
    pub columns: Vec<Column>,
    /// The line of the file on which each row starts.
    pub lines: Vec<u32>,
    /// What the reader settled on.
    pub reading: Reading,
    /// What the user should know of it.
    pub notes: Vec<Note>,
    /// The user's labels, which may also name columns and levels that preparation will add.
    pub codebook: Codebook,
}

impl Table {
    /// Gives its columns the labels of a codebook, in place of any that they had from another.
    pub fn relabel(&mut self, codebook: &Codebook) {
        self.columns.iter_mut().for_each(|column| column.relabel(codebook));
        self.codebook = codebook.clone();
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The column with this name, whatever its case.
    pub fn column(&self, name: &str) -> Result<&Column, Problem> {
        let names: Vec<&str> = self.columns.iter().map(|column| column.name.as_str()).collect();
        Ok(&self.columns[find_column(&names, name)?])
    }
}

pub(crate) fn find_column<S: AsRef<str>>(names: &[S], name: &str) -> Result<usize, Problem> {
    cell::find(names, name, Decimal::Point).ok_or_else(|| Problem::UnknownColumn {
        name: name.into(),
        known: names.iter().map(|name| name.as_ref().into()).collect(),
    })
}
