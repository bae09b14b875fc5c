//! Refusals and warnings as front ends receive them: in words, with what would mend them.

use ardoise_table::{Faults, Kind, Note, ReadOptions};
use ardoise_text::{Explain, Lang, Text, tr};
use serde::{Deserialize, Serialize};

use crate::portfolio::{Field, Unit};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Notice {
    /// A stable name for programs.
    pub code: String,
    pub message: Text,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fixes: Vec<Fix>,
}

impl Notice {
    pub fn new(code: &str, message: Text) -> Self {
        Self { code: code.into(), message, fixes: Vec::new() }
    }

    pub fn of(cause: &dyn Explain) -> Self {
        Self::new(cause.code(), cause.text())
    }

    /// The same notice, saying which file it is about.
    pub fn about(self, file: &str) -> Self {
        Self { message: Text::both(|lang| format!("{} — {}", lang.quote(file), self.message.get(lang))), ..self }
    }

    pub(crate) fn with(self, fixes: impl IntoIterator<Item = Fix>) -> Self {
        Self { fixes: fixes.into_iter().collect(), ..self }
    }
}

impl From<ardoise_credit::Invalid> for Notice {
    fn from(invalid: ardoise_credit::Invalid) -> Self {
        Self::of(&invalid)
    }
}

impl From<ardoise_table::Problem> for Notice {
    fn from(problem: ardoise_table::Problem) -> Self {
        let notice = Self::of(&problem);
        match problem {
            ardoise_table::Problem::Ragged { .. } => notice.with([Fix::SkipRagged]),
            ardoise_table::Problem::Faulty { column, faults, .. } => {
                // A spreadsheet's error is no level either.
                let as_category =
                    (!faults.has_errors()).then(|| Fix::SetKind { column: column.clone(), kind: Kind::Category });
                let all_known = faults.texts.len() < Faults::KEPT;
                let declare = all_known.then(|| Fix::DeclareMissing { column: column.clone(), texts: faults.texts });
                notice.with(declare.into_iter().chain(as_category).chain([Fix::LeaveOut(vec![column])]))
            }
            _ => notice,
        }
    }
}

impl From<&Note> for Notice {
    fn from(note: &Note) -> Self {
        Self::of(note).with(match note.clone() {
            Note::PaddedNumbers { column, .. } => Some(Fix::SetKind { column, kind: Kind::Number }),
            Note::PartlyLabelled { column, .. } => Some(Fix::SetKind { column, kind: Kind::Category }),
            Note::DashAsZero { column, texts, .. } => Some(Fix::DeclareMissing { column, texts }),
            Note::NaAsLabel { text, .. } => Some(Fix::KeepLabel(text)),
            _ => None,
        })
    }
}

/// A change to the user's choices: a button on the page, an option of the command.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    SkipRagged,
    DeclareMissing {
        column: String,
        texts: Vec<String>,
    },
    SetKind {
        column: String,
        kind: Kind,
    },
    LeaveOut(Vec<String>),
    /// Say which outcomes are sound, and leave out the rows with any other.
    Sound(Vec<String>),
    Impute,
    /// Keep the rows with blanks, and let the model learn what a blank means.
    FlagBlanks,
    /// Give one value of a number a bin to itself.
    OwnBin {
        column: String,
        value: f64,
    },
    /// Read a usual word for missing, such as `NA`, as a label.
    KeepLabel(String),
    /// Leave out the rows that have these levels of these categories.
    LeaveOutLevels(Vec<(String, Vec<String>)>),
    /// Compare a category's levels with this one.
    Reference {
        column: String,
        level: String,
    },
    /// The same kind of fix, for several columns.
    All(Vec<Fix>),
    Firth,
    Unit(Field, Unit),
    /// Count rating actions by cohorts of this many months.
    Cohorts(u16),
    /// Leave a survival model, which rating actions cannot feed, for migrations by yearly cohorts.
    MigrateByCohorts,
    /// These states mean that a rating was withdrawn.
    Withdrawn(Vec<String>),
    /// These states mean default too.
    AlsoDefault(Vec<String>),
    /// Rescale the rows of a matrix to 1.
    Rescale,
}

impl Fix {
    /// The column that it mends, if it can be made for several columns at once.
    pub fn column(&self) -> Option<&str> {
        match self {
            Self::DeclareMissing { column, .. } | Self::SetKind { column, .. } => Some(column),
            Self::LeaveOut(names) if names.len() == 1 => Some(&names[0]),
            _ => None,
        }
    }

