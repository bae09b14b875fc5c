//! Which sections a report has: those that report what the user did, unless the user says otherwise.

use ardoise_engine::study::{Section, Study};

use crate::{Document, Piece};

/// A section that the user may put in or leave out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// Its name in a study.
    pub section: Section,
    /// Its heading.
    pub title: String,
    /// Whether it is in the report.
    pub included: bool,
    /// Whether it would be if the user had said nothing.
    pub by_default: bool,
}

impl Document {
    /// Writes a section, and takes it back with its share of the summary if it is not wanted. One that has nothing to
    /// say is not offered.
    pub(crate) fn offer(&mut self, study: &Study, section: Section, by_default: bool, write: impl FnOnce(&mut Self)) {
        let pieces = self.pieces.len();
        let summary = self.summary.len();
        write(self);
        let Some(Piece::Section(title)) = self.pieces.get(pieces) else { return };
        let included = study.write_up.sections.get(&section).copied().unwrap_or(by_default);
        self.choices.push(Choice { section, title: title.clone(), included, by_default });
        if !included {
            self.pieces.truncate(pieces);
            self.summary.truncate(summary);
        }
    }

    /// Whether a section that was already offered is in.
    pub(crate) fn includes(&self, section: Section) -> bool {
        self.choices.iter().any(|choice| choice.section == section && choice.included)
    }
}
