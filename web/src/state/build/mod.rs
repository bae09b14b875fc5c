//! From a file of past loans to a model: the state that the screens of Build share.

pub mod bins;
mod carry;
pub mod judging;
mod saved;
mod scale;
mod second;
pub mod source;
pub mod step;

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_credit::scale::Scale;
use ardoise_credit::sheet::ScaleSheet;
use ardoise_engine::checks::Check;
use ardoise_engine::fit::{Fit, Fitted};
use ardoise_engine::inspect::{Glance, Profile};
use ardoise_engine::portfolio::{PdFrom, Scoring};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Missing, Recipe};
use ardoise_engine::simulate::SamplePortfolio;
use ardoise_engine::{Data, Fix, Notice, study};
use ardoise_table::{Decimal, cell};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use self::source::{Loaded, Source};
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::scored::ScoredFile;
use crate::state::store::Store;

/// A fit or its refusal, with the request that it answers.
#[derive(Clone)]
struct Answer {
    request: Fit,
    result: Result<Arc<Fitted>, Notice>,
}

/// A newer file to test on.
#[derive(Clone)]
pub struct SecondFile {
    pub name: String,
    number: u32,
}

/// The user's rating scale, which outlives the fit that it was made for.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct UserScale {
    /// It replaces the scale that a fit starts with.
    pub scale: Option<Scale>,
    /// What was typed since, while it does not make a scale.
    pub unfinished: Option<ScaleSheet>,
    /// The fingerprint of the fit that the user last had in view when setting the scale.
    pub made_for: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Build {
    pub loaded: RwSignal<Option<Arc<Loaded>>>,
    /// A file or a way of reading that was refused. What was loaded before stays.
    pub unread: RwSignal<Option<(Source, Notice)>>,
    pub recipe: RwSignal<Recipe>,
    /// How the last file was read. It outlives the page, so that choosing the file again resumes the work.
    last: RwSignal<Source>,
    /// The same for the portfolio that the user asked to keep.
    kept: RwSignal<Source>,
    pub scale: RwSignal<UserScale>,
    pub second: RwSignal<Option<SecondFile>>,
    pub judging: RwSignal<study::Judging>,
    /// What is being read now.
    pending: StoredValue<Option<Source>>,
    store: Store,
    answer: RwSignal<Option<Answer>>,
    asked: RwSignal<Option<Fit>>,
}

impl Build {
    pub fn new(store: Store) -> Self {
        let build = Self {
            loaded: RwSignal::new(None),
            unread: RwSignal::new(None),
            recipe: store.draft("recipe"),
            last: store.draft("source"),
            kept: store.draft("kept"),
            scale: store.draft("scale"),
            second: RwSignal::new(None),
            judging: RwSignal::default(),
            pending: StoredValue::new(None),
            store,
            answer: RwSignal::new(None),
            asked: RwSignal::new(None),
        };
        let Self { loaded, kept, .. } = build;
        Effect::new(move || {
            if let Some(file) = store.portfolio.get().filter(|_| loaded.with_untracked(Option::is_none)) {
                kept.update_untracked(|kept| kept.data.file = engine::add_file(file));
                build.reread(kept.get_untracked(), |_| ());
            }
        });
        build
    }

    /// Whether the loaded file is the one kept on this device.
    pub fn is_kept(self) -> bool {
        let kept = self.store.portfolio.get();
        kept.is_some() && kept == self.loaded.get().and_then(|loaded| engine::file(loaded.source.data.file))
    }

