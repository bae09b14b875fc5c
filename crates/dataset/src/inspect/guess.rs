//! Our guess at which loans defaulted, for the user to confirm.

use ardoise_table::cell;

use super::column::{ColumnProfile, Level};
use crate::outcome::Outcome;

impl Outcome {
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
