//! Opening a study: it asks for the files that it does not hold, then replaces the present work.

use ardoise_engine::Notice;
use ardoise_engine::study::{Fingerprint, Study};
use leptos::prelude::*;
use web_sys::{Blob, File};

use super::Studies;
use crate::platform::background::attempt;
use crate::platform::route::Route;
use crate::platform::{browser, engine};

/// Larger than any study that Ardoise writes.
const LARGEST: f64 = 6e8;

/// A study, and the files found for it so far.
#[derive(Clone)]
pub struct Opening {
    pub study: Study,
    /// The engine's number for each of the study's files, once it has it.
    pub numbers: Vec<Option<u32>>,
    /// A file that is not the study's own, until the user decides.
    pub doubtful: Option<(Offer, Notice)>,
}

/// A file that the user gave for one of a study's.
#[derive(Clone)]
pub struct Offer {
    /// The fingerprint of the file that it stands for.
    wanted: String,
    name: String,
    number: u32,
}

impl Studies {
    pub fn open(self, file: File) {
        Route::Report.go();
        attempt(self.refused, async move {
            let bytes = if file.size() > LARGEST { Vec::new() } else { browser::bytes(&file).await? };
            let mut study = Study::from_json(&bytes).map_err(|refusal| refusal.about(&file.name()))?;
            let question = self.lang.get_untracked().pick(
                "Replace the choices on screen with those of this study?",
                "Remplacer les choix à l’écran par ceux de cette étude ?",
            );
            if untrack(|| self.study()).is_some() && !browser::confirm(question) {
                return Ok(());
            }
            let held = study.files.iter_mut().map(|file| file.extract()).collect::<Result<Vec<_>, _>>()?;
            let files = study.files.clone();
            self.opening.set(Some(Opening { numbers: vec![None; files.len()], study, doubtful: None }));
            for (place, bytes) in held.into_iter().enumerate().filter_map(|(place, bytes)| Some((place, bytes?))) {
                self.offer(place, files[place].name.clone(), browser::blob(&bytes)).await?;
            }
            self.finish();
            Ok(())
        });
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
        self.write_up.set(study.write_up.clone());
        self.build.resume(&study);
        self.portfolio.resume(&study);
    }
}
