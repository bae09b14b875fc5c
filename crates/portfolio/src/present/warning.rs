//! Warnings in words, with what would mend them.

use ardoise_dataset::Notice;
use ardoise_text::{Lang, tr};

use super::style::{count_loans, of_term_structure, say};
use crate::warning::{Caution, Warning};

impl From<Warning> for Notice {
    fn from(warning: Warning) -> Self {
        match warning {
            Warning::LeftOut(left_out) => left_out.into(),
            Warning::Reading(note) => Self::from(&note),
            Warning::Loans { caution, loans, line } => say(caution.code(), |lang| {
                let what = caution.describe(lang);
                let loans = count_loans(loans, lang);
                tr!(lang, "{what}: {loans}, from line {line}.", "{what} : {loans}, dès la ligne {line}.")
            }),
            Warning::ScenariosAlike { drivers } => say("scenarios_alike", |lang| {
                let names = lang.quote_all(&drivers);
                let what = if names.is_empty() { lang.pick("the factor", "le facteur") } else { &names };
                tr!(
                    lang,
                    "The scenarios do not differ on {what}, so they all give the same loss.",
                    "Les scénarios ne diffèrent pas sur {what} : ils donnent tous la même perte."
                )
            }),
            Warning::StagingIncomplete(lacking) => say("staging_incomplete", |lang| {
                let names = lang.quote_all(&lacking.iter().map(|field| field.label(lang).into()).collect::<Vec<_>>());
                tr!(
                    lang,
                    "Without {names}, some loans may be in too early a stage, and the loss too low.",
                    "Sans {names}, des prêts peuvent être dans une phase trop favorable, et la perte trop basse."
                )
            }),
            Warning::TermStructure { source, cause } => of_term_structure(source, cause),
            Warning::WeightsIgnored { column } => say("weights_ignored", |lang| {
                let column = lang.quote(&column);
                tr!(
                    lang,
                    "The model weights its rows by {column}, but these totals count each row as one loan.",
                    "Le modèle pondère ses lignes par {column}, mais ces totaux comptent chaque ligne pour un prêt."
                )
            }),
            Warning::UnknownLoan { name } => say("unknown_loan", |lang| {
                let name = lang.quote(&name);
                tr!(
                    lang,
                    "No loan in the totals has {name} as its reference or its line.",
                    "Aucun prêt des totaux n’a {name} pour référence ou pour ligne."
                )
            }),
        }
    }
}

impl Caution {
    fn code(self) -> &'static str {
        match self {
            Self::OverdueAsDefault => "overdue_as_default",
            Self::Floored => "floors_applied",
            Self::LgdNotAllowed => "own_lgd_not_allowed",
            Self::NoOwnWeight => "no_own_weight",
        }
    }

    fn describe(self, lang: Lang) -> &'static str {
        match self {
            Self::OverdueAsDefault => lang.pick(
                "More than 90 days past due, and so counted in default with a PD of 100%",
                "Plus de 90 jours de retard, donc en défaut avec une PD de 100 %",
            ),
            Self::Floored => lang.pick(
                "The IRB formula takes the rule set’s floor in place of a lower PD or LGD",
                "La formule IRB prend le plancher réglementaire au lieu d’une PD ou LGD plus basse",
            ),
            Self::LgdNotAllowed => lang.pick(
                "Your LGD is used, though Basel III imposes its own on banks and on firms above €500 million \
                 (CRE30.34)",
                "Votre LGD est utilisée, bien que Bâle III impose la sienne aux banques et aux entreprises de \
                 plus de 500 M€ (CRE30.34)",
            ),
            Self::NoOwnWeight => lang.pick(
                "There is no total by own weights, since the scale gives none to some loans",
                "Pas de total par pondérations propres, car la grille n’en donne pas à certains prêts",
            ),
        }
    }
}
