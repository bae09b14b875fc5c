//! The study: every choice that the user has made, saved as one file and opened again.

pub mod opening;

use ardoise_engine::Notice;
use ardoise_engine::study::{Fingerprint, Study, WriteUp};
use ardoise_text::Lang;
use leptos::prelude::*;
use web_sys::File;

use self::opening::Opening;
use crate::platform::{browser, engine};
use crate::state::build::Build;
use crate::state::portfolio::Portfolio;

const EXTENSION: &str = "ardoise-study.json";

/// Saves and opens studies.
#[derive(Clone, Copy)]
pub struct Studies {
    build: Build,
    portfolio: Portfolio,
    lang: RwSignal<Lang>,
    pub write_up: RwSignal<WriteUp>,
    /// A study that still lacks a file. The present work stays until it has them all.
    pub opening: RwSignal<Option<Opening>>,
    /// Each file that was taken in place of a study's own, by number, with its warning.
    pub differences: RwSignal<Vec<(u32, Notice)>>,
    pub refused: RwSignal<Option<Notice>>,
}

/// A study names its format in its first lines, whatever the file is called.
pub async fn is_study(file: &File) -> bool {
    let Ok(start) = file.slice_with_i32_and_i32(0, 200) else { return false };
    browser::bytes(&start).await.is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains("\"ardoise-study\""))
}

impl Studies {
    pub fn new() -> Self {
        Self {
            build: Build::get(),
            portfolio: Portfolio::get(),
            lang: expect_context(),
            write_up: RwSignal::default(),
            opening: RwSignal::new(None),
            differences: RwSignal::default(),
            refused: RwSignal::new(None),
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Every choice as it stands, if there is anything to keep.
    pub fn study(self) -> Option<Study> {
        let mut study = Study { write_up: self.write_up.get(), ..Study::default() };
        self.build.add_to(&mut study);
        self.portfolio.add_to(&mut study);
        Some(study).filter(|study| study.fit.is_some() || study.plan.is_some())
    }
}

/// Downloads a study, with the user's files in it if `with_data`.
pub async fn save(mut study: Study, with_data: bool, lang: Lang) -> Result<(), Notice> {
    let mut enclosed = Vec::new();
    for (number, file) in study.numbers().into_iter().zip(&mut study.files) {
        file.fingerprint = engine::run(&Fingerprint(number)).await?;
        // The user has no copy of a sample, and it is nobody's data.
        let wanted = (with_data || file.simulated) && !enclosed.contains(&number);
        if let Some(blob) = engine::file(number).filter(|_| wanted) {
            file.check_size(blob.size() as u64)?;
            file.enclose(&browser::bytes(&blob).await?);
            enclosed.push(number);
        }
    }
    let name = study.name();
    browser::download(name.get(lang), EXTENSION, study.to_json().as_bytes());
    Ok(())
}

/// What the report covers. A portfolio that has no outcome yet must not hold up the other results.
pub fn reportable(mut study: Study) -> Study {
    if study.plan.is_some() {
        study.fit.take_if(|fit| fit.recipe.outcome.bad.is_empty());
        let modelled = study.fit.is_some();
        study.files.retain(|file| modelled || !file.role.serves_the_model());
    }
    study
}
