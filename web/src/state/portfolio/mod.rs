//! What a book of loans costs: the state that the screens of Portfolio share.

pub mod readiness;
mod tie;

use ardoise_engine::inspect::{Glance, Profile};
use ardoise_engine::portfolio::ecl::{Scenario, Source};
use ardoise_engine::portfolio::history::{MatrixText, ReadMatrix};
use ardoise_engine::portfolio::sample::SampleLender;
use ardoise_engine::portfolio::{Named, Plan, Subject};
use ardoise_engine::study::Role;
use ardoise_engine::{Data, Fix, Notice};
use ardoise_text::Lang;
use leptos::prelude::*;

use crate::platform::background::attempt;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::build::Build;
use crate::state::scored::ScoredFile;
use crate::state::study::OpenStudy;

/// The file that the matrix on screen came from. The plan keeps only its text.
#[derive(Clone)]
pub struct MatrixFile {
    pub number: u32,
    pub read: MatrixText,
}

#[derive(Clone, Copy)]
pub struct Portfolio {
    study: OpenStudy,
    pub plan: RwSignal<Plan>,
    /// Whether the page has the plan's file of loans.
    pub has_loans: Signal<bool>,
    /// The same for its history.
    pub has_history: Signal<bool>,
    pub profile: RwSignal<Option<Result<Profile, Notice>>>,
    pub matrix_file: RwSignal<Option<MatrixFile>>,
    /// Fires when the plan changes other than through its own controls, which must then be drawn again.
    pub replaced: Trigger,
    pub refused: RwSignal<Option<Notice>>,
    build: Build,
}

impl Portfolio {
    pub fn new(study: OpenStudy) -> Self {
        let plan = study.choices.plan;
        let has = move |named: &Named, data: &Data| !named.name.is_empty() && study.is_present(data.file);
        let has_loans = Memo::new(move |_| plan.with(|plan| has(&plan.loans_file, &plan.loans.data)));
        let has_history = Memo::new(move |_| plan.with(|plan| has(&plan.history_file, &plan.history.data)));
        let data = Memo::new(move |_| has_history.get().then(|| plan.with(|plan| plan.history.data.clone())));
        let profile = engine::follow(move || data.get().map(Glance));
        let portfolio = Self {
            study,
            plan,
            has_loans: has_loans.into(),
            has_history: has_history.into(),
            profile,
            matrix_file: RwSignal::new(None),
            replaced: Trigger::new(),
            refused: RwSignal::new(None),
            build: Build::get(),
        };
        Effect::new(move || {
            if let Some(Ok(profile)) = &*profile.read()
                && plan.with_untracked(|plan| plan.history.predictors.is_none())
            {
                study.quietly(|| portfolio.replace(|plan| plan.history.guess(&mut plan.migration, profile)));
            }
        });
        let forget = move |_: &(), _: Option<&()>, _| {
            portfolio.matrix_file.set(None);
            portfolio.refused.set(None);
        };
        Effect::watch(move || study.replacements.track(), forget, false);
        portfolio
    }

    pub fn get() -> Self {
        expect_context()
    }

    pub fn replace(self, change: impl FnOnce(&mut Plan)) {
        self.plan.update(change);
        self.replaced.notify();
    }

    /// Notes that the user has had these results on screen, so that the report covers them.
    pub fn cover(self, subject: &Subject) {
        if !self.plan.read_untracked().covers(subject) {
            self.study.quietly(|| self.plan.write().cover(subject));
        }
    }

    /// A file chosen again has usually just been corrected, and keeps its choices.
    pub fn open_loans(self, named: Named, file: u32) {
        self.study.make_room(Role::Loans, &named.name);
        let file = self.study.receive(Role::Loans, &named.name, file);
        self.replace(|plan| {
            if plan.loans_file != named {
                plan.clear_loans();
                plan.loans_file = named;
            }
            plan.loans.data.file = file;
            plan.loans.typed = None;
        });
    }

    pub fn open_history(self, named: Named, file: u32) {
        self.study.make_room(Role::History, &named.name);
        let file = self.study.receive(Role::History, &named.name, file);
        self.replace(|plan| {
            if plan.history_file != named {
                plan.history = Default::default();
                plan.migration = Default::default();
                plan.topics.retain(|topic| topic.is_about_loans());
                named.sample.into_iter().for_each(|lang| plan.adopt_sample_history(lang));
                plan.history_file = named;
            }
            plan.history.data.file = file;
        });
    }

