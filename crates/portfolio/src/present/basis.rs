//! What a total rests on, in words.

use ardoise_dataset::findings::Block;
use ardoise_text::{Lang, Text, tr};

use super::style::count_loans;
use crate::basis::{Assumption, Basis, StandIn};
use crate::flaw::Column;

impl Basis {
    /// What every total says of its rows.
    pub(super) fn counts(&self, lang: Lang) -> String {
        let left_out =
            lang.counted(self.left_out, ["row left out", "rows left out"], ["ligne écartée", "lignes écartées"]);
        format!("{}, {left_out}", count_loans(self.loans, lang))
    }

    /// The method, the rows, then each assumption.
    pub(super) fn note(&self, method: &str, lang: Lang) -> Block {
        let mut sentences = vec![format!("{method}, {}.", self.counts(lang))];
        sentences.extend(self.assumptions.iter().map(|assumption| assumption.explain(lang)));
        Block::Note(sentences.join(" "))
    }
}

impl From<&Assumption> for Text {
    fn from(assumption: &Assumption) -> Self {
        Self::both(|lang| assumption.explain(lang))
    }
}

impl Assumption {
    /// In whole sentences.
    pub fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Columns(columns) => {
                let pair = |column: &Column| format!("{} = {}", column.field.label(lang), column.quoted(lang));
                let pairs: Vec<String> = columns.iter().map(pair).collect();
                format!("{} {}.", lang.pick("Columns:", "Colonnes :"), pairs.join(", "))
            }
            Self::Blank { field, stand_in, loans } => {
                let label = field.label(lang);
                let value = stand_in.describe(lang);
                let loans = count_loans(*loans, lang);
                tr!(lang, "{label}: {value} assumed for {loans}.", "{label} : {value}, par hypothèse pour {loans}.")
            }
            Self::PdsOnlyStage => tr!(
                lang,
                "The loans’ own PDs only serve to stage them.",
                "Les PD propres des prêts ne servent qu’à fixer leur phase."
            ),
            Self::History(note) => note.get(lang).into(),
            Self::EconomyAsLastSeen(drivers) => {
                let pairs: Vec<String> =
                    drivers.iter().map(|(name, latest)| format!("{name} = {}", lang.brief(*latest))).collect();
                let values = lang.list(&pairs);
                tr!(
                    lang,
                    "Where no scenario says, the economy stays as last seen: {values}.",
                    "Faute de scénario, la conjoncture reste la dernière vue : {values}."
                )
            }
        }
    }
}

impl StandIn {
    fn describe(self, lang: Lang) -> String {
        match self {
            Self::Class(class) => class.name(lang).into(),
            Self::Commitment(commitment) => commitment.name(lang).into(),
            Self::Repayment(repayment) => repayment.name(lang).into(),
            Self::Lgd(lgd) => lang.percent(lgd, 1),
            Self::RulesLgd { firms, others } => {
                let firm = lang.percent(firms, 0);
                let other = lang.percent(others, 0);
                if firm == other {
                    return firm;
                }
                tr!(lang, "{other} ({firm} for firms)", "{other} ({firm} pour les entreprises)")
            }
            Self::Ccf(ccf) => lang.percent(ccf, 0),
            Self::Duration(length) => lang.brief(length),
            Self::StandardWeight(weight) => {
                format!(
                    "{} {}",
                    lang.pick("a standardised weight of", "une pondération standard de"),
                    lang.percent(weight, 0)
                )
            }
            Self::Rate(rate) => lang.percent(rate, 2),
            Self::GradeRate => tr!(lang, "the grade’s", "celui de la note"),
            Self::Zero => "0".into(),
            Self::NoRise => tr!(lang, "no rise", "pas de hausse"),
        }
    }
}
