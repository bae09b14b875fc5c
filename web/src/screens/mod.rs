//! Which view each address shows. A field kit links only its own three, which keeps it small.

mod build;
mod handover;
mod learn;
mod office;
mod portfolio;
mod report;
pub mod score;
mod study;

use ardoise_engine::with_labels;
use leptos::prelude::*;
use web_sys::File;

use self::study::arrival::ArrivalNotice;
use self::study::bar::{self, StudyBar};
use self::study::keeping::AbsentFiles;
use self::study::undone::UndoNotice;
use crate::platform::route::Route;
use crate::state::build::Build;
use crate::state::desk::Desk;
use crate::state::intake::Intake;
use crate::state::learn::Learn;
use crate::state::office::Office;
use crate::state::portfolio::Portfolio;
use crate::state::study::{OpenStudy, StudyFiles};
use crate::ui::{Labeller, Opener, dynamic, lang};

/// Takes a file of data that was dropped outside any control.
type TakeStray = Box<dyn Fn(File)>;

/// The screens of one form of the app, and what the shell asks of that form.
#[derive(Clone, Copy)]
pub struct Screens {
    /// Sets up the state that the screens share.
    pub provide: fn(Desk, Intake) -> TakeStray,
    pub show: fn(Route) -> AnyView,
    /// What the header says of the open study.
    pub study_bar: fn(Route) -> AnyView,
    /// Whether the user has made a choice on a screen.
    pub is_touched: fn(Route) -> bool,
}

pub const KIT: Screens =
    Screens { provide: provide_kit, show: scoring, study_bar: |_| ().into_any(), is_touched: |_| false };

pub const ALL: Screens = Screens {
    provide,
    show,
    study_bar: |route| view! { <StudyBar route /> }.into_any(),
    is_touched: |route| OpenStudy::get().choices.is_touched(route),
};

fn provide_kit(_: Desk, intake: Intake) -> TakeStray {
    provide_context(Opener::new(move |kind, file| intake.open_in_kit(kind, file)));
    Box::new(move |file| intake.refuse_stray(&file))
}

fn provide(desk: Desk, intake: Intake) -> TakeStray {
    let study = OpenStudy::new(desk.store);
    let build = Build::new(study);
    let study_files = StudyFiles::new(study);
    provide_context(study);
    provide_context(build);
    provide_context(study_files);
    provide_context(Portfolio::new(study));
    provide_context(Learn::new(desk.store));
    let head_office = Office::new(desk, study);
    provide_context(head_office);
    office::listen_for_drops(head_office.inbox);
    provide_context(Opener::new(move |kind, file| intake.open(kind, file, study_files, head_office.inbox)));
    crate::state::handover::follow(build, desk);
    bar::listen_for_undo(study);
    window_event_listener(leptos::ev::hashchange, move |_| {
        build.forget_arrival();
        study.travelled.set(None);
    });
    Box::new(move |file| match Route::current() {
        Route::Data => build.open(file.name(), file.into()),
        _ => intake.refuse_stray(&file),
    })
}

/// A screen, under what the user must know of the study. Its controls are built again when the study is replaced.
fn show(route: Route) -> AnyView {
    let study = OpenStudy::get();
    let screen = dynamic(move || {
        if bar::shows_the_study(route) {
            study.replacements.track();
        }
        if route.section()[0] == Route::Data {
            provide_labeller();
        }
        untrack(|| screen(route))
    });
    view! { <ArrivalNotice /><UndoNotice /><AbsentFiles route /><office::GrantedOnly route />{screen} }.into_any()
}

fn provide_labeller() {
    let codebook = Build::get().codebook();
    let lang = lang();
    provide_context(Labeller(Callback::new(move |text: String| with_labels(&text, &codebook.read(), lang))));
}

fn scoring(route: Route) -> AnyView {
    match route {
        Route::Batch => score::batch::BatchScreen().into_any(),
        Route::History => score::history::HistoryScreen().into_any(),
        _ => score::applicant::ApplicantScreen().into_any(),
    }
}

fn screen(route: Route) -> AnyView {
    let with_model = |screen: fn() -> AnyView| view! { <handover::WithStudyModel screen /> }.into_any();
    match route {
        Route::Data => build::data::DataScreen().into_any(),
        Route::Prepare => build::prepare::PrepareScreen().into_any(),
        Route::Explore => build::explore::ExploreScreen().into_any(),
        Route::Screening => build::screening::ScreeningScreen().into_any(),
        Route::Bins => build::bins::BinsScreen().into_any(),
        Route::Variables => build::variables::VariablesScreen().into_any(),
        Route::Model => build::model::ModelScreen().into_any(),
        Route::Validation => build::validation::ValidationScreen().into_any(),
        Route::Compare => build::compare::CompareScreen().into_any(),
        Route::Grades => build::grades::GradesScreen().into_any(),
        Route::Report => report::ReportScreen().into_any(),
        Route::Applicant => with_model(|| scoring(Route::Applicant)),
        Route::Batch => with_model(|| scoring(Route::Batch)),
        Route::History => scoring(route),
        Route::Library => with_model(|| score::library::LibraryScreen().into_any()),
        Route::Editor => score::editor::EditorScreen().into_any(),
        Route::Office => office::OfficeScreen().into_any(),
        Route::Capital => portfolio::capital::CapitalScreen().into_any(),
        Route::Pricing => portfolio::capital::PricingScreen().into_any(),
        Route::Losses => portfolio::capital::LossesScreen().into_any(),
        Route::Stress => portfolio::capital::StressScreen().into_any(),
        Route::Survival => portfolio::lifetime::SurvivalScreen().into_any(),
        Route::Cox => portfolio::lifetime::CoxScreen().into_any(),
        Route::Hazard => portfolio::lifetime::HazardScreen().into_any(),
        Route::Migration => portfolio::migration::MigrationScreen().into_any(),
        Route::Ecl => portfolio::ecl::EclScreen().into_any(),
        Route::Studies => study::list::StudiesScreen().into_any(),
        Route::Learn => learn::LearnScreen().into_any(),
    }
}
