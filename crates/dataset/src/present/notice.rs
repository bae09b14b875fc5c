//! Makes notices, and offers the fixes for what the reader found.

use ardoise_table::{Faults, Kind, Note};
use ardoise_text::{Explain, Text};

use crate::{Fix, Notice};

impl Notice {
    /// One with no fix.
    pub fn new(code: &str, message: Text) -> Self {
        Self { code: code.into(), message, fixes: Vec::new() }
    }

    /// A cause in its own words, with no fix.
    pub fn of(cause: &dyn Explain) -> Self {
        Self::new(cause.code(), cause.text())
    }

    /// The same notice, saying which file it is about.
    pub fn about(self, file: &str) -> Self {
        Self { message: Text::both(|lang| format!("{} — {}", lang.quote(file), self.message.get(lang))), ..self }
    }

    /// The same notice with these fixes in place of its own.
    pub fn with(self, fixes: impl IntoIterator<Item = Fix>) -> Self {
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
