//! Which view each address shows. A field kit links only its own three, which keeps it small.

mod build;
mod learn;
mod portfolio;
mod report;
pub mod score;
mod study;

use leptos::prelude::*;

use crate::platform::route::Route;
use crate::state::build::Build;
use crate::state::learn::Learn;
use crate::state::portfolio::Portfolio;
use crate::state::store::Store;
use crate::state::study::Studies;

/// The screens of one form of the app, and what sets up the state that they share.
#[derive(Clone, Copy)]
pub struct Screens {
    pub provide: fn(Store),
    pub show: fn(Route) -> AnyView,
}

pub const KIT: Screens = Screens { provide: drop, show: scoring };
pub const ALL: Screens = Screens { provide, show };

fn provide(store: Store) {
    provide_context(Build::new(store));
    provide_context(Portfolio::new(store));
    provide_context(Studies::new());
    provide_context(Learn::new(store));
}

fn scoring(route: Route) -> AnyView {
    match route {
        Route::Batch => score::batch::BatchScreen().into_any(),
        Route::History => score::history::HistoryScreen().into_any(),
        _ => score::applicant::ApplicantScreen().into_any(),
    }
}

fn show(route: Route) -> AnyView {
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
        Route::Applicant | Route::Batch | Route::History => scoring(route),
        Route::Library => score::library::LibraryScreen().into_any(),
        Route::Editor => score::editor::EditorScreen().into_any(),
        Route::Capital => portfolio::capital::CapitalScreen().into_any(),
        Route::Pricing => portfolio::capital::PricingScreen().into_any(),
        Route::Losses => portfolio::capital::LossesScreen().into_any(),
        Route::Stress => portfolio::capital::StressScreen().into_any(),
        Route::Survival => portfolio::lifetime::SurvivalScreen().into_any(),
        Route::Cox => portfolio::lifetime::CoxScreen().into_any(),
        Route::Hazard => portfolio::lifetime::HazardScreen().into_any(),
        Route::Migration => portfolio::migration::MigrationScreen().into_any(),
        Route::Ecl => portfolio::ecl::EclScreen().into_any(),
        Route::Learn => learn::LearnScreen().into_any(),
    }
}
