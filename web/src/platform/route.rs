//! Screens, and their addresses. They live in the URL's hash, so Back and reload work from a file too.

use ardoise_text::Lang;
use leptos::prelude::*;

use crate::platform::host;

/// A screen's address, and its name in each language.
struct Entry {
    hash: &'static str,
    en: &'static str,
    fr: &'static str,
}

macro_rules! routes {
    ($($route:ident $hash:literal $en:literal $fr:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Route { $($route,)* }

        const TABLE: &[Entry] = &[$(Entry { hash: $hash, en: $en, fr: $fr },)*];
    };
}

// Bookmarks rely on the addresses.
routes! {
    Data "#/build/data" "Data" "Données",
    Prepare "#/build/prepare" "Prepare" "Préparer",
    Explore "#/build/explore" "Explore" "Explorer",
    Variables "#/build/variables" "Variables" "Variables",
    Screening "#/build/screening" "Screening" "Analyse univariée",
    Bins "#/build/bins" "Bins" "Classes",
    Model "#/build/model" "Model" "Modèle",
    Validation "#/build/validation" "Validation" "Validation",
    Compare "#/build/challengers" "Challengers" "Autres modèles",
    Grades "#/build/grades" "Grades" "Notation",
    Report "#/build/report" "Report" "Rapport",
    Applicant "#/score/applicant" "One applicant" "Un demandeur",
    Batch "#/score/file" "A file" "Un fichier",
    History "#/score/history" "History" "Historique",
    Library "#/score/models" "Models" "Modèles",
    Editor "#/score/editor" "Editor" "Éditeur",
    Office "#/score/office" "Head office" "Siège",
    Capital "#/portfolio/capital" "Capital" "Fonds propres",
    Pricing "#/portfolio/pricing" "Pricing" "Tarification",
    Losses "#/portfolio/losses" "Losses" "Pertes",
    Stress "#/portfolio/stress" "Stress" "Tests de résistance",
    Survival "#/portfolio/survival" "Survival" "Survie",
    Cox "#/portfolio/cox" "Cox" "Cox",
    Hazard "#/portfolio/economy" "Economy" "Conjoncture",
    Migration "#/portfolio/migrations" "Migrations" "Migrations",
    Ecl "#/portfolio/ecl" "IFRS 9" "IFRS 9",
    Learn "#/learn" "Exercise" "Exercice",
    Studies "#/studies" "Studies" "Études",
}

impl Route {
    /// Each section's screens, in order. A field kit has three screens and nothing else.
    pub fn sections() -> &'static [&'static [Self]] {
        use Route::*;
        if host::kit().is_some() {
            &[&[Applicant, Batch, History]]
        } else {
            &[
                &[Data, Prepare, Explore, Variables, Screening, Bins, Model, Validation, Compare, Grades, Report],
                &[Applicant, Batch, History, Library, Editor, Office],
                &[Capital, Pricing, Losses, Stress, Survival, Cox, Hazard, Migration, Ecl],
                &[Learn],
            ]
        }
    }

    pub fn hash(self) -> &'static str {
        TABLE[self as usize].hash
    }

    pub fn name(self, lang: Lang) -> &'static str {
        let entry = &TABLE[self as usize];
        lang.pick(entry.en, entry.fr)
    }

    pub fn section(self) -> &'static [Self] {
        Self::sections().iter().find(|screens| screens.contains(&self)).unwrap_or(&Self::sections()[0])
    }

    pub fn section_name(self, lang: Lang) -> &'static str {
        match self.section()[0] {
            Self::Data => lang.pick("Build", "Construire"),
            Self::Applicant => lang.pick("Score", "Noter"),
            Self::Capital => lang.pick("Portfolio", "Portefeuille"),
            _ => lang.pick("Learn", "Apprendre"),
        }
    }

    pub fn current() -> Self {
        let hash = window().location().hash().unwrap_or_default();
        let mut screens = Self::sections().concat();
        // The list of studies is in no section.
        screens.extend(host::kit().is_none().then_some(Self::Studies));
        screens.iter().copied().find(|route| route.hash().starts_with(&hash)).unwrap_or(screens[0])
    }

    pub fn go(self) {
        window().location().set_hash(self.hash()).ok();
    }
}
