//! Which loans defaulted: the user's choice, applied to a table.

use ardoise_table::{Column, Labels};
use serde::{Deserialize, Serialize};

use crate::view::View;
use crate::{Error, Notice, Warning};

/// Which column says what became of each loan, and what its values mean.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The column, by name.
    pub column: String,
    /// The values that mean default.
    pub bad: Vec<String>,
    /// The values that mean sound. If there are none, the column must have just one other value.
    pub good: Vec<String>,
}

/// The rows whose outcome is known.
pub struct Known {
    /// Those that are a default or sound.
    pub rows: Vec<usize>,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    /// Which rows were left out, and why.
    pub warnings: Vec<Notice>,
}

/// The place among `labels` of the level that a user's text means.
pub fn level_code(column: &Column, labels: &Labels, value: &str) -> Result<usize, Error> {
    column.find_level(value).map(|code| code as usize).ok_or_else(|| Error::UnknownValue {
        column: column.name.clone(),
        value: value.into(),
        known: labels.levels.iter().map(String::from).collect(),
    })
}

impl Outcome {
    /// Gives each row its outcome. A value with no meaning is refused, unless the sound ones were named.
    pub fn resolve(&self, view: &View) -> Result<Known, Error> {
        let column = view.column(&self.column)?;
        let labels = column.labels();
        let name = |code: usize| labels.levels.get(code).to_string();
        let mut meaning = vec![None; labels.levels.len()];
        for (values, bad) in [(&self.bad, true), (&self.good, false)] {
            for value in values {
                if meaning[level_code(column, &labels, value)?].replace(bad) == Some(!bad) {
                    return Err(Error::BothOutcomes { value: value.clone() });
                }
            }
        }
        let code = |row: usize| labels.codes[row] as usize;
        let (present, blank): (Vec<usize>, Vec<usize>) =
            view.rows.iter().partition(|&&row| labels.codes[row] != Labels::MISSING);
        let mut counts = vec![0; meaning.len()];
        present.iter().for_each(|&row| counts[code(row)] += 1);
        let mut others: Vec<usize> =
            (0..meaning.len()).filter(|&code| meaning[code].is_none() && counts[code] > 0).collect();
        others.sort_by_key(|&code| std::cmp::Reverse(counts[code]));
        if self.good.is_empty() && !others.is_empty() {
            let sound = others.remove(0);
            meaning[sound] = Some(false);
            if let Some(&row) = present.iter().find(|&&row| meaning[code(row)].is_none()) {
                let extra = others.into_iter().map(name).collect();
                let column = column.name.clone();
                return Err(Error::ExtraOutcomes { column, sound: name(sound), extra, line: view.lines[row] });
            }
        }
        let mut warnings = Vec::new();
        if let Some(&first) = blank.first() {
            warnings.push(
                Warning::NoOutcome { column: column.name.clone(), rows: blank.len(), line: view.lines[first] }.into(),
            );
        }
        if !others.is_empty() {
            let rows = others.iter().map(|&code| counts[code]).sum();
            warnings.push(Warning::OtherOutcomes { values: others.into_iter().map(name).collect(), rows }.into());
        }
        let rows: Vec<usize> = present.into_iter().filter(|&row| meaning[code(row)].is_some()).collect();
        let defaulted = labels.codes.iter().map(|&code| meaning.get(code as usize) == Some(&Some(true))).collect();
        let known = Known { rows, defaulted, warnings };
        self.check_both(known.rows.iter().map(|&row| known.defaulted[row]))?;
        Ok(known)
    }

    /// Refuses rows that all end alike.
    pub fn check_both(&self, mut defaulted: impl Iterator<Item = bool>) -> Result<(), Error> {
        let first = defaulted.next().unwrap_or(false);
        match defaulted.any(|other| other != first) {
            true => Ok(()),
            false => {
                Err(Error::OneOutcome { column: self.column.clone(), value: self.bad.join(", "), defaults: first })
            }
        }
    }
}
