//! Opening a study: it asks for the files that it does not hold, then replaces the present work.

use ardoise_engine::Notice;
use ardoise_engine::work::{Fingerprint, Work};
use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::{Blob, File};

use super::Studies;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::ui::{self, attempt, button, lang};

/// Larger than any study that Ardoise writes.
const LARGEST: f64 = 6e8;

#[derive(Clone)]
pub struct Opening {
    work: Work,
    /// The engine's number for each of the study's files, once it has it.
    numbers: Vec<Option<u32>>,
    /// A file that is not the study's own, until the user decides.
    doubtful: Option<(Offer, Notice)>,
}

#[derive(Clone)]
struct Offer {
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
            let mut work = Work::from_json(&bytes).map_err(|refusal| refusal.about(&file.name()))?;
            let question = self.lang.get_untracked().pick(
                "Replace the choices on screen with those of this study?",
                "Remplacer les choix à l’écran par ceux de cette étude ?",
            );
            if untrack(|| self.work()).is_some() && !browser::confirm(question) {
                return Ok(());
            }
            let held = work.files.iter_mut().map(|file| file.extract()).collect::<Result<Vec<_>, _>>()?;
            let files = work.files.clone();
            self.opening.set(Some(Opening { numbers: vec![None; files.len()], work, doubtful: None }));
            for (place, bytes) in held.into_iter().enumerate().filter_map(|(place, bytes)| Some((place, bytes?))) {
                self.offer(place, files[place].name.clone(), browser::blob(&bytes)).await?;
            }
            self.finish();
            Ok(())
        });
    }

    async fn offer(self, place: usize, name: String, file: Blob) -> Result<(), Notice> {
        let number = engine::add_file(file);
        let fingerprint = engine::run(&Fingerprint(number)).await?;
        let wanted = self.opening.with_untracked(|opening| opening.as_ref()?.work.files.get(place).cloned());
        let Some(wanted) = wanted else { return Ok(()) };
        let (warning, offer) =
            (wanted.mismatch(&name, &fingerprint), Offer { wanted: wanted.fingerprint, name, number });
        match warning {
            None => self.take(offer, true),
            Some(warning) => {
                self.opening.write().iter_mut().for_each(|own| own.doubtful = Some((offer.clone(), warning.clone())))
            }
        }
        Ok(())
    }

    /// One file may play several parts.
    fn take(self, offer: Offer, is_same: bool) {
        if let Some(Opening { work, numbers, doubtful }) = &mut *self.opening.write() {
            *doubtful = None;
            for (file, number) in
                work.files.iter_mut().zip(numbers).filter(|(file, _)| file.fingerprint == offer.wanted)
            {
                *number = Some(offer.number);
                if !is_same {
                    (file.name, file.simulated) = (offer.name.clone(), false);
                }
            }
        }
        self.finish();
    }

    fn finish(self) {
        let whole = self.opening.write().take_if(|opening| opening.numbers.iter().all(Option::is_some));
        let Some(Opening { mut work, numbers, .. }) = whole else { return };
        for (file, number) in work.files.clone().iter().zip(numbers.into_iter().flatten()) {
            work.number(file.role).into_iter().for_each(|own| *own = number);
        }
        self.build.resume(&work);
        self.portfolio.resume(&work);
    }

    /// What the study being opened still needs.
    pub(super) fn request(self, opening: Opening) -> AnyView {
        let (lang, Opening { work, numbers, doubtful }) = (lang(), opening);
        let cancel = button(lang.pick("Cancel", "Annuler"), move || self.opening.set(None));
        let place = numbers.iter().position(Option::is_none).unwrap_or_default();
        let Some(file) = work.files.get(place) else { return cancel };
        let (name, role) = (lang.quote(&file.name), file.role.name(lang).to_lowercase());
        let ask =
            tr!(lang, "This study needs the file {name} ({role}).", "Cette étude demande le fichier {name} ({role}).");
        let doubt = doubtful.map(|(offer, warning)| {
            let text = warning.message.get(lang).to_string();
            let accept = button(lang.pick("Use it all the same", "L’utiliser quand même"), move || {
                self.differences.write().push((offer.number, warning.clone()));
                self.take(offer.clone(), false);
            });
            view! {
                <div class="notice caution" role="alert">
                    <p>{text}</p>
                    <div class="actions">{accept}</div>
                </div>
            }
        });
        let take = move |file: File| attempt(self.refused, self.offer(place, file.name(), file.into()));
        let ask = view! { <p class="lead">{ask}</p> }.into_any();
        (ui::drop_zone(lang.pick("The study’s file", "Fichier de l’étude"), true, ask, cancel, take), doubt).into_any()
    }
}
