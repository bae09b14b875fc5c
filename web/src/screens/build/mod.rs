//! Build: from a file of past loans to a model. This file holds the state that its screens share.

pub mod bins;
mod carry;
pub mod compare;
pub mod data;
mod edges;
pub mod explore;
pub mod grades;
mod method;
pub mod model;
mod outcome;
mod own_scale;
pub mod prepare;
pub mod reading;
mod saved;
pub mod screening;
mod second;
mod step_form;
mod threshold;
pub mod validation;
pub mod variables;

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::fit::{Fit, Fitted};
use ardoise_engine::inspect::{ColumnProfile, Glance, Profile};
use ardoise_engine::portfolio::{PdFrom, Scoring};
use ardoise_engine::recipe::{Missing, Recipe};
use ardoise_engine::simulate::SamplePortfolio;
use ardoise_engine::{Data, Fix, Notice, work};
use ardoise_table::{Decimal, cell};
use ardoise_text::{Lang, Text};
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use wasm_bindgen_futures::spawn_local;
use web_sys::Blob;

use self::own_scale::OwnScale;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::store::Store;
use crate::ui;

/// A file, and how the user wants it read.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub name: String,
    pub simulated: bool,
    pub data: Data,
}

pub struct Loaded {
    pub source: Source,
    pub profile: Profile,
}

impl Loaded {
    /// Some columns as a list offers them: each name, with what to show for it.
    pub fn titled(&self, names: Vec<String>) -> Vec<(String, String)> {
        let title = |name: &String| self.profile.column(name).map_or(name.clone(), ColumnProfile::title);
        names.iter().map(|name| (name.clone(), title(name))).collect()
    }
}

/// A fit or its refusal, with the request that it answers.
type Answer = (Fit, Result<Arc<Fitted>, Notice>);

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
    scale: RwSignal<OwnScale>,
    /// The name and number of a newer file to test on.
    second: RwSignal<Option<(String, u32)>>,
    /// What is being read now.
    pending: StoredValue<Option<Source>>,
    store: Store,
    answer: RwSignal<Option<Answer>>,
    asked: RwSignal<Option<Fit>>,
}

impl Build {
    pub fn new(store: Store) -> Self {
        let (loaded, unread, second, pending, answer, asked) = Default::default();
        let (recipe, last, kept) = (store.draft("recipe"), store.draft("source"), store.draft("kept"));
        let build = Self {
            loaded,
            unread,
            recipe,
            last,
            kept,
            scale: store.draft("scale"),
            second,
            pending,
            store,
            answer,
            asked,
        };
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

    fn source(self) -> Option<Source> {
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
            self.scale.set(OwnScale::default());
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

    /// What looks wrong in the variables that a fit would use, whatever the outcome.
    pub fn doubts(self, loaded: &Arc<Loaded>) -> Memo<Vec<Notice>> {
        let loaded = loaded.clone();
        Memo::new(move |_| {
            let used = Self::predictors(&self.recipe.read(), &loaded.profile);
            loaded.profile.doubts.iter().filter(|doubt| used.contains(&doubt.column)).map(Notice::from).collect()
        })
    }

    /// The file's warnings, less the doubts about columns that no fit would use.
    pub fn file_warnings(self, loaded: &Arc<Loaded>) -> AnyView {
        let doubts = self.doubts(loaded);
        let all_doubts: Vec<Notice> = loaded.profile.doubts.iter().map(Notice::from).collect();
        let others: Vec<Notice> =
            loaded.profile.warnings.iter().filter(|warning| !all_doubts.contains(warning)).cloned().collect();
        ui::dynamic(move || ui::warnings(&[others.clone(), doubts.get()].concat(), move |fix| self.apply(fix)))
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
            Fix::All(fixes) if matches!(fixes.first(), Some(Fix::LeaveOut(_))) => {
                self.apply(Fix::LeaveOut(fixes.iter().filter_map(Fix::column).map(String::from).collect()))
            }
            Fix::Firth => self.recipe.update(|recipe| (recipe.firth, recipe.link) = (true, Default::default())),
            _ => self.change_data(|data| fix.mend(&mut data.options)),
        }
    }

    pub fn request(self) -> Option<Fit> {
        Some(Fit { data: self.loaded.get()?.source.data.clone(), recipe: self.recipe.get() })
    }

    /// The fit of the present choices, or its refusal. None while it is out of date.
    pub fn fitted(self) -> Option<Result<Arc<Fitted>, Notice>> {
        let (request, result) = self.answer.get()?;
        (Some(request) == self.request()).then_some(result)
    }

    /// The fitted model, named after its file and with the user's scale.
    pub fn model(self) -> Option<Model> {
        let (fitted, name) = (self.fitted()?.ok()?, self.model_name()?);
        Some(Model {
            name,
            scale: self.scale.read().scale.clone().unwrap_or_else(|| fitted.model.scale.clone()),
            ..fitted.model.clone()
        })
    }

    /// The portfolio, with its name and the model fitted on it.
    pub fn scored(self) -> Option<(String, Data, Scoring)> {
        let (model, data) = (self.model()?, self.source()?.data);
        let name = model.name.get(ui::lang()).into();
        Some((name, data, Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan }))
    }

