//! Why rows are left out, in words.

use ardoise_credit::Row;
use ardoise_credit::capital::{Class, Commitment};
use ardoise_credit::ecl::Repayment;
use ardoise_dataset::field::{Field, Unit};
use ardoise_dataset::{Fix, Notice};
use ardoise_text::{Lang, Text, tr};

use super::style::say;
use crate::flaw::{Column, Fault, Flaw, LeftOut};

/// The code of a notice about rows left out.
pub const ROWS_DROPPED: &str = "rows_dropped";

impl Column {
    /// Its heading or else its field's label, in quotation marks.
    pub(super) fn quoted(&self, lang: Lang) -> String {
        lang.quote(self.heading.as_deref().unwrap_or(self.field.label(lang)))
    }
}

impl From<&Flaw> for Text {
    fn from(flaw: &Flaw) -> Self {
        Self::both(|lang| flaw.explain(lang))
    }
}

impl Flaw {
    /// Whole sentences that name the cell at fault, but not its line.
    pub fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Footer => tr!(
                lang,
                "This looks like a total or a note, not a loan.",
                "Ceci ressemble à un total ou à une note, pas à un prêt."
            ),
            Self::Ragged => {
                tr!(lang, "The row has the wrong number of cells.", "La ligne n’a pas le bon nombre de cellules.")
            }
            Self::Blank(column) => format!("{} {}", column.quoted(lang), lang.pick("is blank.", "est vide.")),
            Self::Unreadable { column, text, fault } => {
                let name = column.quoted(lang);
                let text = lang.quote(text);
                let wrong = fault.clause(lang);
                tr!(lang, "{name} holds {text}, which {wrong}.", "{name} contient {text}, qui {wrong}.")
            }
            Self::Excluded => tr!(lang, "The preparation leaves it out.", "La préparation l’écarte."),
            Self::Defaulted => tr!(lang, "It is known to have defaulted.", "Son défaut est connu."),
            Self::Unscored(problems) => Row::of(&Err(problems.clone()), lang).problem.unwrap_or_default(),
            Self::UnknownToHistory { heading, text } => {
                let name = lang.quote(heading);
                let text = lang.quote(text);
                tr!(
                    lang,
                    "{name} holds {text}, which the history gives no PD for.",
                    "{name} contient {text}, pour quoi l’historique ne donne pas de PD."
                )
            }
        }
    }
}

impl Fault {
    /// What follows “which”.
    fn clause(self, lang: Lang) -> String {
        let not_among = |names: &[&str]| {
            let known = names.join(", ");
            tr!(lang, "is not one of: {known}", "n’est pas parmi : {known}")
        };
        match self {
            Self::NotANumber => tr!(lang, "is not a number", "n’est pas un nombre"),
            Self::NotAShare => tr!(lang, "is not between 0 and 1 (100%)", "n’est pas entre 0 et 1 (100 %)"),
            Self::Negative => tr!(lang, "is negative", "est négatif"),
            Self::TooLarge => tr!(lang, "is too large", "est trop grand"),
            Self::OtherUnit => tr!(lang, "seems to be in another unit", "semble être dans une autre unité"),
            Self::NotAClass => not_among(&Class::ALL.map(|class| class.name(lang))),
            Self::NotACommitment => not_among(&Commitment::ALL.map(|commitment| commitment.name(lang))),
            Self::NotARepayment => not_among(&Repayment::ALL.map(|repayment| repayment.name(lang))),
            Self::NotARating => {
                tr!(lang, "is not a rating of S&P, Fitch or Moody’s", "n’est pas une note de S&P, Fitch ou Moody’s")
            }
            Self::NotAStage => tr!(lang, "is not 1, 2 or 3", "n’est ni 1, ni 2, ni 3"),
            Self::NotAState => tr!(lang, "is not a state of the matrix", "n’est pas un état de la matrice"),
            Self::TooLong(most) => tr!(lang, "is more than {most}", "dépasse {most}"),
        }
    }
}

impl From<LeftOut> for Notice {
    fn from(left_out: LeftOut) -> Self {
        say(ROWS_DROPPED, |lang| left_out.explain(lang)).with(left_out.doubtful.into_iter().flat_map(unit_fixes))
    }
}

impl LeftOut {
    fn explain(&self, lang: Lang) -> String {
        let mut lines = String::new();
        for (line, flaw) in &self.first {
            let flaw = flaw.explain(lang);
            lines += &tr!(lang, " Line {line}: {flaw}", " Ligne {line} : {flaw}");
        }
        if self.rows > self.first.len() {
            lines += " …";
        }
        let rows = lang.rows(self.rows);
        let all = lang.count(self.all_rows);
        tr!(
            lang,
            "Left out of every total: {rows} of {all}.{lines}",
            "Hors de tous les totaux : {rows} sur {all}.{lines}"
        )
    }
}

/// The two ways to read a column whose unit is in doubt.
pub fn unit_fixes(field: Field) -> Vec<Fix> {
    let Some((_, other)) = field.doubt() else { return Vec::new() };
    vec![Fix::Unit(field, other), Fix::Unit(field, Unit::Plain)]
}
