//! Which view each address shows. A field kit links only its own three, which keeps it small.

mod build;
mod learn;
mod portfolio;
pub mod score;
mod study;

use leptos::prelude::*;

use crate::platform::route::Route;
use crate::state::store::Store;

/// The screens of one form of the app, and what sets up the state that they share.
#[derive(Clone, Copy)]
pub struct Screens {
    pub provide: fn(Store),
    pub show: fn(Route) -> AnyView,
}

pub const KIT: Screens = Screens { provide: drop, show: scoring };
pub const ALL: Screens = Screens { provide, show };

fn provide(store: Store) {
    provide_context(build::Build::new(store));
    provide_context(portfolio::Portfolio::new(store));
    provide_context(study::Studies::new());
    provide_context(learn::Learn::new(store));
}

fn scoring(route: Route) -> AnyView {
    match route {
        Route::Batch => score::batch::screen(),
        Route::History => score::history::screen(),
        _ => score::applicant::screen(),
    }
}

fn show(route: Route) -> AnyView {
    match route {
        Route::Data => build::data::screen(),
        Route::Prepare => build::prepare::screen(),
        Route::Explore => build::explore::screen(),
        Route::Screening => build::screening::screen(),
        Route::Bins => build::bins::screen(),
        Route::Variables => build::variables::screen(),
        Route::Model => build::model::screen(),
        Route::Validation => build::validation::screen(),
        Route::Compare => build::compare::screen(),
        Route::Grades => build::grades::screen(),
        Route::Report => study::report::screen(),
        Route::Applicant | Route::Batch | Route::History => scoring(route),
        Route::Library => score::library::screen(),
        Route::Editor => score::editor::screen(),
        Route::Capital => portfolio::capital::capital(),
        Route::Pricing => portfolio::capital::pricing(),
        Route::Losses => portfolio::capital::losses(),
        Route::Stress => portfolio::capital::stress(),
        Route::Survival => portfolio::lifetime::survival(),
        Route::Cox => portfolio::lifetime::cox(),
        Route::Hazard => portfolio::lifetime::hazard(),
        Route::Migration => portfolio::migration::screen(),
        Route::Ecl => portfolio::ecl::screen(),
        Route::Learn => learn::screen(),
    }
}
