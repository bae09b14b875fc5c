//! From a file of past loans to a model: the state that the screens of Build share.

mod arrival;
pub mod bins;
mod carry;
pub mod judging;
mod kept;
mod reading;
mod scale;
mod second;
pub mod source;
pub mod step;
pub mod terms;

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::checks::Check;
use ardoise_engine::fit::{Fit, Fitted};
use ardoise_engine::inspect::Profile;
use ardoise_engine::lineup::Kept;
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Missing, Recipe};
use ardoise_engine::{Fix, Notice, study};
use ardoise_table::{Decimal, cell};
use ardoise_text::Text;
use leptos::prelude::*;
use wasm_bindgen_futures::spawn_local;

pub use self::arrival::Arrival;
use self::source::{Loaded, Source};
use crate::platform::engine;
use crate::platform::route::Route;
use crate::state::study::OpenStudy;
use crate::state::study::snapshot::{SecondFile, Snapshot, UserScale};

/// A fit or its refusal, with the request that it answers.
#[derive(Clone)]
struct Answer {
    request: Fit,
    result: Result<Arc<Fitted>, Notice>,
}

/// The open study's choices about its model, and the results that they last gave.
#[derive(Clone, Copy)]
pub struct Build {
    pub study: OpenStudy,
    pub recipe: RwSignal<Recipe>,
    pub kept: RwSignal<Vec<Kept>>,
    pub scale: RwSignal<UserScale>,
    pub second: RwSignal<Option<SecondFile>>,
    pub judging: RwSignal<study::Judging>,
    /// The study's file, once it has been read as the study now says.
    pub loaded: Signal<Option<Arc<Loaded>>>,
    last_read: RwSignal<Option<Arc<Loaded>>>,
    /// A file or a way of reading that was refused. What was loaded before stays.
    pub unread: RwSignal<Option<(Source, Notice)>>,
    /// What is being read now.
    pending: StoredValue<Option<Source>>,
    /// With the count of replacements that it was told at.
    told: RwSignal<Option<(u32, Arrival)>>,
    /// Fires when the user asks for a fit.
    pub fit_pressed: Trigger,
    answer: RwSignal<Option<Answer>>,
    asked: RwSignal<Option<Fit>>,
}

impl Build {
    pub fn new(study: OpenStudy) -> Self {
        let choices = study.choices;
        let last_read = RwSignal::new(None::<Arc<Loaded>>);
        let is_current = move |loaded: &Arc<Loaded>| choices.source.read().as_ref() == Some(&loaded.source);
        let build = Self {
            study,
            recipe: choices.recipe,
            kept: choices.kept,
            scale: choices.scale,
            second: choices.second,
            judging: choices.judging,
            loaded: Signal::derive(move || last_read.get().filter(is_current)),
            last_read,
            unread: RwSignal::new(None),
            pending: StoredValue::new(None),
            told: RwSignal::new(None),
            fit_pressed: Trigger::new(),
            answer: RwSignal::new(None),
            asked: RwSignal::new(None),
        };
        build.keep_read();
        build
    }

    pub fn get() -> Self {
        expect_context()
    }

    /// The variables that a fit would use.
    pub fn predictors(recipe: &Recipe, profile: &Profile) -> Vec<String> {
        let usable = profile
            .columns
            .iter()
            .filter(|column| recipe.cluster.as_ref() != Some(&column.name))
            .filter(|column| column.unusable.is_none() && !recipe.reserved().any(|name| *name == column.name));
        let mut names = recipe.predictors.clone().unwrap_or_else(|| usable.map(|column| column.name.clone()).collect());
        names.retain(|name| cell::find(&recipe.excluded, name, Decimal::Point).is_none());
        for part in recipe.terms.iter().flat_map(Addition::variables) {
            if !names.contains(part) {
                names.push(part.clone());
            }
        }
        names
    }

    /// Keeps the variables for which `keep` holds, given whether each is in use now.
    pub fn choose_predictors(self, keep: impl Fn(&str, bool) -> bool) {
        let Some(loaded) = self.loaded.get_untracked() else { return };
        self.recipe.update(|recipe| {
            let now = Self::predictors(recipe, &loaded.profile);
            let names = loaded
                .profile
                .columns
                .iter()
                .map(|column| &column.name)
                .filter(|name| !recipe.reserved().any(|other| other == *name));
            recipe.predictors = Some(names.filter(|name| keep(name, now.contains(name))).cloned().collect());
            recipe.excluded.clear();
            recipe.forced.retain(|name| keep(name, true));
            recipe.terms.retain(|term| term.variables().into_iter().all(|name| keep(name, true)));
        });
    }

