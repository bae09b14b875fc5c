//! Why an applicant has no score, or why the score is less sure.

use ardoise_text::{Lang, tr};

use crate::Model;
use crate::formula::Undefined;
use crate::model::Filler;

/// The first field names the variable.
#[derive(Clone, Debug, PartialEq)]
pub enum Unscored {
    Missing(String),
    NotANumber(String, String),
    Unseen(String, String),
    Undefined(String, Undefined),
    Overflow,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Caution {
    OutOfRange {
        variable: String,
        value: f64,
        range: [f64; 2],
    },
    /// The variable was given the average part, as the user asked.
    Neutral(String),
    Filled(String, Filler),
    /// The variable is blank, and the model has a value for blanks.
    Blank(String),
    OutOfScope(String),
}

/// By its label if a model is given, as a form shows it; else by its name, as a file does.
fn name(variable: &str, model: Option<&Model>, lang: Lang) -> String {
    lang.quote(model.map_or(variable, |model| model.label(variable, lang)))
}

impl Unscored {
    pub fn variable(&self) -> Option<&str> {
        match self {
            Self::Missing(name) | Self::NotANumber(name, _) | Self::Unseen(name, _) | Self::Undefined(name, _) => {
                Some(name)
            }
            Self::Overflow => None,
        }
    }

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
            Self::Overflow => {
                tr!(lang, "A value is too large to be scored.", "Une valeur est trop grande pour être notée.")
            }
        }
    }
}

impl Caution {
    pub fn explain(&self, labels: Option<&Model>, lang: Lang) -> String {
        match self {
            Self::OutOfRange { variable, value, range: [low, high] } => {
                let (name, [value, low, high]) =
                    (name(variable, labels, lang), [value, low, high].map(|figure| lang.brief(*figure)));
                tr!(
                    lang,
                    "{name} is {value}, outside the range that the model was fitted on ({low} to {high}).",
                    "{name} vaut {value}, hors de la plage sur laquelle le modèle a été estimé (de {low} à {high})."
                )
            }
            Self::Filled(variable, filler) => {
                let (name, value) = (name(variable, labels, lang), filler.show(lang));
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
