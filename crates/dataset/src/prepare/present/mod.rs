//! Steps and their effects in words.

pub mod ratios;

use ardoise_text::{Lang, Text, tr};

use crate::step::{Effect, Imputation, Step};

impl Step {
    /// The step as an instruction.
    pub fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Filter { condition } => tr!(lang, "Keep rows where {condition}", "Garder les lignes où {condition}"),
            Self::Exclude { column, levels } => {
                let column = lang.quote(column);
                let levels = lang.quote_all(levels);
                tr!(lang, "Leave out {levels} in {column}", "Écarter {levels} dans {column}")
            }
            Self::Merge { column, levels, into } => ardoise_credit::model::Step::Merge {
                variable: column.clone(),
                levels: levels.clone(),
                into: into.clone(),
            }
            .describe(lang),
            Self::Impute { column, with } => {
                let column = lang.quote(column);
                let with = with.describe(lang);
                tr!(lang, "Fill blanks in {column} with {with}", "Remplacer les vides de {column} par {with}")
            }
            Self::Winsorise { column, share } => {
                let column = lang.quote(column);
                let share = lang.percent(*share, 1);
                tr!(lang, "Winsorise {column} at {share} on each side", "Winsoriser {column} à {share} de chaque côté")
            }
            Self::Log { column } => {
                let column = lang.quote(column);
                tr!(lang, "Take the logarithm of {column}", "Prendre le logarithme de {column}")
            }
            Self::Formula { name, formula, .. } => format!("{} = {formula}", lang.quote(name)),
            Self::Default { name, days, beyond, borrower } => {
                let name = lang.quote(name);
                let days = lang.quote(days);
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
    /// What blanks are filled with.
    pub fn describe(&self, lang: Lang) -> String {
        match self {
            Self::Typical => tr!(lang, "the median or the mode", "la médiane ou le mode"),
            Self::Draw => tr!(lang, "a random draw from the column", "un tirage au hasard dans la colonne"),
            Self::Value(value) => lang.quote(value),
        }
    }
}

impl Effect {
    /// What the step did, in both languages.
    pub fn text(&self) -> Text {
        Text::both(|lang| self.describe(lang))
    }

    fn describe(&self, lang: Lang) -> String {
        let changes = |rows: usize| tr!(lang, "Changes ", "Modifie ") + &lang.rows(rows);
        match self {
            Self::LeftOut { rows, of } => {
                let rows = lang.rows(*rows);
                let of = lang.count(*of);
                tr!(lang, "Leaves out {rows} of {of}", "Écarte {rows} sur {of}")
            }
            Self::Changed { rows } => changes(*rows),
            Self::Capped { rows, low, high } => {
                format!("{} ({} … {})", changes(*rows), lang.brief(*low), lang.brief(*high))
            }
            Self::Filled { rows, with } => format!("{} ({})", changes(*rows), with.show(lang)),
            Self::Derived { rows } => tr!(lang, "Has a value in ", "Calculée pour ") + &lang.rows(*rows),
            Self::Defined { defaults } => lang.counted(*defaults, ["default", "defaults"], ["défaut", "défauts"]),
        }
    }
}
