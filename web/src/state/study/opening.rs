//! Opening a study file: it asks for the files that it does not hold, then joins this device's studies.

use ardoise_engine::Notice;
use ardoise_engine::study::{Attached, Fingerprint, Study};
use leptos::prelude::*;
use web_sys::{Blob, File};

use super::files::digest;
use super::open::OpenStudy;
use super::snapshot::Snapshot;
use crate::platform::background::attempt;
use crate::platform::kind::LARGEST;
use crate::platform::route::Route;
use crate::platform::{browser, engine};

/// Opens study files, and gives the open study in their form.
#[derive(Clone, Copy)]
pub struct StudyFiles {
    pub open: OpenStudy,
    /// A study that still lacks a file. The present work stays until it has them all.
    pub opening: RwSignal<Option<Opening>>,
    /// Each file that was taken in place of a study's own, by number, with its warning.
    pub differences: RwSignal<Vec<(u32, Notice)>>,
    pub refused: RwSignal<Option<Notice>>,
}

/// A study, and the files found for it so far.
#[derive(Clone)]
pub struct Opening {
    pub study: Study,
    /// The engine's number for each of the study's files, once it has it.
    pub numbers: Vec<Option<u32>>,
    /// A file that is not the study's own, until the user decides.
    pub doubtful: Option<(Offer, Notice)>,
}

impl Opening {
    fn lacking(&self) -> impl Iterator<Item = Attached> {
        self.study.files.iter().zip(&self.numbers).filter(|(_, number)| number.is_none()).map(|(file, _)| file.clone())
    }
}

/// A file that the user gave for one of a study's.
#[derive(Clone)]
pub struct Offer {
    /// The fingerprint of the file that it stands for.
    wanted: String,
    name: String,
    number: u32,
}

impl StudyFiles {
    pub fn new(open: OpenStudy) -> Self {
        let opening = RwSignal::new(None);
        Effect::watch(move || open.id.track(), move |(), _, _| opening.set(None), false);
        Self { open, opening, differences: RwSignal::default(), refused: RwSignal::new(None) }
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Every choice as it stands, if there is anything to compute.
    pub fn study(self) -> Option<Study> {
        self.open.choices.get().study(|number| self.open.is_present(number))
    }

    pub fn open_file(self, file: File) {
        Route::Report.go();
        attempt(self.refused, async move {
            let bytes = if file.size() > LARGEST { Vec::new() } else { browser::bytes(&file).await? };
            let mut study = Study::from_json(&bytes).map_err(|refusal| refusal.about(&file.name()))?;
            let held = study.files.iter_mut().map(|file| file.extract()).collect::<Result<Vec<_>, _>>()?;
            let files = study.files.clone();
            self.opening.set(Some(Opening { numbers: vec![None; files.len()], study, doubtful: None }));
            for (place, bytes) in held.into_iter().enumerate().filter_map(|(place, bytes)| Some((place, bytes?))) {
                self.offer(place, files[place].name.clone(), browser::blob(&bytes)).await?;
            }
            self.offer_present_files().await;
            self.finish();
            Ok(())
        });
    }

    /// Spares the user a file that the page has already, if it is the very one.
    async fn offer_present_files(self) {
        let entries = self.open.candidates();
        let files = self.open.library.files;
        let wanted =
            self.opening.with_untracked(|opening| opening.iter().flat_map(Opening::lacking).collect::<Vec<_>>());
        for Attached { name, fingerprint, .. } in wanted {
            let slots = entries.iter().flat_map(|entry| entry.saved.snapshot(files).slots().collect::<Vec<_>>());
            for slot in slots.filter(|slot| slot.name == name && engine::file(slot.number).is_some()) {
                if engine::run(&Fingerprint(slot.number)).await.is_ok_and(|found| found == fingerprint) {
                    self.take(Offer { wanted: fingerprint, name, number: slot.number }, true);
                    break;
                }
            }
        }
    }

    pub async fn offer(self, place: usize, name: String, file: Blob) -> Result<(), Notice> {
        let number = engine::add_file(file);
        let fingerprint = engine::run(&Fingerprint(number)).await?;
        let wanted = self.opening.with_untracked(|opening| opening.as_ref()?.study.files.get(place).cloned());
        let Some(wanted) = wanted else { return Ok(()) };
        let warning = wanted.mismatch(&name, &fingerprint);
        let offer = Offer { wanted: wanted.fingerprint, name, number };
        match warning {
            None => self.take(offer, true),
            Some(warning) => {
                if let Some(opening) = &mut *self.opening.write() {
                    opening.doubtful = Some((offer, warning));
                }
            }
        }
        Ok(())
    }

    /// Takes a file that is not the study's own, and keeps its warning for the report.
    pub fn take_anyway(self, offer: Offer, warning: Notice) {
        self.differences.write().push((offer.number, warning));
        self.take(offer, false);
    }

    /// One file may play several parts.
    fn take(self, offer: Offer, is_same: bool) {
        if let Some(Opening { study, numbers, doubtful }) = &mut *self.opening.write() {
            *doubtful = None;
            for (file, number) in
                study.files.iter_mut().zip(numbers).filter(|(file, _)| file.fingerprint == offer.wanted)
            {
                *number = Some(offer.number);
                if !is_same {
                    file.name = offer.name.clone();
                    file.simulated = false;
                }
            }
        }
        self.finish();
    }

    fn finish(self) {
        let whole = self.opening.write().take_if(|opening| opening.numbers.iter().all(Option::is_some));
        let Some(Opening { mut study, numbers, .. }) = whole else { return };
        for (file, number) in study.files.clone().iter().zip(numbers.into_iter().flatten()) {
            if let Some(slot) = study.number(file.role) {
                *slot = number;
            }
        }
        wasm_bindgen_futures::spawn_local(async move {
            let digest = match study.fit.as_ref().and_then(|fit| engine::file(fit.data.file)) {
                Some(file) => digest(&file).await,
                None => String::new(),
            };
            self.adopt(Snapshot::of(study, digest));
        });
    }

    /// A study that this device already has, choice for choice, is not listed twice.
    fn adopt(self, snapshot: Snapshot) {
        let gist = |snapshot: &Snapshot| {
            let digest = snapshot.source.as_ref().map(|source| source.digest.clone());
            (digest, snapshot.clone().unnumbered().study(|_| true))
        };
        let wanted = gist(&snapshot);
        let Some(twin) = self.open.candidates().into_iter().find(|entry| gist(&entry.saved.choices) == wanted) else {
            return self.open.start(snapshot);
        };
        self.open.open(&twin);
        let mut choices = self.open.choices.get_untracked();
        for slot in snapshot.slots().filter(|slot| engine::file(slot.number).is_some()) {
            choices.set_number(slot.role, slot.number);
        }
        self.open.quietly(|| self.open.choices.set(choices));
    }
}
