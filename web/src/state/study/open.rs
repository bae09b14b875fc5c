//! The study that is open: it is saved as it changes, and any change can be undone.

use ardoise_engine::study::Role;
use leptos::prelude::*;

use super::choices::Choices;
use super::difference::{self, Part};
use super::files::Files;
use super::library::{Entry, Library};
use super::migration;
use super::saved::Saved;
use super::snapshot::Snapshot;
use super::undo::Timeline;
use crate::platform::{browser, engine};
use crate::state::store::Store;

/// Where a tab remembers its study over a reload.
const TAB_KEY: &str = "ardoise.study";
/// The preference that holds the last study open in any tab.
const LAST_OPEN: &str = "study";

/// Keystrokes in one field, no further apart than this many milliseconds, are undone together.
const PAUSE: f64 = 2000.0;

/// What undo or redo did.
#[derive(Clone, Copy, PartialEq)]
pub enum Travel {
    Undid(Part),
    Redid(Part),
}

#[derive(Clone, Copy)]
pub struct OpenStudy {
    pub choices: Choices,
    pub library: Library,
    pub id: RwSignal<String>,
    /// Whether its files stay on this device. Undo leaves this alone.
    pub keeps_data: RwSignal<bool>,
    timeline: RwSignal<Timeline<Snapshot>>,
    /// The text field behind the last step, and when it was last typed in.
    typing: StoredValue<Option<(String, f64)>>,
    /// Counts the times that the choices were replaced whole, after which a screen must be built again.
    pub replacements: RwSignal<u32>,
    /// Present until the next choice.
    pub travelled: RwSignal<Option<Travel>>,
}

