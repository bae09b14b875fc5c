//! Screens, and their addresses. They live in the URL's hash, so Back and reload work from a file too.

use ardoise_text::Lang;
use leptos::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    Data,
    Variables,
    Model,
}

impl Route {
    /// Each section's screens, in order.
    pub const SECTIONS: [&[Self]; 1] = [&[Self::Data, Self::Variables, Self::Model]];

    /// Bookmarks rely on these.
    pub fn hash(self) -> &'static str {
        match self {
            Self::Data => "#/build/data",
            Self::Variables => "#/build/variables",
            Self::Model => "#/build/model",
        }
    }

    pub fn name(self, lang: Lang) -> &'static str {
        match self {
            Self::Data => lang.pick("Data", "Données"),
            Self::Variables => "Variables",
            Self::Model => lang.pick("Model", "Modèle"),
        }
    }

    pub fn section(self) -> &'static [Self] {
        Self::SECTIONS.into_iter().find(|screens| screens.contains(&self)).unwrap_or(Self::SECTIONS[0])
    }

    pub fn section_name(self, lang: Lang) -> &'static str {
        lang.pick("Build", "Construire")
    }

    pub fn current() -> Self {
        let hash = window().location().hash().unwrap_or_default();
        Self::SECTIONS.concat().into_iter().find(|route| route.hash() == hash).unwrap_or(Self::Data)
    }

    pub fn go(self) {
        window().location().set_hash(self.hash()).ok();
    }
}
