//! What the button of each fix says.

use ardoise_text::{Lang, tr};

use crate::Fix;

impl Fix {
    /// An instruction, for its button.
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
                let column = lang.quote(column);
                let kind = kind.name(lang).to_lowercase();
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