    pub fn keep(self, wanted: bool) {
        let source = self.source().filter(|_| wanted);
        self.store.keep_portfolio(source.as_ref().and_then(|source| engine::file(source.data.file)));
        self.kept.set(source.unwrap_or_default());
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn open(self, name: String, file: Blob) {
        // A file chosen again has usually just been corrected, and is read as before.
        let before = Some(self.last.get_untracked()).filter(|source| source.name == name).unwrap_or_default();
        let data = Data { file: engine::add_file(file), ..before.data };
        self.read(Source { name, simulated: false, data });
    }

    pub fn open_sample(self, lang: Lang) {
        spawn_local(async move {
            let name = lang.pick("Sample portfolio", "Portefeuille d’exemple").into();
            let source = Source { name, simulated: true, ..Source::default() };
            match engine::run(&SamplePortfolio(lang)).await {
                Ok(bytes) => self.read(Source { data: Data::of(engine::add_file(browser::blob(&bytes.0))), ..source }),
                Err(notice) => self.unread.set(Some((source, notice))),
            }
        });
    }

    pub fn source(self) -> Option<Source> {
        self.loaded.get_untracked().map(|loaded| loaded.source.clone())
    }

    /// Reads a file. If it is refused, what was loaded stays.
    fn read(self, source: Source) {
        self.pending.set_value(Some(source.clone()));
        spawn_local(async move {
            let result = engine::run(&Glance(source.data.clone())).await;
            self.pending.update_value(|pending| _ = pending.take_if(|pending| *pending == source));
            match result {
                Ok(profile) => self.accept(Loaded { source, profile }),
                Err(notice) => {
                    self.unread.set(Some((source, notice)));
                    // Controls that showed the refused choice go back to the one in force.
                    self.loaded.notify();
                }
            }
        });
    }

    fn accept(self, now: Loaded) {
        let same_file = self.last.read_untracked().name == now.source.name;
        let before = self.loaded.get_untracked().filter(|_| same_file);
        if !same_file {
            self.scale.set(UserScale::default());
        }
        self.recipe.update(|recipe| {
            if !same_file {
                *recipe = Recipe::default();
            }
            carry::over(recipe, before.as_deref(), &now);
        });
        self.last.set(now.source.clone());
        self.loaded.set(Some(Arc::new(now)));
        if untrack(|| self.is_kept()) {
            self.kept.set(self.last.get_untracked());
        }
        self.unread.set(None);
    }

    /// Drops the refusal of a change to the loaded file, without building any view again.
    pub fn forget_refused_change(self) {
        self.unread.try_update_untracked(|unread| unread.take_if(|_| self.source().is_some()));
    }

    /// Reads a file again in another way.
    pub fn reread(self, mut source: Source, change: impl FnOnce(&mut Data)) {
        change(&mut source.data);
        self.read(source);
    }

    /// Changes how the loaded file is read or prepared, on top of any change still under way.
    pub fn change_data(self, change: impl FnOnce(&mut Data)) {
        if let Some(source) = self.pending.get_value().or_else(|| self.source()) {
            self.reread(source, change);
        }
    }

    /// The variables that a fit would use.
    pub fn predictors(recipe: &Recipe, profile: &Profile) -> Vec<String> {
        let usable = profile
            .columns
            .iter()
            .filter(|column| column.unusable.is_none() && !recipe.reserved().any(|name| *name == column.name));
        let mut names = recipe.predictors.clone().unwrap_or_else(|| usable.map(|column| column.name.clone()).collect());
        names.retain(|name| cell::find(&recipe.excluded, name, Decimal::Point).is_none());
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
                self.choose_predictors(|name, used| used && !names.iter().any(|other| other == name))
            }
            Fix::Sound(values) => self.recipe.update(|recipe| recipe.outcome.good = values),
            Fix::Impute => self.recipe.write().missing = Missing::Impute,
            Fix::FlagBlanks => self.recipe.write().missing = Missing::Flag,
            Fix::OwnBin { column, value } => self.recipe.write().bin_rule(&column).special.push(value),
            Fix::LeaveOutLevels(columns) => self.change_data(|data| {
                data.steps.extend(columns.into_iter().map(|(column, levels)| Step::Exclude { column, levels }))
            }),
            Fix::Reference { column, level } => self.recipe.update(|recipe| {
                recipe.references.retain(|(other, _)| *other != column);
                recipe.references.push((column, level));
            }),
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

    /// The fitted model, named after its file and with the user's scale.
    pub fn model(self) -> Option<Model> {
        let fitted = self.fitted()?.ok()?;
        let name = self.model_name()?;
        Some(Model {
            name,
            scale: self.scale.read().scale.clone().unwrap_or_else(|| fitted.model.scale.clone()),
            ..fitted.model.clone()
        })
    }

    /// The portfolio, with its name and the model fitted on it.
    pub fn scored(self, lang: Lang) -> Option<ScoredFile> {
        let model = self.model()?;
        let data = self.source()?.data;
        let name = model.name.get(lang).into();
        Some(ScoredFile {
            name,
            data,
            scoring: Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan },
        })
    }

    pub fn model_name(self) -> Option<Text> {
        self.source().map(|source| study::name_after(&source.name, source.simulated))
    }

    /// Has the screen being built fit again whenever the choices change, so that no result is left standing.
    pub fn keep_fitted(self) {
        Effect::new(move || {
            if self.request().is_some_and(|fit| !fit.recipe.outcome.bad.is_empty()) && self.fitted().is_none() {
                self.fit_then(None);
            }
        });
    }

    /// Fits the present choices and, unless they are refused, shows the model.
    pub fn fit(self) {
        self.fit_then(Some(Route::Model));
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
                self.answer.set(Some(Answer { request, result }));
                self.asked.set(None);
            }
        });
    }
}