    pub fn model_name(self) -> Option<Text> {
        self.source().map(|source| work::name_after(&source.name, source.simulated))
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
                self.answer.set(Some((request, result)));
                self.asked.set(None);
            }
        });
    }

    /// The button that fits, under the reason why the last try was refused.
    pub fn fit_button(self) -> AnyView {
        let lang = ui::lang();
        let label = lang.pick("Fit model", "Estimer le modèle");
        let refusal = ui::dynamic(move || Some(ui::refusal(&self.fitted()?.err()?, move |fix| self.apply(fix))));
        let automatic = (self.recipe.read_untracked().scorecard.is_none()).then(|| {
            ui::button(lang.pick("Build a scorecard for me", "Construire une grille de score pour moi"), move || {
                self.recipe.write().automate_scorecard();
                self.fit();
            })
        });
        view! {
            {refusal}
            <div class="actions">{ui::primary(label, move || self.fit())}{automatic}</div>
        }
        .into_any()
    }

    /// A screen that needs a portfolio: it asks for one until there is one.
    pub fn with_portfolio(self, screen: impl Fn(Arc<Loaded>) -> AnyView + Send + Sync + 'static) -> AnyView {
        // A refused change belongs to the screen where it was tried.
        on_cleanup(move || _ = self.unread.try_update_untracked(|unread| unread.take_if(|_| self.source().is_some())));
        ui::dynamic(move || match self.loaded.get() {
            Some(loaded) => (data::unread(self), untrack(|| screen(loaded))).into_any(),
            None => data::needed(self),
        })
    }

    /// A screen that also needs an outcome.
    pub fn with_outcome(self, screen: impl Fn(Arc<Loaded>) -> AnyView + Send + Sync + 'static) -> AnyView {
        let chosen = Memo::new(move |_| self.recipe.with(|recipe| !recipe.outcome.bad.is_empty()));
        let screen = Arc::new(screen);
        self.with_portfolio(move |loaded| {
            let (screen, title) =
                (screen.clone(), ui::lang().pick("This step needs an outcome", "Cette étape demande une issue"));
            ui::dynamic(move || match chosen.get() {
                true => untrack(|| screen(loaded.clone())),
                false => view! {
                    <h1>{title}</h1>
                    {outcome::panel(self, loaded.clone())}
                }
                .into_any(),
            })
        })
    }

    /// Shows a report once it has come, or its refusal with the fixes.
    pub fn show<T>(
        self,
        report: RwSignal<Option<Result<T, Notice>>>,
        view: impl Fn(T) -> AnyView + Send + Sync + 'static,
    ) -> AnyView
    where
        T: Clone + Send + Sync + 'static,
    {
        ui::report(report, move |refusal| ui::refusal(refusal, move |fix| self.apply(fix)), view)
    }
}
