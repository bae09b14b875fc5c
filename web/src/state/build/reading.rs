//! Reads the study's file of past loans, again whenever the way to read it changes.

use std::sync::Arc;

use ardoise_engine::Data;
use ardoise_engine::inspect::Glance;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

use super::source::{Loaded, Source};
use super::{Build, carry};
use crate::platform::engine;

impl Build {
    pub fn source(self) -> Option<Source> {
        self.loaded.get_untracked().map(|loaded| loaded.source.clone())
    }

    /// Whether the study has its file, which is still being read.
    pub fn is_reading(self) -> bool {
        self.unread_source().is_some() && self.unread.read().is_none()
    }

    fn unread_source(self) -> Option<Source> {
        let source = self.study.choices.source.get()?;
        (self.study.is_present(source.data.file) && self.loaded.read().is_none()).then_some(source)
    }

    /// The name of the study's file, if the user must choose it again.
    pub fn awaited(self) -> Option<String> {
        self.study
            .choices
            .source
            .get()
            .filter(|source| !self.study.is_present(source.data.file))
            .map(|source| source.name)
    }

    /// Reads the file of a study that has been opened, or whose choices have been undone.
    pub(super) fn keep_read(self) {
        let forget = move |_: &(), _: Option<&()>, _| {
            self.pending.set_value(None);
            self.unread.set(None);
        };
        Effect::watch(move || self.study.replacements.track(), forget, false);
        Effect::new(move || {
            let Some(source) = self.unread_source() else { return };
            spawn_local(async move {
                let result = engine::run(&Glance(source.data.clone())).await;
                if self.study.choices.source.read_untracked().as_ref() == Some(&source) {
                    match result {
                        Ok(profile) => self.last_read.set(Some(Arc::new(Loaded { source, profile }))),
                        Err(notice) => self.unread.set(Some((source, notice))),
                    }
                }
            });
        });
    }

    /// Tries a file, or another way to read the study's own. If it is refused, the study stays as it was.
    pub(super) fn read(self, source: Source) {
        let own_file = self.study.choices.source.with_untracked(|own| own.as_ref().map(|own| own.data.file));
        let is_change = own_file == Some(source.data.file);
        let asked_in = self.study.replacements.get_untracked();
        self.pending.set_value(Some(source.clone()));
        spawn_local(async move {
            let result = engine::run(&Glance(source.data.clone())).await;
            self.pending.update_value(|pending| _ = pending.take_if(|pending| *pending == source));
            match result {
                _ if is_change && asked_in != self.study.replacements.get_untracked() => {}
                Ok(profile) if is_change => self.accept(Loaded { source, profile }),
                Ok(profile) => self.arrive(Loaded { source, profile }),
                Err(notice) => {
                    self.unread.set(Some((source, notice)));
                    // Controls that showed the refused choice go back to the one in force.
                    self.last_read.notify();
                }
            }
        });
    }

    fn accept(self, now: Loaded) {
        let before = self.loaded.get_untracked();
        self.recipe.update(|recipe| carry::over(recipe, before.as_deref(), &now));
        self.study.choices.source.set(Some(now.source.clone()));
        self.last_read.set(Some(Arc::new(now)));
        self.unread.set(None);
    }

    /// Drops the refusal of a change to the loaded file, without building any view again.
    pub fn forget_refused_change(self) {
        self.unread.try_update_untracked(|unread| unread.take_if(|_| self.source().is_some()));
    }

    /// Reads a file again in another way.
    pub fn reread(self, mut source: Source, change: impl FnOnce(&mut Data)) {
        change(&mut source.data);
        self.read(source);
    }

    /// Changes how the loaded file is read or prepared, on top of any change still under way.
    pub fn change_data(self, change: impl FnOnce(&mut Data)) {
        if let Some(source) = self.pending.get_value().or_else(|| self.source()) {
            self.reread(source, change);
        }
    }
}
