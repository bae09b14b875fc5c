//! Refusals in words, with what would mend them.

use ardoise_table::Kind;
use ardoise_text::{Explain, Lang, tr};

use super::some_of;
use crate::{Error, Fix, MOST_TERMS, Notice};

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        let notice = Self::of(&error);
        match error {
            Error::Table(problem) => problem.into(),
            Error::Step { cause, .. } => notice.with(Self::from(*cause).fixes),
            Error::ExtraOutcomes { sound, extra, .. } => {
                let all = (extra.len() < 3).then(|| Fix::Sound([vec![sound.clone()], extra].concat()));
                notice.with([Fix::Sound(vec![sound])].into_iter().chain(all))
            }
            Error::NotACategory { column } => notice.with([Fix::SetKind { column, kind: Kind::Category }]),
            Error::NotNumbers { column } => notice.with([Fix::SetKind { column, kind: Kind::Number }]),
            Error::NoCompleteRows { emptiest } => notice.with([Fix::FlagBlanks, Fix::LeaveOut(vec![emptiest])]),
            Error::TooManyLevels { column } | Error::DateAsPredictor { column } => {
                notice.with([Fix::LeaveOut(vec![column])])
            }
            _ => notice,
        }
    }
}

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::Table(problem) => problem.code(),
            Self::Model(invalid) => invalid.code(),
            Self::Step { cause, .. } => cause.code(),
            Self::UnknownValue { .. } => "unknown_value",
            Self::BothOutcomes { .. } | Self::ExtraOutcomes { .. } => "extra_outcome",
            Self::OneOutcome { .. } => "one_outcome",
            Self::OutcomeAsPredictor { .. }
            | Self::OutcomeAsWeight { .. }
            | Self::DateAsPredictor { .. }
            | Self::NotACategory { .. }
            | Self::NotNumbers { .. }
            | Self::ConditionOnLevels { .. }
            | Self::Weight { .. }
            | Self::TooManyLevels { .. } => "unusable_column",
            Self::NoRowsLeft | Self::NoCompleteRows { .. } => "no_rows",
            Self::Share { .. } => "invalid_option",
            Self::MissingColumns(_) | Self::UnknownInput { .. } => "missing_columns",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let q = |text: &String| lang.quote(text);
        match self {
            Self::Table(problem) => problem.explain(lang),
            Self::Model(invalid) => invalid.explain(lang),
            Self::Step { number, step, cause } => {
                let step = step.describe(lang);
                let why = cause.explain(lang);
                tr!(lang, "Step {number} ({step}): {why}", "Étape {number} ({step}) : {why}")
            }
            Self::UnknownValue { column, known, .. } if known.is_empty() => {
                let column = q(column);
                tr!(lang, "Column {column} is empty.", "La colonne {column} est vide.")
            }
            Self::UnknownValue { column, value, known } => {
                let column = q(column);
                let value = q(value);
                let known = some_of(known, lang);
                tr!(
                    lang,
                    "No row has {value} in column {column}, which holds {known}.",
                    "Aucune ligne ne porte {value} dans la colonne {column}, qui contient {known}."
                )
            }
            Self::BothOutcomes { value } => {
                let value = q(value);
                tr!(
                    lang,
                    "{value} cannot mean both default and sound.",
                    "{value} ne peut pas signifier à la fois défaut et sain."
                )
            }
            Self::ExtraOutcomes { column, sound, extra, line } => {
                let column = q(column);
                let sound = q(sound);
                let extra = some_of(extra, lang);
                tr!(
                    lang,
                    "Besides the default value and {sound}, column {column} holds {extra} (first on line {line}). \
                     Say which values are sound: rows with any other will be left out and counted.",
                    "Outre la valeur de défaut et {sound}, la colonne {column} contient {extra} (dès la ligne {line}). \
                     Indiquez les valeurs saines : les autres lignes seront écartées et comptées."
                )
            }
            Self::OneOutcome { column, value, defaults } => {
                let column = q(column);
                let value = q(value);
                let which = if *defaults { lang.pick("Every", "Chaque") } else { lang.pick("No", "Aucune") };
                let has = if *defaults { "porte" } else { "ne porte" };
                tr!(
                    lang,
                    "{which} usable row has {value} in column {column}. A model needs both defaults and sound loans.",
                    "{which} ligne utilisable {has} {value} dans la colonne {column}. Un modèle demande à la fois des \
                     défauts et des prêts sains."
                )
            }
            Self::OutcomeAsPredictor { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} serves as the outcome, the weight or the split, so it cannot also be a predictor.",
                    "La colonne {column} sert d’issue, de poids ou de partition : elle ne peut pas être aussi \
                     explicative."
                )
            }
            Self::DateAsPredictor { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} holds dates, which cannot enter a model. Use an age or a duration.",
                    "La colonne {column} contient des dates, inutilisables dans un modèle. Prenez un âge ou une durée."
                )
            }
            Self::NotACategory { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} is read as numbers, and only a category has levels.",
                    "La colonne {column} est lue comme des nombres ; seule une catégorie a des modalités."
                )
            }
            Self::NotNumbers { column } => {
                let column = q(column);
                tr!(lang, "Column {column} must hold numbers.", "La colonne {column} doit contenir des nombres.")
            }
            Self::ConditionOnLevels { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "{column} is a category: compare it with a level in quotation marks, by = or <>, or use the step \
                     “Leave out some levels”.",
                    "{column} est une variable qualitative : comparez-la à une modalité entre guillemets, par = ou <>, \
                     ou prenez l’étape « Écarter des modalités »."
                )
            }
            Self::NoRowsLeft => tr!(lang, "No rows would be left.", "Il ne resterait aucune ligne."),
            Self::Share { what: [en, fr], most } => {
                let what = lang.pick(en, fr);
                let most = lang.percent(*most, 0);
                tr!(lang, "{what} must be above 0 and below {most}.", "{what} doit dépasser 0 et rester sous {most}.")
            }
            Self::OutcomeAsWeight { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} is the outcome, so it cannot also be the weight.",
                    "La colonne {column} est l’issue : elle ne peut pas servir aussi de poids."
                )
            }
            Self::Weight { column, line } => {
                let column = q(column);
                tr!(
                    lang,
                    "The weight in {column} is blank or negative on line {line}.",
                    "Le poids dans {column} est vide ou négatif à la ligne {line}."
                )
            }
            Self::TooManyLevels { column } => {
                let column = q(column);
                tr!(
                    lang,
                    "Column {column} has more than {MOST_TERMS} levels.",
                    "La colonne {column} a plus de {MOST_TERMS} modalités."
                )
            }
            Self::NoCompleteRows { emptiest } => {
                let emptiest = q(emptiest);
                tr!(
                    lang,
                    "No rows have a value for every variable. The one with most blanks is {emptiest}.",
                    "Aucune ligne n’est complète. La variable la moins remplie est {emptiest}."
                )
            }
            Self::MissingColumns(names) => {
                let names = lang.quote_all(names);
                tr!(
                    lang,
                    "The model needs columns that the file lacks: {names}. Rename them, or say which column \
                     holds each.",
                    "Le modèle demande des colonnes absentes du fichier : {names}. Renommez-les, ou indiquez où \
                     se trouve chacune."
                )
            }
            Self::UnknownInput { name, known } => {
                let name = q(name);
                let known = some_of(known, lang);
                tr!(
                    lang,
                    "The model has no input {name}. It has {known}.",
                    "Le modèle n’a pas d’entrée {name}. Il a {known}."
                )
            }
        }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}
