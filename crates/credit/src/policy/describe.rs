//! A rule and a questionnaire laid out for a reader.

use ardoise_text::{Cell, Format, Grid, Lang, tr};

use super::{Judgement, Notch, Rule};

impl Rule {
    /// The table of some rules, in their order.
    pub fn grid(rules: &[Self], lang: Lang) -> Grid {
        let row =
            |rule: &Self| vec![Cell::text(rule.name.get(lang)), Cell::text(&rule.condition), rule.decision.cell(lang)];
        Grid::new(
            lang.pick("Rules: the first that holds decides", "Règles : la première vérifiée décide"),
            &lang.pick(["Rule", "Condition", "Decision"], ["Règle", "Condition", "Décision"]),
            rules.iter().map(row),
        )
    }
}

impl Notch {
    /// What a move of so many grades does, in a few words.
    pub fn effect(grades: i32, lang: Lang) -> String {
        let count = grades.unsigned_abs();
        match grades {
            0 => tr!(lang, "Unchanged", "Inchangée"),
            1 => tr!(lang, "Down one notch", "Abaissée d’un cran"),
            -1 => tr!(lang, "Up one notch", "Relevée d’un cran"),
            2.. => tr!(lang, "Down {count} notches", "Abaissée de {count} crans"),
            _ => tr!(lang, "Up {count} notches", "Relevée de {count} crans"),
        }
    }
}

impl Judgement {
    /// What each total does to the grade.
    pub fn notches_grid(&self, lang: Lang) -> Grid {
        Grid::new(
            lang.pick("Effect of the questionnaire", "Effet du questionnaire"),
            &lang.pick(["Points, from", "Grade"], ["Points, à partir de", "Note"]),
            self.notches.iter().map(|notch| {
                vec![Cell::Number(notch.from, Format::Exact), Cell::Text(Notch::effect(notch.grades, lang))]
            }),
        )
    }
}
