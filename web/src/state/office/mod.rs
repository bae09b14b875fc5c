//! Head office: the files that it has received, and its choices about them.

mod inbox;
mod kept;

use std::collections::BTreeMap;

use ardoise_engine::download::FileFormat;
use ardoise_engine::field::office::{self, Merge, Received, Repayments, Sources, TrainingFile, WriteTraining};
use ardoise_engine::{Data, Notice};
use ardoise_text::{Lang, tr};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use web_sys::File;

pub use self::inbox::Inbox;
pub use self::kept::Kept;
use self::kept::Purpose;
use super::desk::Desk;
use super::store::Store;
use super::study::OpenStudy;
use super::study::files::digest;
use super::study::snapshot::{Snapshot, Source};
use crate::platform::route::Route;
use crate::platform::{browser, engine};

/// How the repayment file is joined. Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Joining {
    /// The key of the file that these choices are about.
    key: String,
    repayments: Repayments,
    confirmed: bool,
}

/// A file to measure drift against.
#[derive(Clone, PartialEq)]
pub struct Training {
    pub name: String,
    pub data: Data,
}

#[derive(Clone, Copy)]
pub struct Office {
    store: Store,
    study: OpenStudy,
    pub inbox: Inbox,
    /// The files of decisions, in the order received.
    pub files: Memo<Vec<Kept>>,
    pub sources: Memo<Sources>,
    pub repayment_file: Memo<Option<Kept>>,
    joining: RwSignal<Joining>,
    /// The engine's number for each file, by key.
    numbers: StoredValue<BTreeMap<String, u32>>,
    /// It replaces the open study's file. Like any portfolio, it is not stored unasked.
    pub chosen_training: RwSignal<Option<Training>>,
    /// The place of the tab that is open.
    pub tab: RwSignal<usize>,
}

impl Office {
    pub fn new(desk: Desk, study: OpenStudy) -> Self {
        let store = desk.store;
        let kept = move |purpose| store.received().iter().filter_map(|key| Kept::of(key, purpose)).collect::<Vec<_>>();
        let files = Memo::new(move |_| kept(Purpose::Decisions));
        let numbers = StoredValue::default();
        let known = Memo::new(move |_| office::fingerprints(desk.models.read().iter().map(|(_, model)| &**model)));
        let received = move |kept: &Kept| Received { name: kept.name.clone(), file: number(store, numbers, kept) };
        Self {
            store,
            study,
            inbox: Inbox::new(desk),
            files,
            sources: Memo::new(move |_| Sources {
                files: files.read().iter().map(received).collect(),
                known: Some(known.get()),
            }),
            repayment_file: Memo::new(move |_| kept(Purpose::Repayments).pop()),
            joining: store.draft("repayments"),
            numbers,
            chosen_training: RwSignal::new(None),
            tab: RwSignal::new(0),
        }
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn remove(self, file: &Kept) {
        self.store.remove_received(&file.key);
    }

    /// The decisions alone.
    pub fn merge(self) -> Merge {
        Merge { sources: self.sources.get(), ..Merge::default() }
    }

    /// The file that the user chose, or else the open study's.
    pub fn training(self) -> Option<Training> {
        let of_study = || {
            let source = self.study.choices.source.get().filter(|source| self.study.is_present(source.data.file))?;
            // A study of the loans that came back is not what their model was fitted on.
            (!source.granted_only).then_some(Training { name: source.name, data: source.data })
        };
        self.chosen_training.get().or_else(of_study)
    }

    pub fn open_training(self, file: File) {
        let name = file.name();
        self.chosen_training.set(Some(Training { name, data: Data::of(engine::add_file(file.into())) }));
    }

    /// Keeps a repayment file in place of the last.
    pub async fn open_repayments(self, file: File) -> Result<(), Notice> {
        let bytes = browser::bytes(&file).await?;
        let kept = Kept::new(Purpose::Repayments, file.name(), &bytes);
        self.remove_repayments();
        self.store.keep_received(&kept.key, browser::blob(&bytes));
        Ok(())
    }

    pub fn remove_repayments(self) {
        let keys = untrack(|| self.store.received());
        keys.iter().filter_map(|key| Kept::of(key, Purpose::Repayments)).for_each(|kept| self.remove(&kept));
    }

    fn joining(self) -> Option<Joining> {
        let kept = self.repayment_file.get()?;
        let mut joining = Some(self.joining.get()).filter(|joining| joining.key == kept.key).unwrap_or_default();
        joining.repayments.data.file = number(self.store, self.numbers, &kept);
        Some(Joining { key: kept.key, ..joining })
    }

    /// The repayment file with the choices made so far.
    pub fn repayments(self) -> Option<Repayments> {
        Some(self.joining()?.repayments)
    }

    /// The same, once the user has confirmed them.
    pub fn confirmed_repayments(self) -> Option<Repayments> {
        Some(self.joining().filter(|joining| joining.confirmed)?.repayments)
    }

    pub fn set_repayments(self, repayments: Repayments, confirms: bool) {
        if let Some(joining) = untrack(|| self.joining()) {
            self.joining.set(Joining { repayments, confirmed: joining.confirmed || confirms, ..joining });
        }
    }

    /// The loans that have an outcome, with the inputs of one model, and a name for them.
    pub async fn next_training(self, model: Option<String>, lang: Lang) -> Result<(String, TrainingFile), Notice> {
        let sources = self.sources.get_untracked();
        let repayments = untrack(|| self.repayments()).unwrap_or_default();
        // A workbook, since text would have to disguise a level that starts like a formula.
        let file = engine::run(&WriteTraining { sources, repayments, model, format: FileFormat::Xlsx, lang }).await?;
        let today = browser::today();
        Ok((tr!(lang, "Granted loans {today}", "Prêts accordés {today}"), file))
    }

    /// Starts a study on those loans. It keeps its file, since the user has none to give again.
    pub async fn start_study(self, model: Option<String>, lang: Lang) -> Result<(), Notice> {
        let (name, TrainingFile { bytes, options, recipe, .. }) = self.next_training(model, lang).await?;
        let file = browser::blob(&bytes.0);
        let digest = digest(&file).await;
        let data = Data { options, ..Data::of(engine::add_file(file)) };
        let source = Source { name: format!("{name}.xlsx"), digest, data, granted_only: true, ..Source::default() };
        self.study.start(Snapshot { source: Some(source), recipe, ..Snapshot::default() });
        self.study.keep_data(true);
        Route::Data.go();
        Ok(())
    }
}

fn number(store: Store, numbers: StoredValue<BTreeMap<String, u32>>, kept: &Kept) -> u32 {
    let add = || store.received_file(&kept.key).map_or_else(engine::reserve_file, engine::add_file);
    *numbers.write_value().entry(kept.key.clone()).or_insert_with(add)
}