    /// Makes the change, if it is one to the way a file is read.
    pub fn mend(self, options: &mut ReadOptions) {
        match self {
            Self::All(fixes) => fixes.into_iter().for_each(|fix| fix.mend(options)),
            Self::KeepLabel(text) => options.not_missing.push(text),
            Self::SkipRagged => options.skip_ragged = true,
            Self::DeclareMissing { column, texts } => options.column(&column).missing.extend(texts),
            Self::SetKind { column, kind } => options.column(&column).kind = Some(kind),
            _ => {}
        }
    }

    pub fn label(&self, lang: Lang) -> String {
        let few = |names: &[String]| match names.len() {
            0..=3 => lang.quote_all(names),
            count => tr!(lang, "these {count}", "ces {count} éléments"),
        };
        match self {
            Self::Unit(field, unit) => {
                format!("{} {} {}", lang.pick("Read", "Lire"), lang.quote(field.label(lang)), unit.name(lang))
            }
            Self::Impute => tr!(lang, "Fill the blanks", "Combler les vides"),
            Self::FlagBlanks => {
                tr!(lang, "Keep every row, and flag blanks", "Garder toutes les lignes, et signaler les vides")
            }
            Self::LeaveOutLevels(_) => tr!(lang, "Leave out these few rows", "Écarter ces quelques lignes"),
            Self::Reference { column, level } => {
                let column = lang.quote(column);
                let level = lang.quote(level);
                tr!(lang, "Make {level} the reference of {column}", "Prendre {level} comme référence de {column}")
            }
            Self::KeepLabel(text) => {
                let text = lang.quote(text);
                tr!(lang, "Keep {text} as a label", "Garder {text} comme modalité")
            }
            Self::OwnBin { value, .. } => {
                let value = lang.brief(*value);
                tr!(lang, "Give {value} its own bin", "Isoler {value} dans sa classe")
            }
            Self::All(fixes) => {
                let count = fixes.len();
                match fixes.first() {
                    Some(Self::DeclareMissing { .. }) => tr!(
                        lang,
                        "Treat these values as missing in all {count} columns",
                        "Traiter ces valeurs comme manquantes dans les {count} colonnes"
                    ),
                    Some(Self::SetKind { kind, .. }) => {
                        let kind = kind.name(lang).to_lowercase();
                        tr!(lang, "Read all {count} columns as: {kind}", "Lire les {count} colonnes comme : {kind}")
                    }
                    _ if count <= 3 => {
                        Self::LeaveOut(fixes.iter().filter_map(Self::column).map(String::from).collect()).label(lang)
                    }
                    _ => tr!(lang, "Leave out all {count} columns", "Écarter les {count} colonnes"),
                }
            }
            Self::Firth => tr!(lang, "Use Firth’s method", "Utiliser la méthode de Firth"),
            Self::SkipRagged => tr!(lang, "Leave out such rows", "Écarter ces lignes"),
            Self::DeclareMissing { texts, .. } => {
                let texts = few(texts);
                tr!(lang, "Treat {texts} as missing", "Traiter {texts} comme manquant")
            }
            Self::SetKind { column, kind } => {
                let (column, kind) = (lang.quote(column), kind.name(lang).to_lowercase());
                tr!(lang, "Read {column} as: {kind}", "Lire {column} comme : {kind}")
            }
            Self::LeaveOut(names) => {
                let names = few(names);
                tr!(lang, "Leave out {names}", "Écarter {names}")
            }
            Self::Sound(values) => {
                let values = few(values);
                tr!(lang, "Count {values} as sound", "Compter {values} comme sain")
            }
            Self::Cohorts(months) => {
                tr!(lang, "Count by cohorts of {months} months", "Compter par cohortes de {months} mois")
            }
            Self::MigrateByCohorts => {
                tr!(lang, "Count migrations by yearly cohorts", "Compter les migrations par cohortes annuelles")
            }
            Self::Withdrawn(states) => {
                let states = few(states);
                tr!(lang, "Treat {states} as withdrawn", "Traiter {states} comme un retrait de note")
            }
            Self::AlsoDefault(states) => {
                let states = few(states);
                tr!(lang, "Count {states} as default", "Compter {states} comme défaut")
            }
            Self::Rescale => tr!(lang, "Rescale the rows", "Ramener ces lignes à 100 %"),
        }
    }
}