    /// Takes a file from another section, with the model that scores it.
    pub fn open_scored(self, ScoredFile { name, data, scoring }: ScoredFile) {
        self.open_loans(Named { name, sample: None }, data.file);
        self.score_with(scoring);
        self.replace(|plan| plan.loans.data.options = data.options);
        if !Route::current().section().contains(&Route::Capital) {
            Route::Capital.go();
        }
    }

    /// The sample has two files. The one that this screen does not show never replaces a user's own.
    pub fn open_sample(self, lang: Lang) {
        let for_history = matches!(Route::current(), Route::Survival | Route::Cox | Route::Hazard | Route::Migration);
        attempt(self.refused, async move {
            let files = engine::run(&SampleLender(lang)).await?;
            let [history, loans] = files.map(|bytes| engine::add_file(browser::blob(&bytes.0)));
            let plan = self.plan.get_untracked();
            let named = |en, fr| Named { name: lang.pick::<&str>(en, fr).into(), sample: Some(lang) };
            let is_free = |file: &Named| file.name.is_empty() || file.sample.is_some();
            if for_history || (is_free(&plan.history_file) && plan.migration.pasted.is_none()) {
                self.open_history(named("Sample history (simulated)", "Historique d’exemple (simulé)"), history);
            }
            if !for_history || (is_free(&plan.loans_file) && plan.loans.typed.is_none() && plan.tie.loans.is_none()) {
                self.open_loans(named("Sample loans (simulated)", "Prêts d’exemple (simulés)"), loans);
            }
            Ok(())
        });
    }

    pub fn open_matrix(self, number: u32, sheet: Option<String>) {
        let mut data = Data::of(number);
        data.options.sheet = sheet;
        attempt(self.refused, async move {
            let read = engine::run(&ReadMatrix(data)).await?;
            let text = read.text.clone();
            self.matrix_file.set(Some(MatrixFile { number, read }));
            self.replace(|plan| plan.migration.switch_to(Some(text)));
            Ok(())
        });
    }

    /// Adds a scenario that takes whatever weight the others leave.
    pub fn add_scenario(self) {
        self.replace(|plan| {
            let scenarios = &mut plan.ecl.scenarios;
            // The central scenario was there all along, so the first one added shows beside it.
            if scenarios.is_empty() {
                scenarios.push(Scenario { name: "Central".into(), weight: 1.0, ..Scenario::default() });
            }
            let left = 1.0 - scenarios.iter().map(|scenario| scenario.weight).sum::<f64>();
            scenarios.push(Scenario { weight: (left.max(0.0) * 1e9).round() / 1e9, ..Scenario::default() });
        });
    }

    /// Adds a fully provisioned band, 90 days after the last.
    pub fn add_arrears_band(self) {
        let bands = &mut self.plan.write().capital.arrears;
        bands.push([bands.last().map_or(0.0, |[days, _]| *days) + 90.0, 1.0]);
    }

    /// Makes a fix that came with the results of `subject`.
    pub fn mend(self, subject: Option<Subject>, fix: Fix) {
        match subject {
            _ if fix == Fix::MigrateByCohorts => self.turn_to_cohorts(),
            _ if fix.is_about_migrations() => self.replace(|plan| plan.migration.mend(fix)),
            Some(Subject::Survival(..) | Subject::Migration(..)) => self.mend_history(fix),
            _ => self.mend_loans(fix),
        }
    }

    fn mend_loans(self, fix: Fix) {
        match fix {
            Fix::Unit(field, unit) => self.replace(|plan| plan.loans.units.push((field, unit))),
            _ if self.plan.read_untracked().tie.loans.is_some() => self.build.apply(fix),
            _ => self.replace(|plan| fix.mend(&mut plan.loans.data.options)),
        }
    }

    pub fn mend_history(self, fix: Fix) {
        self.replace(|Plan { history, .. }| match fix {
            Fix::Sound(values) => history.outcome.good = values,
            Fix::LeaveOut(names) => {
                history
                    .predictors
                    .iter_mut()
                    .chain([&mut history.economy])
                    .for_each(|variables| variables.retain(|name| !names.contains(name)));
            }
            _ => fix.mend(&mut history.data.options),
        });
    }

    /// Leaves a survival model for the matrix, which alone can read rating actions.
    fn turn_to_cohorts(self) {
        let is_for_ecl = Route::current() == Route::Ecl;
        self.replace(|Plan { history, migration, ecl, .. }| {
            migration.mend(Fix::MigrateByCohorts);
            if history.outcome.column == migration.state {
                migration.bad = history.outcome.bad.first().cloned();
            }
            if is_for_ecl {
                ecl.source = Source::Migration;
            }
        });
        if !is_for_ecl {
            Route::Migration.go();
        }
    }
}
