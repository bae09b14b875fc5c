//! Screens, and their addresses. They live in the URL's hash, so Back and reload work from a file too.

use ardoise_text::Lang;
use leptos::prelude::*;

use crate::host;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Data,
    Prepare,
    Explore,
    Variables,
    Screening,
    Bins,
    Model,
    Validation,
    Compare,
    Grades,
    Applicant,
    Batch,
    History,
    Library,
    Editor,
    Learn,
}

impl Route {
    /// Each section's screens, in order. A field kit has three screens and nothing else.
    pub fn sections() -> &'static [&'static [Self]] {
        use Route::*;
        if host::kit().is_some() {
            &[&[Applicant, Batch, History]]
        } else {
            &[
                &[Data, Prepare, Explore, Variables, Screening, Bins, Model, Validation, Compare, Grades],
                &[Applicant, Batch, History, Library, Editor],
                &[Learn],
            ]
        }
    }

    /// Bookmarks rely on these.
    pub fn hash(self) -> &'static str {
        match self {
            Self::Data => "#/build/data",
            Self::Prepare => "#/build/prepare",
            Self::Explore => "#/build/explore",
            Self::Screening => "#/build/screening",
            Self::Bins => "#/build/bins",
            Self::Variables => "#/build/variables",
            Self::Model => "#/build/model",
            Self::Validation => "#/build/validation",
            Self::Compare => "#/build/challengers",
            Self::Grades => "#/build/grades",
            Self::Applicant => "#/score/applicant",
            Self::Batch => "#/score/file",
            Self::History => "#/score/history",
            Self::Library => "#/score/models",
            Self::Editor => "#/score/editor",
            Self::Learn => "#/learn",
        }
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Data => lang.pick("Data", "Données"),
            Self::Prepare => lang.pick("Prepare", "Préparer"),
            Self::Explore => lang.pick("Explore", "Explorer"),
            Self::Screening => lang.pick("Screening", "Examen"),
            Self::Bins => lang.pick("Bins", "Classes"),
            Self::Variables => "Variables",
            Self::Model => lang.pick("Model", "Modèle"),
            Self::Validation => "Validation",
            Self::Compare => lang.pick("Challengers", "Concurrents"),
            Self::Grades => lang.pick("Grades", "Notes"),
            Self::Applicant => lang.pick("One applicant", "Un demandeur"),
            Self::Batch => lang.pick("A file", "Un fichier"),
            Self::History => lang.pick("History", "Historique"),
            Self::Library => lang.pick("Models", "Modèles"),
            Self::Editor => lang.pick("Editor", "Éditeur"),
            Self::Learn => lang.pick("Exercise", "Exercice"),
        }
    }

    pub fn section(self) -> &'static [Self] {
        Self::sections().iter().find(|screens| screens.contains(&self)).unwrap_or(&Self::sections()[0])
    }

    pub fn section_name(self, lang: Lang) -> &'static str {
        match self.section()[0] {
            Self::Data => lang.pick("Build", "Construire"),
            Self::Applicant => lang.pick("Score", "Noter"),
            _ => lang.pick("Learn", "Apprendre"),
        }
    }

    pub fn current() -> Self {
        let hash = window().location().hash().unwrap_or_default();
        let screens = Self::sections().concat();
        screens.iter().copied().find(|route| route.hash().starts_with(&hash)).unwrap_or(screens[0])
    }

    pub fn go(self) {
        window().location().set_hash(self.hash()).ok();
    }
}
