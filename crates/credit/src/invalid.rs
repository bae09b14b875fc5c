//! Why a model cannot be used.

use ardoise_text::{Explain, Lang, Text, tr};
use std::fmt;

use crate::VERSION;
use crate::formula::Mistake;

/// Why a model, a scale or the file that holds them is refused. A lone string names the variable or grade at fault.
#[derive(Clone, Debug, PartialEq)]
pub enum Invalid {
    /// The file is something else.
    NotAModel,
    /// The file does not have a model's shape, with the parser's words or the part at fault.
    Damaged(String),
    /// The file has this format version, which is above [`VERSION`].
    Newer(u64),
    /// The contents do not match the fingerprint.
    Altered,
    /// The score uses no variable.
    NoTerms,
    /// Something has no name, or the name of another.
    Name(String),
    /// A step or a term uses a variable that is not defined before it.
    UnknownVariable(String),
    /// A number treated as a category, or the reverse.
    WrongKind(String),
    /// An answer that an applicant can give adds nothing known to the score.
    LevelWithoutValue {
        /// The category's name.
        variable: String,
        /// The answer's name.
        level: String,
    },
    /// Bins out of order, or not as many as their values.
    Bins(String),
    /// A formula cannot be parsed.
    Formula {
        /// The variable that it defines, or the condition itself.
        name: String,
        /// What is wrong in it.
        mistake: Mistake,
    },
    /// A field of an editor does not hold a number.
    NotANumber {
        /// The variable, answer or grade that the field belongs to.
        place: String,
        /// What was typed.
        text: String,
    },
    /// The odds, or the points that double them, are not above zero.
    Points,
    /// The scale has no grade.
    NoBands,
    /// The scale is on PDs, and the score has no link.
    ScaleWithoutPd,
    /// A band ends where it starts, or before.
    EmptyBand(String),
    /// Some values fall between these two grades.
    Gap([String; 2]),
    /// Some values fall in both of these grades.
    Overlap([String; 2]),
    /// The first or last band stops short of, or passes, the end of the scale.
    End(String),
    /// A band's rate or risk weight is below zero.
    NegativeRate(String),
    /// An input marked both protected and changeable.
    Protected(String),
    /// A factor of this product does not agree with its variable's own term.
    Product(String),
    /// An input's limits are in the wrong order, or it is a category.
    Limits(String),
    /// The rule of this rank, from 1, lacks a name or a condition.
    UnfinishedRule(usize),
    /// The rule of this name has a condition that cannot be used.
    Rule(Text, Box<Invalid>),
    /// A question is asked twice, is not a category, or does not give points to exactly its answers.
    Question(String),
    /// This figure of a condition may have been meant as thousands.
    Thousands(String),
    /// A questionnaire has notches alone.
    NoQuestions,
    /// The notches do not rise, or start above this total, which is the least that the answers can give.
    Notches(f64),
    /// A section lists this, which is neither an input nor an open question, or is listed already.
    SectionField(String),
    /// This input is a category with choices, or has two choices of one value.
    Choices(String),
    /// Two answers of a list would read the same.
    SameWording {
        /// The input's name.
        variable: String,
        /// What both would read.
        wording: String,
    },
}

