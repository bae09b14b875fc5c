//! Why an applicant has no score, or why the score is less sure.

use ardoise_text::{Format, Lang, Text, tr};
use std::fmt;

use crate::Model;
use crate::formula::Undefined;
use crate::model::Filler;

/// Why an applicant has no score. The first field names the variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Unscored {
    /// It is blank, and the model has no rule for that.
    Missing(String),
    /// It is a number, but holds this text.
    NotANumber(String, String),
    /// It is a category, and the model does not know this level.
    Unseen(String, String),
    /// Its formula has no answer.
    Undefined(String, Undefined),
    /// The score is not finite.
    Overflow,
    /// It is a number outside these limits.
    OutOfLimits(String, [f64; 2]),
    /// The rule of this name cannot be checked, for this reason.
    Unchecked(Text, Box<Unscored>),
}

impl fmt::Display for Unscored {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(None, Lang::En))
    }
}

impl std::error::Error for Unscored {}

/// What makes a score less sure.
#[derive(Clone, Debug, PartialEq)]
pub enum Caution {
    /// A number lies beyond any seen in training.
    OutOfRange {
        /// The input's name.
        variable: String,
        /// The applicant's number.
        value: f64,
        /// The least and greatest values in training.
        range: [f64; 2],
    },
    /// The variable was given the average part, as the user asked.
    Neutral(String),
    /// The variable is blank, and a step gave it this value.
    Filled(String, Filler),
    /// The variable is blank, and the model has a value for blanks.
    Blank(String),
    /// The applicant does not meet this condition, which every loan in training did.
    OutOfScope(String),
    /// These categories interact, and no loan in training had the applicant's levels of both.
    UnseenPair(Vec<String>),
}

/// By its label if a model is given, as a form shows it; else by its name, as a file does.
fn name(variable: &str, model: Option<&Model>, lang: Lang) -> String {
    lang.quote(model.map_or(variable, |model| model.label(variable, lang)))
}

impl Unscored {
    /// The name of the variable at fault, if one is.
    pub fn variable(&self) -> Option<&str> {
        match self {
            Self::Missing(name) | Self::NotANumber(name, _) | Self::Unseen(name, _) | Self::Undefined(name, _) => {
                Some(name)
            }
            Self::OutOfLimits(name, _) => Some(name),
            Self::Unchecked(_, cause) => cause.variable(),
            Self::Overflow => None,
        }
    }

    /// A sentence that names the variable by its label in `labels`, or else as a file does.
    pub fn explain(&self, labels: Option<&Model>, lang: Lang) -> String {
        let name = name(self.variable().unwrap_or_default(), labels, lang);
        match self {
            Self::Missing(_) => tr!(lang, "{name} is missing.", "Il manque {name}."),
            Self::NotANumber(_, text) => {
                let text = lang.quote(text);
                tr!(lang, "{name}: {text} is not a number.", "{name} : {text} n’est pas un nombre.")
            }
            Self::Unseen(_, text) => {
                let text = lang.quote(text);
                tr!(lang, "{name}: the model does not know {text}.", "{name} : le modèle ne connaît pas {text}.")
            }
            Self::Undefined(_, why) => {
                let why = why.name(lang);
                tr!(lang, "{name} cannot be computed: {why}.", "{name} est incalculable : {why}.")
            }
            Self::OutOfLimits(_, limits) => {
                let [low, high] = limits.map(|limit| lang.number(limit, Format::Exact));
                tr!(lang, "{name} must be between {low} and {high}.", "{name} doit être entre {low} et {high}.")
            }
            Self::Unchecked(rule, cause) => {
                let rule = lang.quote(rule.get(lang));
                let cause = cause.explain(labels, lang);
                tr!(
                    lang,
                    "{cause} The rule {rule} cannot be checked.",
                    "{cause} La règle {rule} ne peut pas être vérifiée."
                )
            }
            Self::Overflow => {
                tr!(lang, "A value is too large to be scored.", "Une valeur est trop grande pour être notée.")
            }
        }
    }
}

impl Caution {
    /// A sentence that names the variable by its label in `labels`, or else as a file does.
    pub fn explain(&self, labels: Option<&Model>, lang: Lang) -> String {
        match self {
            Self::OutOfRange { variable, value, range: [low, high] } => {
                let name = name(variable, labels, lang);
                let [value, low, high] = [value, low, high].map(|figure| lang.brief(*figure));
                tr!(
                    lang,
                    "{name} is {value}, outside the range that the model was fitted on ({low} to {high}).",
                    "{name} vaut {value}, hors de la plage sur laquelle le modèle a été estimé (de {low} à {high})."
                )
            }
            Self::Filled(variable, filler) => {
                let name = name(variable, labels, lang);
                let value = match (filler, labels) {
                    (Filler::Level(level), Some(model)) => lang.quote(&model.level_label(variable, level, lang)),
                    _ => filler.show(lang),
                };
                tr!(
                    lang,
                    "{name} has no value, and was taken as {value}.",
                    "{name} n’a pas de valeur, et a été remplacé par {value}."
                )
            }
            Self::Blank(variable) => {
                let name = name(variable, labels, lang);
                tr!(
                    lang,
                    "{name} has no value, and was scored as a blank.",
                    "{name} n’a pas de valeur, et a été noté comme vide."
                )
            }
            Self::OutOfScope(condition) => tr!(
                lang,
                "The model was fitted only on loans where {condition}.",
                "Le modèle n’a été estimé que sur les prêts où {condition}."
            ),
            Self::UnseenPair(variables) => {
                let names: Vec<String> = variables.iter().map(|variable| name(variable, labels, lang)).collect();
                let names = lang.list(&names);
                tr!(
                    lang,
                    "The model was fitted on no loan with this combination of {names}.",
                    "Le modèle n’a été estimé sur aucun prêt ayant cette combinaison de {names}."
                )
            }
            Self::Neutral(variable) => {
                let name = name(variable, labels, lang);
                tr!(
                    lang,
                    "{name} is blank or unknown, and was counted as average.",
                    "{name}, vide ou inconnu, a été compté comme moyen."
                )
            }
        }
    }
}
