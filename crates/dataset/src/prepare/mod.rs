//! Steps that change a table before a model sees it. Drafts and `--prepare` files keep them as they are named here.

mod apply;
mod learn;
pub mod ratios;

use ardoise_credit::formula::Formula;
use ardoise_text::{Lang, tr};
use serde::{Deserialize, Serialize};

pub use self::learn::Teacher;
use crate::Direction;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Step {
    /// Keeps the rows where a condition on numbers holds.
    Filter {
        condition: String,
    },
    /// Leaves out the rows with one of these levels.
    Exclude {
        column: String,
        levels: Vec<String>,
    },
    Merge {
        column: String,
        levels: Vec<String>,
        into: String,
    },
    Impute {
        column: String,
        with: Imputation,
    },
    /// Holds a number between its quantiles at `share` and `1 − share`.
    Winsorise {
        column: String,
        share: f64,
    },
    /// Adds a column's natural logarithm, which takes its place among the usual predictors.
    Log {
        column: String,
    },
    Formula {
        name: String,
        formula: String,
        #[serde(default)]
        expected: Option<Direction>,
    },
    /// Adds an outcome: 1 beyond so many days past due, for the loan or for any loan of its borrower.
    Default {
        name: String,
        days: String,
        beyond: u32,
        #[serde(default)]
        borrower: Option<String>,
    },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Imputation {
    /// The median of a number, the mode of a category.
    Typical,
    /// A seeded draw from the column. Applicants get the typical value, so that a score can be repeated.
    Draw,
    Value(String),
}

impl Step {
    /// Whether the step takes values from the rows, which must then be training rows.
    pub fn learns(&self) -> bool {
        matches!(self, Self::Winsorise { .. } | Self::Impute { with: Imputation::Typical | Imputation::Draw, .. })
    }

    /// Adds the column that flags another's blanks.
    pub fn blank_flag(column: &str) -> Self {
        Self::Formula {
            name: format!("blank({column})"),
            formula: format!("blank({})", Formula::quote(column)),
            expected: None,
        }
    }

    /// The column whose blanks a column of this name flags, if it is such a flag.
    pub fn flagged(name: &str) -> Option<&str> {
        name.strip_prefix("blank(")?.strip_suffix(')')
    }

    fn logarithm(column: &str) -> (String, String) {
        (format!("ln({column})"), format!("ln({})", Formula::quote(column)))
    }

    pub fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Filter { condition } => tr!(lang, "Keep rows where {condition}", "Garder les lignes où {condition}"),
            Self::Exclude { column, levels } => {
                let (column, levels) = (lang.quote(column), lang.quote_all(levels));
                tr!(lang, "Leave out {levels} in {column}", "Écarter {levels} dans {column}")
            }
            Self::Merge { column, levels, into } => ardoise_credit::model::Step::Merge {
                variable: column.clone(),
                levels: levels.clone(),
                into: into.clone(),
            }
            .describe(lang),
            Self::Impute { column, with } => {
                let (column, with) = (lang.quote(column), with.describe(lang));
                tr!(lang, "Fill blanks in {column} with {with}", "Remplacer les vides de {column} par {with}")
            }
            Self::Winsorise { column, share } => {
                let (column, share) = (lang.quote(column), lang.percent(*share, 1));
                tr!(lang, "Winsorise {column} at {share} on each side", "Winsoriser {column} à {share} de chaque côté")
            }
            Self::Log { column } => {
                let column = lang.quote(column);
                tr!(lang, "Take the logarithm of {column}", "Prendre le logarithme de {column}")
            }
            Self::Formula { name, formula, .. } => format!("{} = {formula}", lang.quote(name)),
            Self::Default { name, days, beyond, borrower } => {
                let (name, days) = (lang.quote(name), lang.quote(days));
                let spread = borrower.as_ref().map(|borrower| lang.quote(borrower));
                let spread = spread
                    .map(|borrower| tr!(lang, " on any loan of the same {borrower}", " sur un prêt du même {borrower}"))
                    .unwrap_or_default();
                tr!(
                    lang,
                    "{name} is 1 when {days} is beyond {beyond}{spread}",
                    "{name} vaut 1 quand {days} dépasse {beyond}{spread}"
                )
            }
        }
    }
}

impl Imputation {
    pub fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Typical => tr!(lang, "the median or the mode", "la médiane ou le mode"),
            Self::Draw => tr!(lang, "a random draw from the column", "un tirage au hasard dans la colonne"),
            Self::Value(value) => lang.quote(value),
        }
    }
}
