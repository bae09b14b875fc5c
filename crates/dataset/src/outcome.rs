//! Which loans defaulted: the user's choice, and our guess at it.

use ardoise_table::{Column, Labels, cell};
use serde::{Deserialize, Serialize};

use crate::inspect::{ColumnProfile, Level};
use crate::view::View;
use crate::{Error, Notice, Warning};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub column: String,
    /// The values that mean default.
    pub bad: Vec<String>,
    /// The values that mean sound. If there are none, the column must have just one other value.
    pub good: Vec<String>,
}

/// The rows whose outcome is known.
pub struct Known {
    pub rows: Vec<usize>,
    /// For each row of the table.
    pub defaulted: Vec<bool>,
    pub warnings: Vec<Notice>,
}

pub fn level_code(column: &Column, labels: &Labels, value: &str) -> Result<usize, Error> {
    column.find_level(value).map(|code| code as usize).ok_or_else(|| Error::UnknownValue {
        column: column.name.clone(),
        value: value.into(),
        known: labels.levels.iter().map(String::from).collect(),
    })
}

impl Outcome {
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

    /// The likeliest outcome column and default value, for the user to confirm.
    pub fn guess(columns: &[ColumnProfile]) -> Option<Self> {
        const STRONG: [&str; 9] =
            ["default", "défaut", "defaut", "défaill", "defaill", "impay", "target", "cible", "outcome"];
        const WEAK: [&str; 9] = ["bad", "y", "class", "diff", "status", "statut", "risk", "risque", "sain"];
        let merit = |column: &&ColumnProfile| {
            let name = cell::fold(&column.name);
            let strong = STRONG.iter().any(|hint| name.contains(hint));
            let weak = name.split(|c: char| !c.is_alphabetic()).any(|word| WEAK.contains(&word));
            let telling = column.levels.iter().any(|level| names_default(&level.name));
            let bad = Self::in_column(column).bad;
            let balance =
                column.levels.iter().map(|level| if bad.contains(&level.name) { -1 } else { 1 } * level.rows as i64);
            let rare = balance.sum::<i64>() > 0;
            6 * u8::from(strong)
                + 2 * u8::from(weak)
                + 4 * u8::from(telling)
                + 4 * u8::from(usual_levels(column).len() == 2)
                + u8::from(rare)
        };
        let column = columns.iter().filter(|column| (2..=8).contains(&column.levels.len())).max_by_key(merit)?;
        (merit(&column) >= 4).then(|| Self::in_column(column))
    }

    /// The likeliest default value of a column: one that says so, else 1 or yes, else the rarer.
    pub fn in_column(column: &ColumnProfile) -> Self {
        const YES: [&str; 7] = ["1", "yes", "oui", "true", "vrai", "y", "o"];
        const OF_SOUND: [&str; 6] = ["good", "sain", "bon", "paid", "rembours", "solvab"];
        let levels = usual_levels(column);
        let asks_if_sound = OF_SOUND.iter().any(|hint| cell::fold(&column.name).starts_with(hint));
        let coded_from_one = !levels.iter().any(|level| level.name == "0");
        let says_yes = |level: &&Level| {
            YES.contains(&cell::fold(&level.name).as_str()) && !asks_if_sound && !(level.name == "1" && coded_from_one)
        };
        let mut common: Vec<&Level> = column.levels.iter().collect();
        common.sort_by_key(|level| std::cmp::Reverse(level.rows));
        let named = common.iter().copied().find(|level| names_default(&level.name));
        let guess =
            named.or_else(|| levels.iter().copied().find(says_yes)).or(levels.get(1).or(levels.first()).copied());
        let mut outcome = Self { column: column.name.clone(), ..Self::default() };
        outcome.bad.extend(guess.map(|level| level.name.clone()));
        if levels.len() == 2 && column.levels.len() > 2 {
            // Naming the sound value leaves the strays out, where they would otherwise be refused.
            let others = common.into_iter().filter(|level| guess != Some(level));
            let (bad, others): (Vec<&Level>, Vec<&Level>) = others.partition(|level| names_default(&level.name));
            outcome.bad.extend(bad.iter().map(|level| level.name.clone()));
            outcome.good.extend(others.iter().filter(|level| levels.contains(level)).map(|level| level.name.clone()));
        }
        outcome
    }
}

/// A column's values from the commonest on, less the strays: a few rows beside the two that hold nearly all.
fn usual_levels(column: &ColumnProfile) -> Vec<&Level> {
    let mut levels: Vec<&Level> = column.levels.iter().collect();
    levels.sort_by_key(|level| std::cmp::Reverse(level.rows));
    if let [first, second, rest @ ..] = &levels[..] {
        let strays: usize = rest.iter().map(|level| level.rows).sum();
        if 100 * strays <= first.rows + second.rows && 20 * strays <= second.rows {
            levels.truncate(2);
        }
    }
    levels
}

fn names_default(label: &str) -> bool {
    const WORDS: [&str; 8] = ["default", "défaut", "defaut", "défaill", "bad", "mauvais", "charged off", "impay"];
    let label = cell::fold(label);
    WORDS.iter().any(|word| label.starts_with(&cell::fold(word)))
}