impl fmt::Display for Invalid {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Invalid {}

impl Explain for Invalid {
    fn code(&self) -> &'static str {
        match self {
            Self::NotAModel => "not_a_model",
            Self::Damaged(_) | Self::Altered => "damaged_model",
            Self::Newer(_) => "newer_model",
            _ => "invalid_model",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        let subject = match self {
            Self::Name(name)
            | Self::UnknownVariable(name)
            | Self::WrongKind(name)
            | Self::Bins(name)
            | Self::EmptyBand(name)
            | Self::End(name)
            | Self::NegativeRate(name)
            | Self::Protected(name)
            | Self::Product(name)
            | Self::Limits(name)
            | Self::Thousands(name)
            | Self::Question(name)
            | Self::SectionField(name)
            | Self::Choices(name)
            | Self::SameWording { variable: name, .. }
            | Self::Formula { name, .. }
            | Self::LevelWithoutValue { variable: name, .. }
            | Self::NotANumber { place: name, .. } => lang.quote(name),
            Self::Rule(name, _) => lang.quote(name.get(lang)),
            Self::Gap(grades) | Self::Overlap(grades) => lang.quote_all(grades),
            _ => String::new(),
        };
        match self {
            Self::NotAModel => {
                tr!(lang, "This is not an Ardoise model file.", "Ce n’est pas un fichier de modèle Ardoise.")
            }
            Self::Damaged(detail) => {
                tr!(lang, "The model file is damaged ({detail}).", "Le fichier du modèle est endommagé ({detail}).")
            }
            Self::Newer(version) => tr!(
                lang,
                "The model comes from a newer Ardoise: its format is version {version}, and this one reads up \
                 to {VERSION}.",
                "Le modèle vient d’un Ardoise plus récent : son format est en version {version}, et celui-ci \
                 lit jusqu’à la {VERSION}."
            ),
            Self::Altered => tr!(
                lang,
                "The model file is damaged or was edited: it does not match its fingerprint. Ask for a fresh copy.",
                "Le fichier du modèle est endommagé ou a été modifié : il ne correspond plus à son empreinte. \
                 Demandez-en une copie."
            ),
            Self::NoTerms => tr!(lang, "The score needs at least one term.", "Le score demande au moins un terme."),
            Self::Name(name) if name.trim().is_empty() => tr!(
                lang,
                "Every variable, answer and grade needs a name.",
                "Chaque variable, réponse et note doit avoir un nom."
            ),
            Self::Name(_) => tr!(lang, "The name {subject} is used twice.", "Le nom {subject} sert deux fois."),
            Self::UnknownVariable(_) => tr!(
                lang,
                "{subject} is used before, or without, being defined.",
                "{subject} sert sans avoir été défini plus haut."
            ),
            Self::WrongKind(_) => tr!(
                lang,
                "{subject} is used both as a number and as a category.",
                "{subject} sert à la fois de nombre et de catégorie."
            ),
            Self::LevelWithoutValue { level, .. } => {
                let level = lang.quote(level);
                tr!(
                    lang,
                    "The answer {level} of {subject} has no value.",
                    "La réponse {level} de {subject} n’a pas de valeur."
                )
            }
            Self::Bins(_) => tr!(
                lang,
                "The edges of {subject} are out of order, or do not match its values.",
                "Les bornes de {subject} sont en désordre, ou ne correspondent pas à ses valeurs."
            ),
            Self::Formula { mistake, .. } => {
                let mistake = mistake.explain(lang);
                tr!(lang, "Formula of {subject}: {mistake}", "Formule de {subject} : {mistake}")
            }
            Self::NotANumber { text, .. } if text.trim().is_empty() => {
                tr!(lang, "{subject} needs a number.", "{subject} demande un nombre.")
            }
            Self::NotANumber { text, .. } => {
                let text = lang.quote(text);
                tr!(lang, "{subject}: {text} is not a number.", "{subject} : {text} n’est pas un nombre.")
            }
            Self::Points => tr!(
                lang,
                "The odds, and the points that double them, must be above zero.",
                "La cote, et les points qui la doublent, doivent être positifs."
            ),
            Self::NoBands => tr!(lang, "The scale needs at least one grade.", "La grille demande au moins une note."),
            Self::ScaleWithoutPd => tr!(
                lang,
                "The scale is on PDs, but the model gives only a score.",
                "La grille porte sur des PD, or le modèle ne donne qu’un score."
            ),
            Self::EmptyBand(_) => tr!(
                lang,
                "Grade {subject} must end above where it starts.",
                "La note {subject} doit finir au-dessus de son début."
            ),
            Self::Gap(_) => {
                tr!(lang, "There is a gap between grades {subject}.", "Il y a un trou entre les notes {subject}.")
            }
            Self::Overlap(_) => tr!(lang, "Grades {subject} overlap.", "Les notes {subject} se chevauchent."),
            Self::End(_) => tr!(
                lang,
                "Grade {subject} must reach the end of the scale: 0 or 100% for PDs, a blank for scores.",
                "La note {subject} doit atteindre le bout de la grille : 0 ou 100 % pour des PD, une case vide \
                 pour des scores."
            ),
            Self::Protected(_) => tr!(
                lang,
                "{subject} is protected, so an applicant cannot be advised to change it.",
                "{subject} est une donnée protégée : on ne peut pas conseiller de la modifier."
            ),
            Self::Product(_) => tr!(
                lang,
                "Each variable of the product {subject} must come once, and have a term of its own with the same \
                 levels and no value for blanks.",
                "Chaque variable du produit {subject} doit y figurer une fois, et avoir son propre terme, avec les \
                 mêmes modalités et sans valeur pour les vides."
            ),
            Self::Limits(_) => tr!(
                lang,
                "The limits of {subject} must be a minimum, then a maximum. Only a number can have them.",
                "Les limites de {subject} doivent être un minimum, puis un maximum. Seul un nombre peut en avoir."
            ),
            Self::UnfinishedRule(rank) => tr!(
                lang,
                "Rule {rank} needs a name and a condition.",
                "La règle {rank} demande un nom et une condition."
            ),
            Self::Rule(_, cause) => {
                let cause = match &**cause {
                    Self::Formula { mistake, .. } => mistake.explain(lang),
                    other => other.explain(lang),
                };
                tr!(lang, "Rule {subject}: {cause}", "Règle {subject} : {cause}")
            }
            Self::Question(_) => tr!(
                lang,
                "The questionnaire must ask {subject} once, and give points to each of its answers and to no other.",
                "Le questionnaire doit poser {subject} une fois, et donner des points à chacune de ses réponses, et à \
                 elles seules."
            ),
            Self::Thousands(_) => tr!(
                lang,
                "{subject} has two readings. Write thousands with no mark, or add a zero to the decimals.",
                "{subject} se lit de deux façons. Écrivez les milliers sans séparateur, ou ajoutez un zéro aux décimales."
            ),
            Self::NoQuestions => tr!(
                lang,
                "The questionnaire needs at least one question with points.",
                "Le questionnaire demande au moins une question à points."
            ),
            Self::Notches(least) => {
                let least = lang.plain(*least);
                tr!(
                    lang,
                    "The questionnaire’s thresholds must rise, and start at or below {least}, its lowest total.",
                    "Les seuils du questionnaire doivent être croissants, et commencer au plus à {least}, son total \
                     le plus bas."
                )
            }
            Self::SectionField(_) => tr!(
                lang,
                "The form’s sections list {subject} twice, or it is neither an input nor an open question.",
                "Les sections du formulaire citent {subject} deux fois, ou ce n’est ni une donnée ni une question libre."
            ),
            Self::Choices(_) => tr!(
                lang,
                "The choices of {subject} must each have their own value. Only a number can have them.",
                "Les choix de {subject} doivent avoir chacun leur valeur. Seul un nombre peut en avoir."
            ),
            Self::SameWording { wording, .. } => {
                let wording = lang.quote(wording);
                tr!(
                    lang,
                    "Two answers of {subject} read {wording}: an agent could not tell them apart.",
                    "Deux réponses de {subject} s’intitulent {wording} : un agent ne pourrait pas les distinguer."
                )
            }
            Self::NegativeRate(_) => tr!(
                lang,
                "Grade {subject} has a negative rate or weight.",
                "La note {subject} a un taux ou une pondération négatifs."
            ),
        }
    }
}

/// Refuses names that are empty, or that a file's cells could not tell apart.
pub(crate) fn distinct<'a>(names: impl Iterator<Item = &'a str>, key: fn(&str) -> String) -> Result<(), Invalid> {
    let mut seen = Vec::new();
    for name in names {
        let key = key(name);
        if key.is_empty() || seen.contains(&key) {
            return Err(Invalid::Name(name.into()));
        }
        seen.push(key);
    }
    Ok(())
}
