//! Refusals in words, with what would mend them.

use std::fmt;

use ardoise_dataset::Notice;
use ardoise_dataset::field::Field;
use ardoise_text::{Lang, tr};

use super::flaw::{ROWS_DROPPED, unit_fixes};
use super::range::apart_from;
use super::style::{of_term_structure, say};
use crate::error::Error;

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        match error {
            Error::Dataset(cause) => Self::from(cause),
            Error::History(cause) => Self::from(cause),
            Error::TermStructure { source, cause } => of_term_structure(source, *cause),
            Error::OutOfRange(cause) => say("bad_assumption", |lang| cause.explain(lang)),
            Error::NoPd => say("no_pd", |lang| {
                tr!(
                    lang,
                    "This model gives a score but no PD, so it cannot price a loss.",
                    "Ce modèle donne un score sans PD : il ne permet pas de chiffrer une perte."
                )
            }),
            Error::NoStudyModel => say("no_study_model", |lang| {
                tr!(
                    lang,
                    "These results rest on the study’s model, which needs a file of past loans and its outcome in Build.",
                    "Ces résultats reposent sur le modèle de l’étude, qui demande un fichier de prêts passés et sa \
                     colonne de défaut."
                )
            }),
            Error::UnitInDoubt { column, unit, rows, line, text } => {
                let message = |lang: Lang| {
                    let name = column.quoted(lang);
                    let unit = unit.name(lang);
                    let text = lang.quote(&text);
                    let rows = lang.rows(rows);
                    tr!(
                        lang,
                        "{name} looks to be {unit}: line {line} holds {text}, and such values are in {rows}. Say how to \
                     read it.",
                        "{name} semble être {unit} : la ligne {line} contient {text}, et de telles valeurs sont dans \
                     {rows}. Indiquez comment la lire."
                    )
                };
                say("unit_in_doubt", message).with(unit_fixes(column.field))
            }
            Error::MissingColumns(lacking) => say("missing_columns", |lang| missing_columns(&lacking, lang)),
            Error::MissingValues(lacking) => say("missing_columns", |lang| {
                let names = alternatives(&lacking, |field| field.label(lang).into(), lang);
                tr!(lang, "Fill in {names}.", "Renseignez {names}.")
            }),
            Error::MissingDriver { name } => say("missing_columns", |lang| missing_driver(&name, lang)),
            Error::AllLeftOut(left_out) => left_out.into(),
            Error::FlawedLoan(flaw) => say(ROWS_DROPPED, |lang| flaw.explain(lang)),
            Error::LossUnitTooSmall { unit, advised } => say("loss_unit_too_small", |lang| {
                let unit = lang.brief(unit);
                let better = lang.brief(advised);
                tr!(
                    lang,
                    "A loss unit of {unit} is too small for this portfolio. Try {better}.",
                    "Une unité de perte de {unit} est trop petite pour ce portefeuille. Essayez {better}."
                )
            }),
            Error::WeightsNotOne { total } => say("weights_not_one", |lang| {
                let total = apart_from((1e12 * total).round() / 1e10, &[100.0], lang);
                tr!(
                    lang,
                    "The scenarios’ weights sum to {total}%, and must sum to 100%.",
                    "Les poids des scénarios totalisent {total} %, au lieu de 100 %."
                )
            }),
        }
    }
}

/// Lists what is lacking, joining by “or” the fields that can stand in for each other.
fn alternatives(lacking: &[&[Field]], name: impl Fn(&Field) -> String, lang: Lang) -> String {
    let either = |fields: &&[Field]| fields.iter().map(&name).collect::<Vec<_>>().join(lang.pick(" or ", " ou "));
    lang.list(&lacking.iter().map(either).collect::<Vec<_>>())
}

fn missing_columns(lacking: &[&[Field]], lang: Lang) -> String {
    let names = alternatives(lacking, |field| format!("{} ({})", field.label(lang), field.key()), lang);
    let shared = lacking.iter().any(|fields| matches!(fields, [Field::Rate | Field::Months, ..]));
    let or = if shared { lang.pick(", or give one value for all loans", ", ou donnez une valeur commune") } else { "" };
    tr!(
        lang,
        "No column was found for {names}. Say which to use{or}.",
        "Aucune colonne trouvée pour {names}. Indiquez laquelle utiliser{or}."
    )
}

fn missing_driver(name: &str, lang: Lang) -> String {
    let name = lang.quote(name);
    tr!(
        lang,
        "The PDs learnt from the history depend on {name}, and the loans have no such column. Add it, or \
         mark it as describing the economy.",
        "Les PD tirées de l’historique dépendent de {name}, et les prêts n’ont pas cette colonne. \
         Ajoutez-la, ou désignez-la comme variable de conjoncture."
    )
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&Notice::from(self.clone()).message.en)
    }
}

impl std::error::Error for Error {}
