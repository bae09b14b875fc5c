//! The tests of each variable and of the whole model.

use std::sync::Arc;

use ardoise_engine::fit::Fitted;
use leptos::prelude::*;

use crate::ui::help::fit::{AUC, CRITERIA, GINI_KS, HOSMER_LEMESHOW, OVERALL, R_SQUARED, WALD};
use crate::ui::help::method::{PAIRS, VIF};
use crate::ui::{lang, table};

/// Significance, fit and criteria.
#[component]
pub fn TestsTab(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    view! {
        {table(report.effects_grid(lang), &[&WALD, &VIF])}
        <div class="pair">
            <div class="stack">
                {table(report.tests_grid(lang), &[&OVERALL, &HOSMER_LEMESHOW])}
                {table(report.groups_grid(lang), &[&HOSMER_LEMESHOW])}
            </div>
            {table(report.criteria_grid(lang), &[&CRITERIA, &R_SQUARED, &AUC, &GINI_KS, &PAIRS])}
        </div>
    }
}
