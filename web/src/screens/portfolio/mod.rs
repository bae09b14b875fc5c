//! Portfolio: what a book of loans costs. This file holds the state that its screens share.

pub mod capital;
pub mod ecl;
mod form;
mod history;
pub mod lifetime;
mod loans;
mod matrix;
pub mod migration;
mod saved;
mod typed;

use ardoise_engine::download::FileFormat;
use ardoise_engine::inspect::{Glance, Profile};
use ardoise_engine::portfolio::ecl::Source;
use ardoise_engine::portfolio::sample::SampleLender;
use ardoise_engine::portfolio::{Ledger, Loans, Named, Plan, Scoring, Show, Subject, Topic, WriteLoans};
use ardoise_engine::{Data, Fix, Notice};
use ardoise_text::Lang;
use leptos::prelude::*;

use self::matrix::MatrixFile;
use crate::platform::route::Route;
use crate::platform::{browser, engine};
use crate::state::store::Store;
use crate::ui::{self, attempt, button, lang};

#[derive(Clone, Copy)]
pub struct Portfolio {
    /// It outlives the page, so that choosing a file again resumes the work.
    pub plan: RwSignal<Plan>,
    /// Whether the plan's file of loans has been chosen since the page opened.
    pub has_loans: RwSignal<bool>,
    /// The same for its history.
    pub has_history: RwSignal<bool>,
    profile: RwSignal<Option<Result<Profile, Notice>>>,
    matrix_file: RwSignal<Option<MatrixFile>>,
    /// Fires when the plan changes other than through its own controls, which must then be drawn again.
    pub replaced: Trigger,
    refused: RwSignal<Option<Notice>>,
}

impl Portfolio {
    pub fn new(store: Store) -> Self {
        let (has_loans, has_history, replaced, refused): (_, RwSignal<bool>, _, _) = Default::default();
        let plan: RwSignal<Plan> = store.draft("portfolio");
        let data = Memo::new(move |_| has_history.get().then(|| plan.with(|plan| plan.history.data.clone())));
        let profile = engine::follow(move || data.get().map(Glance));
        let portfolio =
            Self { plan, has_loans, has_history, profile, matrix_file: RwSignal::new(None), replaced, refused };
        Effect::new(move || {
            if let Some(Ok(profile)) = &*profile.read()
                && plan.with_untracked(|plan| plan.history.predictors.is_none())
            {
                portfolio.replace(|plan| plan.history.guess(&mut plan.migration, profile));
            }
        });
        portfolio
    }

    pub fn get() -> Self {
        expect_context()
    }

    fn replace(self, change: impl FnOnce(&mut Plan)) {
        self.plan.update(change);
        self.replaced.notify();
    }

    /// A file chosen again has usually just been corrected, and keeps its choices.
    fn open_loans(self, named: Named, file: u32) {
        self.replace(|plan| {
            if plan.loans_file != named {
                (plan.loans_file, plan.loans) = (named, Loans::default());
                plan.topics.retain(|topic| !topic.is_about_loans());
            }
            (plan.loans.data.file, plan.loans.typed) = (file, None);
        });
        self.has_loans.set(true);
    }

    fn open_history(self, named: Named, file: u32) {
        self.has_history.set(true);
        self.replace(|plan| {
            if plan.history_file != named {
                (plan.history, plan.migration) = Default::default();
                plan.topics.retain(|topic| topic.is_about_loans());
                named.sample.into_iter().for_each(|lang| plan.adopt_sample_history(lang));
                plan.history_file = named;
            }
            plan.history.data.file = file;
        });
    }

    /// Takes a file from another section, with the model that scores it.
    pub fn open_scored(self, (name, data, scoring): (String, Data, Scoring)) {
        self.open_loans(Named { name, sample: None }, data.file);
        self.replace(|plan| (plan.loans.data.options, plan.loans.scoring) = (data.options, Some(scoring)));
        if !Route::current().section().contains(&Route::Capital) {
            Route::Capital.go();
        }
    }

