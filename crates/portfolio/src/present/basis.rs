//! What a total rests on, in words.

use ardoise_dataset::field::Field;
use ardoise_dataset::findings::Block;
use ardoise_text::{Lang, Text, tr};

use super::style::count_loans;
use crate::basis::{Assumption, Basis, Defaulted, Guess, PastLoans, StandIn};
use crate::flaw::Column;

impl Basis {
    /// What every total says of its rows.
    pub(super) fn counts(&self, lang: Lang) -> String {
        let left_out =
            lang.counted(self.left_out, ["row left out", "rows left out"], ["ligne écartée", "lignes écartées"]);
        format!("{}, {left_out}", count_loans(self.loans, lang))
    }

    /// What was made of past loans, if they are such. Then the method, the rows and each other assumption.
    pub(super) fn notes(&self, method: &str, lang: Lang) -> Vec<Block> {
        let mut notes = Vec::new();
        let mut sentences = vec![format!("{method}, {}.", self.counts(lang))];
        for assumption in &self.assumptions {
            match assumption {
                Assumption::PastLoans(_) => notes.push(Block::Note(assumption.explain(lang))),
                _ => sentences.push(assumption.explain(lang)),
            }
        }
        notes.push(Block::Note(sentences.join(" ")));
        notes
    }

    /// What to add to a verdict that may be read without its notes.
    pub(super) fn proviso(&self, lang: Lang) -> &'static str {
        if !self.assumes_a_year() {
            return "";
        }
        lang.pick(
            " This holds only if the model’s PDs cover one year.",
            " Cela ne vaut que si les PD du modèle portent sur un an.",
        )
    }
}

impl Defaulted {
    /// As a list offers it.
    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::InDefault => lang.pick("In default (stage 3)", "En défaut (phase 3)"),
            Self::LeftOut => lang.pick("Left out", "Écartés"),
            Self::AsNew => lang.pick("Scored as new loans", "Notés comme des prêts neufs"),
        }
    }
}

impl PastLoans {
    fn explain(&self, lang: Lang) -> String {
        let defaults = lang.count(self.defaults);
        let loans = lang.count(self.loans);
        let share = lang.percent(self.defaults as f64 / self.loans as f64, 1);
        let treatment = match self.defaulted {
            Defaulted::InDefault => lang.pick(
                "They are counted in default, with a PD of 100%, which is stage 3.",
                "Ils sont comptés en défaut, avec une PD de 100 %, donc en phase 3.",
            ),
            Defaulted::LeftOut => lang.pick("They are left out.", "Ils sont écartés."),
            Defaulted::AsNew => lang.pick(
                "That is ignored, to show what new loans like these would cost.",
                "Il n’en est pas tenu compte, pour chiffrer des prêts neufs semblables.",
            ),
        };
        let mut text = tr!(
            lang,
            "These are past loans, taken as still held. Known to have defaulted: {defaults} of {loans} ({share}). \
             {treatment}",
            "Ce sont des prêts passés, supposés encore détenus. Prêts dont le défaut est connu : {defaults} sur \
             {loans} ({share}). {treatment}"
        );
        if self.excluded > 0 {
            let rows = lang.rows(self.excluded);
            text += &tr!(
                lang,
                " The preparation leaves out {rows}, here as in the model.",
                " La préparation écarte {rows}, ici comme dans le modèle."
            );
        }
        text
    }
}

impl Guess {
    fn describe(&self, lang: Lang) -> String {
        let pair = format!("{} = {}", self.field.label(lang), lang.quote(&self.heading));
        match self.unit {
            Some(unit) => format!("{pair} {}", unit.name(lang)),
            None => pair,
        }
    }
}

fn guessed(guesses: &[Guess], lang: Lang) -> String {
    let pairs = guesses.iter().map(|guess| guess.describe(lang)).collect::<Vec<_>>().join(", ");
    let mut text = tr!(lang, "Guessed: {pairs}.", "Colonnes devinées : {pairs}.");
    if guesses.iter().any(|guess| guess.field != Field::Rate) {
        text += lang.pick(
            " If that is as granted, it overstates what is left of a loan partly repaid.",
            " Si c’est la valeur à l’octroi, elle surestime ce qui reste d’un prêt en partie remboursé.",
        );
    }
    text
}

fn pd_period(months: Option<f64>, lang: Lang) -> String {
    match months {
        None => tr!(
            lang,
            "Period of the model’s PDs: 12 months assumed.",
            "Période des PD du modèle : 12 mois, par hypothèse."
        ),
        Some(12.0) => tr!(lang, "The model’s PDs cover 12 months.", "Les PD du modèle portent sur 12 mois."),
        Some(months) => {
            let unit = if months == 1.0 { "month" } else { "months" };
            let months = lang.brief(months);
            tr!(
                lang,
                "The model’s PDs cover {months} {unit}, and are converted to a year at a constant hazard.",
                "Les PD du modèle portent sur {months} mois, et sont ramenées à un an à risque constant."
            )
        }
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
            Self::Guessed(guesses) => guessed(guesses, lang),
            Self::PdPeriod(months) => pd_period(*months, lang),
            Self::PastLoans(past) => past.explain(lang),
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