impl OpenStudy {
    pub fn new(store: Store) -> Self {
        let study = Self {
            choices: Choices::default(),
            library: Library { store, files: Files::new(store) },
            id: RwSignal::new(browser::unique_id()),
            keeps_data: RwSignal::new(false),
            timeline: RwSignal::default(),
            typing: StoredValue::new(None),
            replacements: RwSignal::new(0),
            travelled: RwSignal::new(None),
        };
        study.resume();
        Effect::watch(move || study.choices.get(), move |_, _, _| study.record(), false);
        Effect::watch(move || study.library.files.supplied.track(), move |(), _, _| study.save(), false);
        Effect::watch(move || store.restored.track(), move |(), _, _| study.follow_backup(), false);
        Effect::watch(move || store.heard.track(), move |(), _, _| study.follow_store(), false);
        study
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn is_present(self, number: u32) -> bool {
        self.library.files.is_present(number)
    }

    /// Opens this tab's study again, or else the last one if it needs no file from the user.
    fn resume(self) {
        migration::adopt_drafts(self.library);
        let entries = untrack(|| self.library.entries());
        let remembered = browser::tab_memory().and_then(|memory| memory.get_item(TAB_KEY).ok()?);
        let find = |id: Option<String>| entries.iter().find(|entry| Some(&entry.id) == id.as_ref());
        let last = find(browser::preference(LAST_OPEN)).or(entries.first());
        if let Some(entry) = find(remembered).or(last.filter(|entry| entry.saved.keeps_data)) {
            self.open(entry);
        }
    }

    fn follow_backup(self) {
        if self.choices.get_untracked().is_empty() {
            return self.resume();
        }
        migration::adopt_drafts(self.library);
        self.follow_store();
    }

    /// Takes up what another tab, or a backup, has made of this study. That too can be undone.
    fn follow_store(self) {
        self.record();
        let Some(saved) = self.library.find(&self.id.read_untracked()) else { return };
        let snapshot = saved.snapshot(self.library.files);
        self.keeps_data.set(saved.keeps_data);
        if snapshot.clone().unnumbered() != self.choices.get_untracked().unnumbered() {
            self.timeline.write().advance(snapshot);
            self.show_present();
        }
    }

    /// Makes a step of whatever has changed since the last one.
    fn record(self) {
        let now = self.choices.get_untracked();
        if now == self.timeline.read_untracked().present {
            return;
        }
        self.travelled.set(None);
        let typing = browser::focused_text_field().map(|field| (field, js_sys::Date::now()));
        let before = std::mem::replace(&mut *self.typing.write_value(), typing.clone());
        let goes_on =
            before.zip(typing).is_some_and(|((field, then), (same, now))| field == same && now - then < PAUSE);
        self.timeline.update(|timeline| if goes_on { timeline.present = now } else { timeline.advance(now) });
        self.save();
    }

    /// Makes a change that is the page's doing and not the user's, such as a guess. It is no step to undo.
    pub fn quietly(self, change: impl FnOnce()) {
        self.record();
        change();
        let now = self.choices.get_untracked();
        if now != self.timeline.read_untracked().present {
            self.timeline.write_untracked().present = now;
            self.save();
        }
    }

    fn save(self) {
        let snapshot = self.timeline.read_untracked().present.clone();
        let id = self.id.get_untracked();
        let saved = Saved::of(&snapshot, self.keeps_data.get_untracked(), self.library.files);
        untrack(|| self.library.put(&id, Some(&saved).filter(|_| !snapshot.is_empty())));
        browser::tab_memory().map(|memory| memory.set_item(TAB_KEY, &id));
        browser::set_preference(LAST_OPEN, &id);
    }

    pub fn keep_data(self, wanted: bool) {
        self.keeps_data.set(wanted);
        self.save();
    }

    pub fn can_undo(self) -> bool {
        self.timeline.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.timeline.read().can_redo()
    }

    pub fn undo(self) {
        self.travel(Timeline::undo, Travel::Undid);
    }

    pub fn redo(self) {
        self.travel(Timeline::redo, Travel::Redid);
    }

    fn travel(self, step: fn(&mut Timeline<Snapshot>), told: fn(Part) -> Travel) {
        self.record();
        self.timeline.update(step);
        // Having a model is no choice: a step back to before the first fit still leaves one.
        self.timeline.write_untracked().present.has_model |= self.choices.has_model.get_untracked();
        let Some(part) = difference::between(&self.choices.get_untracked(), &self.timeline.read_untracked().present)
        else {
            return;
        };
        self.show_present();
        self.travelled.set(Some(told(part)));
        self.save();
    }

    /// Replaces every choice, as one step.
    pub fn replace(self, snapshot: Snapshot) {
        self.record();
        self.timeline.write().advance(snapshot);
        self.show_present();
        self.save();
    }

    fn show_present(self) {
        let present = self.timeline.read_untracked().present.clone();
        self.typing.set_value(None);
        self.travelled.set(None);
        self.choices.set(present);
        *self.replacements.write() += 1;
    }

    fn switch(self, id: String, snapshot: Snapshot, keeps_data: bool) {
        self.record();
        self.id.set(id);
        self.keeps_data.set(keeps_data);
        self.timeline.set(Timeline::starting_at(snapshot));
        self.show_present();
        self.save();
    }

    /// Leaves this study, which is saved, for a new one.
    pub fn start(self, snapshot: Snapshot) {
        self.switch(browser::unique_id(), snapshot, false);
    }

    pub fn open(self, entry: &Entry) {
        if entry.id != *self.id.read_untracked() {
            self.switch(entry.id.clone(), entry.saved.snapshot(self.library.files), entry.saved.keeps_data);
        }
    }

    /// The stored studies, with the open one first.
    pub fn candidates(self) -> Vec<Entry> {
        self.record();
        let mut entries = untrack(|| self.library.entries());
        entries.sort_by_key(|entry| entry.id != *self.id.read_untracked());
        entries
    }

    /// Before a file of loans or a history is opened in a study with no model: goes to that file's own study, or
    /// leaves the present file its study. A study with a model takes any such file as a step.
    pub fn make_room(self, role: Role, name: &str) {
        let now = self.choices.get_untracked();
        let held = now.slot(role);
        if now.source.is_some() || held.as_ref().map_or(!now.is_empty(), |held| held.name == name) {
            return;
        }
        let has_file = |Entry { saved, .. }: &Entry| {
            let slot = saved.choices.slot(role);
            slot.is_some_and(|slot| slot.name == name && (!slot.simulated || saved.choices.source.is_none()))
        };
        match self.candidates().into_iter().find(has_file) {
            Some(entry) => self.open(&entry),
            None if held.is_some() => self.start(Snapshot { name: None, ..now }),
            None => {}
        }
    }

    /// The number for a file that was chosen for a role: that of the study's own, if it stands in for it.
    pub fn receive(self, role: Role, name: &str, number: u32) -> u32 {
        let awaited = self.choices.get_untracked().slot(role).filter(|slot| slot.name == name);
        match awaited.zip(engine::file(number)) {
            Some((slot, file)) if self.library.files.supply(slot.number, file.clone()) => slot.number,
            _ => number,
        }
    }
}
