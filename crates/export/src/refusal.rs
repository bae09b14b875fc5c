//! What a format cannot express.

use ardoise_credit::{Invalid, Model};
use ardoise_text::{Explain, Lang, Text, tr};
use std::fmt;

/// Why a model cannot be exported.
#[derive(Debug)]
pub enum Refusal {
    /// It could not score in Ardoise either.
    Invalid(Invalid),
    /// It is a tree or a forest.
    Trees,
    /// It is a neural network.
    Network,
    /// This variable's formula outgrows the format.
    TooLong(String),
    /// A text, and the characters in it that the format cannot hold.
    Characters(String, String),
    /// Two inputs whose names differ only by case.
    SameName([String; 2]),
    /// The workbook's writer refused it, in these words.
    Workbook(String),
    /// It has a lending policy, without which an export would accept loans that Ardoise does not.
    Policy {
        /// The inputs that have limits.
        limits: Vec<String>,
        /// The questions of its questionnaire.
        questions: Vec<String>,
        /// The names of its rules.
        rules: Vec<Text>,
    },
}

impl Refusal {
    /// Names each part of a model's policy.
    pub(crate) fn of_policy(model: &Model) -> Self {
        let limited = model.inputs.iter().filter(|input| input.limits.is_some());
        let questions = model.judgement.iter().flat_map(|judgement| &judgement.points);
        Self::Policy {
            limits: limited.map(|input| input.name.clone()).collect(),
            questions: questions.map(|question| question.variable.clone()).collect(),
            rules: model.rules.iter().map(|rule| rule.name.clone()).collect(),
        }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Refusal {}

impl From<rust_xlsxwriter::XlsxError> for Refusal {
    fn from(error: rust_xlsxwriter::XlsxError) -> Self {
        Self::Workbook(error.to_string())
    }
}

impl Explain for Refusal {
    fn code(&self) -> &'static str {
        if let Self::Invalid(invalid) = self { invalid.code() } else { "not_exportable" }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Invalid(invalid) => invalid.explain(lang),
            Self::Trees | Self::Network => {
                let kind = match self {
                    Self::Trees => lang.pick("A tree or a forest", "Un arbre ou une forêt"),
                    _ => lang.pick("A neural network", "Un réseau de neurones"),
                };
                tr!(
                    lang,
                    "{kind} cannot be exported: only a regression or a scorecard can. Hand out its model file instead.",
                    "{kind} ne s’exporte pas : seules les régressions et les grilles de score le peuvent. Diffusez \
                     plutôt son fichier de modèle."
                )
            }
            Self::Policy { limits, questions, rules } => {
                let rules: Vec<String> = rules.iter().map(|name| name.get(lang).into()).collect();
                let parts = [
                    (lang.pick("limits", "limites"), limits),
                    ("questionnaire", questions),
                    (lang.pick("rules", "règles"), &rules),
                ];
                let present = parts.iter().filter(|(_, names)| !names.is_empty());
                let parts: Vec<String> =
                    present.map(|(part, names)| format!("{part} ({})", lang.quote_all(names))).collect();
                let parts = parts.join(", ");
                tr!(
                    lang,
                    "An export cannot hold this model’s lending policy: {parts}. Hand out its model file, or export a \
                     copy without the policy.",
                    "Un export ne peut pas porter la politique de crédit de ce modèle : {parts}. Diffusez son fichier \
                     de modèle, ou exportez une copie sans cette politique."
                )
            }
            Self::TooLong(name) => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "The formula of {name} is too long or too deeply nested for this format.",
                    "La formule de {name} est trop longue ou trop imbriquée pour ce format."
                )
            }
            Self::Characters(text, characters) => {
                let text = lang.quote(text);
                tr!(
                    lang,
                    "{text} contains {characters}, which this format cannot hold. Rename it.",
                    "{text} contient {characters}, que ce format ne peut pas porter. Renommez-le."
                )
            }
            Self::SameName(names) => {
                let names = lang.quote_all(names);
                tr!(
                    lang,
                    "{names} differ only by case, which a database may ignore. Rename one.",
                    "{names} ne diffèrent que par la casse, qu’une base peut ignorer. Renommez l’une des deux."
                )
            }
            Self::Workbook(detail) => {
                tr!(
                    lang,
                    "A workbook cannot hold this model: {detail}",
                    "Un classeur ne peut pas porter ce modèle : {detail}"
                )
            }
        }
    }
}