    /// The sample has two files. The one that this screen does not show never replaces a user's own.
    fn open_sample(self, lang: Lang) {
        let for_history = matches!(Route::current(), Route::Survival | Route::Cox | Route::Hazard | Route::Migration);
        attempt(self.refused, async move {
            let files = engine::run(&SampleLender(lang)).await?;
            let [history, loans] = files.map(|bytes| engine::add_file(browser::blob(&bytes.0)));
            let (plan, named) = (self.plan.get_untracked(), |en, fr| Named {
                name: lang.pick::<&str>(en, fr).into(),
                sample: Some(lang),
            });
            let is_free = |file: &Named| file.name.is_empty() || file.sample.is_some();
            if for_history || (is_free(&plan.history_file) && plan.migration.pasted.is_none()) {
                self.open_history(named("Sample history (simulated)", "Historique d’exemple (simulé)"), history);
            }
            if !for_history || (is_free(&plan.loans_file) && plan.loans.typed.is_none()) {
                self.open_loans(named("Sample loans (simulated)", "Prêts d’exemple (simulés)"), loans);
            }
            Ok(())
        });
    }

    fn sample_button(self) -> AnyView {
        let lang = lang();
        button(lang.pick("Try a simulated sample", "Essayer un exemple simulé"), move || self.open_sample(lang))
    }

    pub fn loans_ready(self) -> bool {
        self.has_loans.get() || self.plan.with(|plan| plan.loans.typed.is_some())
    }

    fn mend_loans(self, fix: Fix) {
        self.replace(|plan| match fix {
            Fix::Unit(field, unit) => plan.loans.units.push((field, unit)),
            _ => fix.mend(&mut plan.loans.data.options),
        });
    }

    fn mend_history(self, fix: Fix) {
        self.replace(|Plan { history, .. }| match fix {
            Fix::Sound(values) => history.outcome.good = values,
            Fix::LeaveOut(names) => {
                history
                    .predictors
                    .iter_mut()
                    .chain([&mut history.economy])
                    .for_each(|own| own.retain(|name| !names.contains(name)));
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

    /// A screen, drawn again whenever its files change.
    fn screen(self, title: &str, content: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
        let content = ui::dynamic(move || {
            self.replaced.track();
            untrack(&content)
        });
        view! {
            <h1>{title.to_string()}</h1>
            {ui::outcome_of(self.refused)}
            {content}
        }
        .into_any()
    }

    /// The results of whatever the plan asks for now.
    fn results(self, subject: fn(&Plan) -> Option<Subject>) -> AnyView {
        let (lang, asked) = (lang(), Memo::new(move |_| self.plan.with(subject)));
        let apply = move |fix: Fix| match asked.get_untracked() {
            _ if fix == Fix::MigrateByCohorts => self.turn_to_cohorts(),
            _ if fix.is_about_migrations() => self.replace(|plan| plan.migration.mend(fix)),
            Some(Subject::Survival(..) | Subject::Migration(..)) => self.mend_history(fix),
            _ => self.mend_loans(fix),
        };
        let findings = engine::follow(move || asked.get().map(|subject| Show(subject, lang)));
        let show = move |findings| {
            asked.with_untracked(|asked| asked.as_ref().map(Topic::of)).into_iter().for_each(|topic| self.cover(topic));
            ui::findings(findings, apply)
        };
        ui::report(findings, move |notice| ui::refusal(notice, apply), show)
    }

    /// Buttons that download every loan with its results.
    fn downloads(self, ledger: fn(&Plan) -> Ledger) -> AnyView {
        if self.plan.read().loans.typed.is_some() {
            return ().into_any();
        }
        let (lang, refused) = (lang(), RwSignal::new(None));
        let save = move |format: FileFormat| {
            let ledger = self.plan.with_untracked(ledger);
            let name = self.plan.read_untracked().loans_file.name.clone();
            let name = format!("{} {}", browser::stem(&name), Route::current().name(lang));
            attempt(refused, async move {
                engine::run(&WriteLoans { ledger, format, lang })
                    .await
                    .map(|bytes| browser::download(&name, format.extension(), &bytes.0))
            });
        };
        view! {
            <div class="actions">
                {button(
                    lang.pick("Download every loan as Excel", "Télécharger tous les prêts en Excel"),
                    move || save(FileFormat::Xlsx),
                )} {button(lang.pick("Download as CSV", "Télécharger en CSV"), move || save(FileFormat::Csv))}
            </div>
            {ui::outcome_of(refused)}
        }
        .into_any()
    }
}
