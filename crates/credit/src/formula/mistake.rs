//! Why a formula is refused.

use ardoise_text::{Explain, Lang, tr};
use std::fmt;

/// Why a text is not a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// At this character, counted from 1.
    Unexpected(usize, char),
    /// It ends where more is due.
    Unfinished,
    /// No function has this name.
    UnknownFunction(String),
    /// This function takes this many arguments, and was given another number.
    Arguments(String, usize),
    /// It is too long, or nested too deeply.
    TooLong,
    /// This text is quoted, but is not one side of a comparison with a variable.
    StrayLevel(String),
    /// This variable, a number, is compared with this quoted text.
    NumberWithText(String, String),
    /// This variable, a category, is used as a number. A comparison follows, that would do in its place.
    CategoryAsNumber(String, String),
    /// This category has no level of this name.
    UnknownLevel(String, String),
}

impl fmt::Display for Mistake {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Mistake {}

impl Explain for Mistake {
    fn code(&self) -> &'static str {
        "formula"
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Unexpected(place, found) => {
                let found = lang.quote(&found.to_string());
                tr!(
                    lang,
                    "{found} is unexpected at character {place}. A name with spaces goes in [brackets].",
                    "{found} est inattendu au caractère {place}. Un nom avec des espaces s’écrit entre [crochets]."
                )
            }
            Self::Unfinished => tr!(lang, "it ends too soon.", "elle s’arrête trop tôt."),
            Self::UnknownFunction(name) => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "{name} is not one of ln, log10, exp, sqrt, abs, min, max, if and blank.",
                    "{name} n’est pas parmi ln, log10, exp, racine, abs, min, max, si et vide."
                )
            }
            Self::Arguments(name, count) => tr!(
                lang,
                "{name} takes {count} argument(s), parted by semicolons.",
                "{name} prend {count} argument(s), séparés par des points-virgules."
            ),
            Self::TooLong => tr!(
                lang,
                "it is too long or too deeply nested. Split it in two.",
                "elle est trop longue ou trop imbriquée. Scindez-la."
            ),
            Self::StrayLevel(text) => tr!(
                lang,
                "a quoted level can only be compared with a category, by = or <>. Within a calculation, write \
                 (column = \"{text}\") in parentheses.",
                "une modalité entre guillemets ne se compare qu’à une variable qualitative, par = ou <>. Dans un \
                 calcul, écrivez (colonne = \"{text}\") entre parenthèses."
            ),
            Self::NumberWithText(name, text) => {
                let name = lang.quote(name);
                let text = lang.quote(text);
                tr!(
                    lang,
                    "{name} is a number, and cannot be compared with the text {text}. Write numbers without quotation marks.",
                    "{name} est un nombre, et ne se compare pas au texte {text}. Écrivez les nombres sans guillemets."
                )
            }
            Self::CategoryAsNumber(name, example) => {
                let name = lang.quote(name);
                tr!(
                    lang,
                    "{name} is a category. Compare it with a level in quotation marks, as in {example}.",
                    "{name} est une variable qualitative. Comparez-la à une modalité entre guillemets, comme dans {example}."
                )
            }
            Self::UnknownLevel(name, level) => {
                let name = lang.quote(name);
                let level = lang.quote(level);
                tr!(lang, "{name} has no level {level}.", "{name} n’a pas de modalité {level}.")
            }
        }
    }
}
