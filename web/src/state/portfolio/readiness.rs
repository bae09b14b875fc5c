//! Whether the plan says enough for each kind of result.

use ardoise_engine::portfolio::ecl::Source;
use ardoise_engine::portfolio::{Field, Plan};
use leptos::prelude::*;

use super::Portfolio;
use crate::platform::route::Route;

/// Whether a loan is being typed, and is not yet worth a refusal.
pub fn is_loan_unfinished(plan: &Plan) -> bool {
    plan.loans.typed.as_ref().is_some_and(|cells| {
        [Field::Drawn, Field::Pd].iter().any(|field| cells.iter().all(|(filled, _)| filled != field))
    })
}

/// Whether the plan says enough to place each row in time.
pub fn is_timed(plan: &Plan) -> bool {
    let history = &plan.history;
    !history.outcome.bad.is_empty() && (history.stop.is_some() || (history.id.is_some() && history.period.is_some()))
}

/// Whether a survival model has any variable.
pub fn has_variables(plan: &Plan) -> bool {
    plan.history.predictors.as_ref().is_some_and(|names| !names.is_empty())
}

/// Whether the plan says enough to make a matrix, if it has a history.
pub fn has_matrix(plan: &Plan) -> bool {
    let history = &plan.history;
    let migration = &plan.migration;
    let has_default = migration.bad.is_some() || !history.outcome.bad.is_empty();
    let counted = history.id.is_some() && history.period.is_some() && !migration.state.is_empty() && has_default;
    migration.pasted.as_ref().map_or(counted, |text| !text.trim().is_empty())
}

impl Portfolio {
    /// The screen where the chosen term structure must first be set up, if it has not been.
    pub fn awaited(self) -> Option<Route> {
        let plan = self.plan.read();
        let read = self.has_history.get();
        let timed = read && is_timed(&plan);
        match plan.ecl.source {
            Source::Flat => None,
            Source::KaplanMeier => (!timed).then_some(Route::Survival),
            Source::Cox => (!timed || !has_variables(&plan)).then_some(Route::Cox),
            Source::Hazard => (!timed).then_some(Route::Hazard),
            Source::Migration => {
                (!has_matrix(&plan) || (!read && plan.migration.pasted.is_none())).then_some(Route::Migration)
            }
        }
    }
}
