//! The student's work on the course exercise.

use std::collections::BTreeMap;

use ardoise_engine::exercise::{Case, Sample, SimulatedFirms};
use ardoise_engine::inspect::{Inspect, Profile};
use ardoise_engine::{Data, Notice};
use ardoise_text::Lang;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use web_sys::Blob;

use super::store::Store;
use crate::platform::{browser, engine};

/// Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Homework {
    pub case: Case,
    pub student: String,
    pub answers: BTreeMap<String, String>,
    /// Each answer as it was when last checked.
    pub checked: BTreeMap<String, String>,
}

/// The sample of question 2.
#[derive(Clone)]
pub struct Firms {
    /// None for the simulated sample.
    pub name: Option<String>,
    pub profile: Profile,
    pub sample: Sample,
}

/// The state of the exercise.
#[derive(Clone, Copy)]
pub struct Learn {
    pub homework: RwSignal<Homework>,
    pub firms: RwSignal<Option<Firms>>,
}

impl Learn {
    pub fn new(store: Store) -> Self {
        Self { homework: store.draft("exercise"), firms: RwSignal::new(None) }
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub async fn open(self, name: Option<String>, file: Blob) -> Result<(), Notice> {
        let data = Data::of(engine::add_file(file));
        let profile = engine::run(&Inspect { data: data.clone() }).await?;
        let outcome = profile.likely_outcome.clone().unwrap_or_default();
        self.firms.set(Some(Firms { name, profile, sample: Sample { data, outcome } }));
        Ok(())
    }

    pub async fn simulate(self, lang: Lang) -> Result<(), Notice> {
        self.open(None, browser::blob(&engine::run(&SimulatedFirms(lang)).await?.0)).await
    }
}