    /// What looks wrong in the variables that a fit would use. Doubts that need the outcome come a moment later.
    pub fn doubts(self, loaded: &Arc<Loaded>) -> Memo<Vec<Notice>> {
        let loaded = loaded.clone();
        let data = loaded.source.data.clone();
        let request = Memo::new(move |_| {
            let recipe = self.recipe.read();
            let check = Check { data: data.clone(), outcome: recipe.outcome.clone(), weight: recipe.weight.clone() };
            (!check.outcome.bad.is_empty()).then_some(check)
        });
        let checked = engine::follow(move || request.get());
        Memo::new(move |_| {
            let used = Self::predictors(&self.recipe.read(), &loaded.profile);
            let doubts = checked.get().and_then(Result::ok).unwrap_or_else(|| loaded.profile.doubts.clone());
            doubts.iter().filter(|doubt| used.contains(&doubt.column)).map(Notice::from).collect()
        })
    }

    pub fn apply(self, fix: Fix) {
        match fix {
            Fix::LeaveOut(names) => {
                self.choose_predictors(|name, used| used && !names.iter().any(|other| other == name));
                self.recipe.write().terms.retain(|term| !names.contains(&term.effect()));
            }
            Fix::Sound(values) => self.recipe.update(|recipe| recipe.outcome.good = values),
            Fix::Impute => self.recipe.write().missing = Missing::Impute,
            Fix::FlagBlanks => self.recipe.write().missing = Missing::Flag,
            Fix::OwnBin { column, value } => self.recipe.write().bin_rule(&column).special.push(value),
            Fix::LeaveOutLevels(columns) => self.change_data(|data| {
                data.steps.extend(columns.into_iter().map(|(column, levels)| Step::Exclude { column, levels }))
            }),
            Fix::Reference { column, level } => self.set_reference(&column, level),
            Fix::All(fixes) if matches!(fixes.first(), Some(Fix::LeaveOut(_))) => {
                self.apply(Fix::LeaveOut(fixes.iter().filter_map(Fix::column).map(String::from).collect()))
            }
            Fix::Firth => self.recipe.update(|recipe| {
                recipe.firth = true;
                recipe.link = Default::default();
            }),
            _ => self.change_data(|data| fix.mend(&mut data.options)),
        }
    }

    pub fn request(self) -> Option<Fit> {
        Some(Fit { data: self.loaded.get()?.source.data.clone(), recipe: self.recipe.get() })
    }

    /// The fit of the present choices, or its refusal. None while it is out of date.
    pub fn fitted(self) -> Option<Result<Arc<Fitted>, Notice>> {
        let Answer { request, result } = self.answer.get()?;
        (Some(request) == self.request()).then_some(result)
    }

    /// The fitted model, named after the study and with the user's scale.
    pub fn model(self) -> Option<Model> {
        let fitted = self.fitted()?.ok()?;
        let name = self.model_name()?;
        Some(Model {
            name,
            scale: self.scale.read().scale.clone().unwrap_or_else(|| fitted.model.scale.clone()),
            ..fitted.model.clone()
        })
    }

    pub fn model_name(self) -> Option<Text> {
        let source = Some(self.source()?);
        Some(Snapshot { name: self.study.choices.name.get(), source, ..Snapshot::default() }.title())
    }

    /// Has the screen being built fit again whenever the choices change, so that no result is left standing.
    pub fn keep_fitted(self) {
        Effect::new(move || match self.fitted() {
            None if self.request().is_some_and(|fit| !fit.recipe.outcome.bad.is_empty()) => self.fit_then(None),
            // The last answer may have been asked for by a copy of this study.
            Some(Ok(_)) => self.note_model(),
            _ => {}
        });
    }

    /// Fits the present choices and, unless they are refused, shows the model.
    pub fn fit(self) {
        self.fit_pressed.notify();
        self.fit_then(Some(Route::Model));
    }

    fn note_model(self) {
        let has_model = self.study.choices.has_model;
        if !has_model.get_untracked() {
            self.study.quietly(|| has_model.set(true));
        }
    }

    fn fit_then(self, next: Option<Route>) {
        let Some(request) = untrack(|| self.request()) else { return };
        if self.asked.get_untracked().as_ref() == Some(&request) {
            return;
        }
        self.asked.set(Some(request.clone()));
        let asked_from = Route::current();
        spawn_local(async move {
            let result = engine::run(&request).await.map(Arc::new);
            if self.asked.get_untracked().as_ref() == Some(&request) {
                if let Some(next) = next.filter(|_| result.is_ok() && Route::current() == asked_from) {
                    next.go();
                }
                if result.is_ok() && untrack(|| self.request()).as_ref() == Some(&request) {
                    self.note_model();
                }
                self.answer.set(Some(Answer { request, result }));
                self.asked.set(None);
            }
        });
    }
}
