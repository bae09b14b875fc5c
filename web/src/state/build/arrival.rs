//! Which study a file of past loans belongs to.

use std::sync::Arc;

use ardoise_engine::inspect::Glance;
use ardoise_engine::simulate::SamplePortfolio;
use ardoise_engine::study::Role;
use ardoise_engine::{Data, Notice};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use super::source::{Loaded, Source};
use super::{Build, carry};
use crate::platform::{browser, engine};
use crate::state::study::files::digest;
use crate::state::study::library::Entry;
use crate::state::study::snapshot::Snapshot;

/// What became of the user's work when a file was opened, which they are told.
#[derive(Clone, PartialEq)]
pub enum Arrival {
    /// A study was started, and the one of this name was left, if any was open.
    Started { left: Option<Text> },
    /// The file's own study was opened again.
    Resumed,
    /// The file has changed since its study last had it.
    Changed,
    /// The choices of this study were applied, but for those about these columns.
    TookOver { from: Text, dropped: Vec<String> },
    /// The choices of this study cannot be applied.
    Refused { from: Text, refusal: Notice },
}

impl Build {
    pub fn open(self, name: String, file: Blob) {
        spawn_local(self.admit(Source { name, ..Source::default() }, file));
    }

    pub fn open_sample(self, lang: Lang) {
        spawn_local(async move {
            let name = lang.pick("Sample portfolio", "Portefeuille d’exemple").into();
            let source = Source { name, simulated: true, ..Source::default() };
            match engine::run(&SamplePortfolio(lang)).await {
                Ok(bytes) => self.admit(source, browser::blob(&bytes.0)).await,
                Err(notice) => self.unread.set(Some((source, notice))),
            }
        });
    }

    fn study_with(self, is_its_file: impl Fn(&Source) -> bool) -> Option<Entry> {
        self.study.candidates().into_iter().find(|entry| entry.saved.choices.source.as_ref().is_some_and(&is_its_file))
    }

    async fn admit(self, source: Source, file: Blob) {
        let digest = digest(&file).await;
        let number = engine::add_file(file);
        if let Some(entry) = self.study_with(|known| known.digest == digest) {
            return self.resume(&entry, number);
        }
        // A file of a known name has usually just been corrected, and is read as before.
        let namesake = self.study_with(|known| known.name == source.name).and_then(|entry| entry.saved.choices.source);
        let data = Data { file: number, ..namesake.unwrap_or_default().data };
        self.read(Source { digest, data, ..source });
    }

    fn resume(self, entry: &Entry, number: u32) {
        self.study.open(entry);
        let Some(mut source) = self.study.choices.source.get_untracked() else { return };
        source.data.file = self.study.receive(Role::Portfolio, &source.name, number);
        self.study.quietly(|| self.study.choices.source.set(Some(source)));
        self.unread.set(None);
        self.tell(Arrival::Resumed);
    }

    /// Gives a file that has just been read to the study of the same name, if it loses no choice, or to a new one.
    pub(super) fn arrive(self, now: Loaded) {
        let namesake = self.study_with(|known| known.name == now.source.name);
        let earlier = namesake.map(|entry| (entry.saved.snapshot(self.study.library.files), entry));
        let has_outcome = |(study, _): &(Snapshot, Entry)| {
            let column = &study.recipe.outcome.column;
            column.is_empty() || now.profile.column(column).is_some()
        };
        match earlier.filter(has_outcome) {
            Some((study, entry)) if carry::dropped(&study.recipe, &now).is_empty() && has_steps_of(&now, &study) => {
                self.renew(&entry, study, now)
            }
            Some((study, _)) => {
                let (snapshot, arrival) = taken_over(study, &now);
                self.study.start(snapshot);
                self.show(now, arrival);
            }
            None => self.start(now),
        }
    }

    fn renew(self, entry: &Entry, mut study: Snapshot, now: Loaded) {
        let before = self.loaded.get_untracked().filter(|_| self.study.is_open(entry));
        let former = study.source.replace(now.source.clone()).unwrap_or_default();
        carry::over(&mut study.recipe, before.as_deref(), &now);
        self.study.open(entry);
        // Undo must not lead back to a file that the page does not have.
        match untrack(|| self.study.is_present(former.data.file)) {
            true => self.study.replace(study),
            false => self.study.quietly(|| self.study.choices.set(study)),
        }
        self.show(now, if former.digest.is_empty() { Arrival::Resumed } else { Arrival::Changed });
    }

    fn start(self, now: Loaded) {
        let present = self.study.choices.get_untracked();
        // Loans that have given no result yet are waiting for this model.
        let is_waiting = present.source.is_none() && present.plan.topics.is_empty();
        let left = (!is_waiting).then(|| present.title());
        let mut study = if is_waiting { present } else { Snapshot::default() };
        study.source = Some(now.source.clone());
        carry::over(&mut study.recipe, None, &now);
        match is_waiting {
            true => self.study.quietly(|| self.study.choices.set(study)),
            false => self.study.start(study),
        }
        self.show(now, Arrival::Started { left });
    }

    /// Applies the choices of another study to the file that is open. That study stays as it is.
    pub fn take_over(self, entry: &Entry) {
        let other = entry.saved.snapshot(self.study.library.files);
        let Some((mut source, theirs)) = self.source().zip(other.source.clone()) else { return };
        let asked_in = self.study.replacements.get_untracked();
        source.data = theirs.reading_of(source.data);
        spawn_local(async move {
            let read = engine::run(&Glance(source.data.clone())).await;
            match read.map(|profile| Loaded { source, profile }) {
                _ if asked_in != self.study.replacements.get_untracked() => {}
                Ok(now) => {
                    let (snapshot, arrival) = taken_over(other, &now);
                    self.study.replace(Snapshot { name: self.study.choices.name.get_untracked(), ..snapshot });
                    self.show(now, arrival);
                }
                Err(refusal) => self.tell(Arrival::Refused { from: other.title(), refusal }),
            }
        });
    }

    /// Whether a study's choices are about a file like the open one.
    pub fn could_take_over(self, entry: &Entry) -> bool {
        let outcome = &entry.saved.choices.recipe.outcome.column;
        !self.study.is_open(entry) && self.loaded.get().is_some_and(|loaded| loaded.profile.column(outcome).is_some())
    }

    fn show(self, now: Loaded, arrival: Arrival) {
        self.last_read.set(Some(Arc::new(now)));
        self.unread.set(None);
        self.tell(arrival);
    }

    fn tell(self, arrival: Arrival) {
        self.told.set(Some((self.study.replacements.get_untracked(), arrival)));
    }

    /// What the user should know of the last file opened, until its choices are replaced.
    pub fn arrival(self) -> Option<Arrival> {
        self.told.get().filter(|(when, _)| *when == self.study.replacements.get()).map(|(_, arrival)| arrival)
    }

    pub fn forget_arrival(self) {
        self.told.set(None);
    }
}

fn has_steps_of(now: &Loaded, study: &Snapshot) -> bool {
    study.source.as_ref().is_some_and(|source| source.data.steps == now.source.data.steps)
}

/// A study's choices on another file. Its second file stays behind, since it was newer than the old one.
fn taken_over(study: Snapshot, now: &Loaded) -> (Snapshot, Arrival) {
    let arrival = Arrival::TookOver { from: study.title(), dropped: carry::dropped(&study.recipe, now) };
    let mut study = Snapshot { name: None, source: Some(now.source.clone()), second: None, ..study };
    carry::over(&mut study.recipe, None, now);
    (study, arrival)
}
