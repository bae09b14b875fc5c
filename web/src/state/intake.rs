//! Opens one of Ardoise's own files as what it is, wherever it was given.

use ardoise_engine::Notice;
use ardoise_text::Text;
use leptos::prelude::*;
use web_sys::File;

use super::desk::Desk;
use super::office::Inbox;
use super::store::Restored;
use super::study::StudyFiles;
use crate::platform::background::attempt;
use crate::platform::browser;
use crate::platform::kind::Kind;
use crate::platform::route::Route;

/// What came of the last such file.
#[derive(Clone, Copy)]
pub struct Intake {
    desk: Desk,
    pub restored: RwSignal<Option<Restored>>,
    pub refused: RwSignal<Option<Notice>>,
}

impl Intake {
    pub fn new(desk: Desk) -> Self {
        Self { desk, restored: RwSignal::new(None), refused: RwSignal::new(None) }
    }

    pub fn forget(self) {
        self.restored.set(None);
        self.refused.set(None);
    }

    pub fn open(self, kind: Kind, file: File, study_files: StudyFiles, inbox: Inbox) {
        self.forget();
        match kind {
            Kind::Backup => self.restore(file),
            Kind::Dispatch => inbox.lead_to_office(vec![file]),
            Kind::Study => study_files.open_file(file),
            Kind::Model => attempt(self.refused, async move {
                self.desk.open(file).await?;
                if ![Route::Batch, Route::Library].contains(&Route::current()) {
                    Route::Applicant.go();
                }
                Ok(())
            }),
        }
    }

    /// A field kit has its one model, and no study.
    pub fn open_in_kit(self, kind: Kind, file: File) {
        if kind == Kind::Backup {
            return self.restore(file);
        }
        let message = Text::new(
            "A field kit scores with its own model only. Open this file in the whole of Ardoise.",
            "Un kit de terrain ne note qu’avec son propre modèle. Ouvrez ce fichier dans Ardoise complet.",
        );
        self.refused.set(Some(Notice::new("not_in_a_kit", message).about(&file.name())));
    }

    pub fn restore(self, file: File) {
        self.forget();
        attempt(self.refused, async move {
            let restored = self.desk.store.restore(&browser::bytes(&file).await?).await;
            self.restored.try_set(Some(restored.map_err(|refusal| refusal.about(&file.name()))?));
            Ok(())
        });
    }

    /// Answers a file of data that was dropped where no file is asked for.
    pub fn refuse_stray(self, file: &File) {
        let message = Text::new(
            "Nothing was opened. Drop it on the button that chooses a file, on the screen that needs it.",
            "Rien n’a été ouvert. Déposez-le sur le bouton de choix du fichier, à l’écran qui en a besoin.",
        );
        self.refused.set(Some(Notice::new("stray_file", message).about(&file.name())));
    }
}
