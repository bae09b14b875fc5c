//! Taking the work away: saving it as a study, opening one, and the report.

mod opening;
pub mod report;

use ardoise_engine::Notice;
use ardoise_engine::work::{Fingerprint, Work};
use ardoise_text::Lang;
use leptos::prelude::*;
use web_sys::File;

use self::opening::Opening;
use crate::platform::{browser, engine};
use crate::screens::build::Build;
use crate::screens::portfolio::Portfolio;
use crate::ui::{self, attempt, button, checkbox, lang, note};

const EXTENSION: &str = "ardoise-study.json";

#[derive(Clone, Copy)]
pub struct Studies {
    build: Build,
    portfolio: Portfolio,
    lang: RwSignal<Lang>,
    /// A study that still lacks a file. The present work stays until it has them all.
    opening: RwSignal<Option<Opening>>,
    /// Each file that was taken in place of a study's own, by number, with its warning.
    differences: RwSignal<Vec<(u32, Notice)>>,
    refused: RwSignal<Option<Notice>>,
}

/// A study names its format in its first lines, whatever the file is called.
pub async fn is_study(file: &File) -> bool {
    let Ok(start) = file.slice_with_i32_and_i32(0, 200) else { return false };
    browser::bytes(&start).await.is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains("\"ardoise-study\""))
}

impl Studies {
    pub fn new() -> Self {
        let (opening, differences, refused) = Default::default();
        Self { build: Build::get(), portfolio: Portfolio::get(), lang: expect_context(), opening, differences, refused }
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// Every choice as it stands, if there is anything to keep.
    fn work(self) -> Option<Work> {
        let mut work = Work::default();
        self.build.add_to(&mut work);
        self.portfolio.add_to(&mut work);
        Some(work).filter(|work| work.fit.is_some() || work.plan.is_some())
    }

    pub fn opener(self) -> AnyView {
        ui::file_input(lang().pick("Open a study", "Ouvrir une étude"), move |file| self.open(file))
    }

    fn panel(self) -> AnyView {
        let (lang, with_data, refused) = (lang(), StoredValue::new(false), RwSignal::new(None));
        let save = move || {
            if let Some(work) = untrack(|| self.work()) {
                attempt(refused, save(work, with_data.get_value(), lang));
            }
        };
        let content = view! {
            {note(lang.pick(
                "A study keeps every choice, and reopens to the same numbers. Without its data it asks for your files, \
                 and checks that they are the same.",
                "Une étude garde tous vos choix et redonne les mêmes chiffres. Sans ses données, elle redemande vos \
                 fichiers et vérifie que ce sont les mêmes.",
            ))}
            {checkbox(
                lang.pick("Include my data in the study", "Inclure mes données dans l’étude"),
                false,
                move |on| with_data.set_value(on),
            )}
            <div class="actions">{button(lang.pick("Save the study", "Enregistrer l’étude"), save)}{self.opener()}</div>
            {ui::outcome_of(refused)}
        };
        ui::panel(lang.pick("Study file", "Fichier d’étude"), &[], content)
    }
}

async fn save(mut work: Work, with_data: bool, lang: Lang) -> Result<(), Notice> {
    let mut enclosed = Vec::new();
    for (number, file) in work.numbers().into_iter().zip(&mut work.files) {
        file.fingerprint = engine::run(&Fingerprint(number)).await?;
        // The user has no copy of a sample, and it is nobody's data.
        let wanted = (with_data || file.simulated) && !enclosed.contains(&number);
        if let Some(blob) = engine::file(number).filter(|_| wanted) {
            file.check_size(blob.size() as u64)?;
            file.enclose(&browser::bytes(&blob).await?);
            enclosed.push(number);
        }
    }
    let name = work.name();
    browser::download(name.get(lang), EXTENSION, work.to_json().as_bytes());
    Ok(())
}
