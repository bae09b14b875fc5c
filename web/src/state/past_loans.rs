//! The loans on which the editor tries a policy: the open study's, unless the user has chosen a file.

use ardoise_engine::inspect::{Glance, Profile};
use ardoise_engine::outcome::Outcome;
use ardoise_engine::{Data, Notice};
use leptos::prelude::*;
use web_sys::File;

use super::build::Build;
use crate::platform::engine;

/// A file of past loans, and which of them defaulted.
#[derive(Clone, Copy)]
pub struct PastFile {
    build: Build,
    /// The name and the data of the file that the user chose.
    chosen: RwSignal<Option<(String, Data)>>,
    chosen_profile: RwSignal<Option<Result<Profile, Notice>>>,
    /// What the user said of the outcome, in place of the study's or the guess.
    pub chosen_outcome: RwSignal<Option<Outcome>>,
}

impl PastFile {
    pub fn new(build: Build) -> Self {
        let chosen = RwSignal::new(None);
        let chosen_profile = engine::follow(move || chosen.get().map(|(_, data)| Glance(data)));
        Self { build, chosen, chosen_profile, chosen_outcome: RwSignal::new(None) }
    }

    pub fn choose(self, file: File) {
        let name = file.name();
        self.chosen_profile.set(None);
        self.chosen_outcome.set(None);
        self.chosen.set(Some((name, Data::of(engine::add_file(file.into())))));
    }

    /// Its name and its data.
    pub fn file(self) -> Option<(String, Data)> {
        let of_study =
            || self.build.loaded.get().map(|loaded| (loaded.source.name.clone(), loaded.source.data.clone()));
        self.chosen.get().or_else(of_study)
    }

    /// Why the chosen file cannot be read.
    pub fn refusal(self) -> Option<Notice> {
        self.chosen_profile.read().as_ref()?.as_ref().err().cloned()
    }

    /// Something of its columns, once they are read.
    pub fn with_profile<T>(self, read: impl FnOnce(&Profile) -> T) -> Option<T> {
        match self.chosen.read().is_some() {
            true => self.chosen_profile.read().as_ref()?.as_ref().ok().map(read),
            false => self.build.loaded.get().map(|loaded| read(&loaded.profile)),
        }
    }

    /// Whether it is the study's file, whose outcome the study says.
    pub fn follows_study(self) -> bool {
        self.chosen.read().is_none() && !self.build.recipe.read().outcome.bad.is_empty()
    }

    pub fn outcome(self) -> Option<Outcome> {
        let likely = self.with_profile(|profile| profile.likely_outcome.clone())?;
        match self.follows_study() {
            true => Some(self.build.recipe.read().outcome.clone()),
            false => self.chosen_outcome.get().or(likely),
        }
    }

    /// The column that says how many loans each row stands for.
    pub fn weight(self) -> Option<String> {
        self.build.recipe.read().weight.clone().filter(|_| self.follows_study())
    }
}
