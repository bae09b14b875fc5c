//! Refusals in words.

use std::fmt;

use ardoise_dataset::Notice;
use ardoise_dataset::present::some_of;
use ardoise_text::{Explain, Lang, tr};

use crate::office::error::{Error, Unopened};

impl Explain for Unopened {
    fn code(&self) -> &'static str {
        match self {
            Self::Foreign => "not_decisions",
            Self::Damaged(_) => "damaged_decisions",
            Self::Newer => "newer_decisions",
            Self::Sealed => "sealed",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Foreign => tr!(
                lang,
                "This is neither an agent’s file of decisions nor a backup, and was left out.",
                "Ce n’est ni un fichier de décisions d’un agent ni une sauvegarde : il est écarté."
            ),
            Self::Damaged(detail) => tr!(
                lang,
                "This file is damaged ({detail}), and was left out. Ask the agent to send it again.",
                "Ce fichier est endommagé ({detail}) : il est écarté. Demandez à l’agent de le renvoyer."
            ),
            Self::Newer => tr!(
                lang,
                "This file comes from a newer Ardoise, and was left out. Open it there.",
                "Ce fichier vient d’un Ardoise plus récent : il est écarté. Ouvrez-le avec celui-ci."
            ),
            Self::Sealed => tr!(
                lang,
                "This file is sealed, and was left out. It needs head office’s private key.",
                "Ce fichier est chiffré : il est écarté. Il faut la clé privée du siège."
            ),
        }
    }
}

impl Explain for Error {
    fn code(&self) -> &'static str {
        match self {
            Self::Data(error) => error.code(),
            Self::Unopened(cause) => cause.code(),
            Self::Seal(error) => error.code(),
            Self::NoOutcome => "no_outcome_column",
            Self::NoSoundValue(_) => "no_sound_value",
            Self::NotATime(_) => "not_a_time",
            Self::NotADate(_) => "not_a_date",
            Self::NoLoans => "no_loans",
        }
    }

    fn explain(&self, lang: Lang) -> String {
        match self {
            Self::Data(error) => error.explain(lang),
            Self::Unopened(cause) => cause.explain(lang),
            Self::Seal(error) => error.explain(lang),
            Self::NoOutcome => tr!(
                lang,
                "Say which column of the repayment file tells whether a loan defaulted.",
                "Indiquez la colonne du fichier des remboursements qui dit si un prêt a fait défaut."
            ),
            Self::NoSoundValue(values) => {
                let values = some_of(values, lang);
                tr!(
                    lang,
                    "Say which values mean a sound loan, among {values}.",
                    "Indiquez les valeurs qui désignent un prêt sain, parmi {values}."
                )
            }
            Self::NotATime(column) => {
                let column = lang.quote(column);
                tr!(
                    lang,
                    "{column} holds neither dates nor numbers of months, so it cannot say when loans defaulted.",
                    "{column} ne contient ni dates ni nombres de mois, et ne peut donc pas dater les défauts."
                )
            }
            Self::NotADate(text) => {
                let text = lang.quote(text);
                tr!(
                    lang,
                    "{text} is not a date. Write it as 2026-12-31.",
                    "{text} n’est pas une date. Écrivez-la sous la forme 31/12/2026."
                )
            }
            Self::NoLoans => tr!(
                lang,
                "No decision of this model has a known outcome, so there is no training file to make.",
                "Aucune décision de ce modèle n’a d’issue connue : il n’y a pas de fichier d’apprentissage à créer."
            ),
        }
    }
}

impl From<Error> for Notice {
    fn from(error: Error) -> Self {
        match error {
            Error::Data(error) => error.into(),
            other => Self::of(&other),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.explain(Lang::En))
    }
}

impl std::error::Error for Error {}
