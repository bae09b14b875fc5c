//! The tests of each variable and of the whole model.

use std::sync::Arc;

use ardoise_engine::fit::{Fitted, Question};
use leptos::prelude::*;

use super::analysis::AnalysisTable;
use crate::ui::help::Topic;
use crate::ui::help::effects::{LIKELIHOOD_RATIO, PATTERNS, PROFILE, RANK_MEASURES};
use crate::ui::help::fit::{AUC, CRITERIA, GINI_KS, HOSMER_LEMESHOW, OVERALL, R_SQUARED, WALD};
use crate::ui::help::method::{PAIRS, VIF};
use crate::ui::{fold, lang, table};

/// Significance, fit and criteria.
#[component]
pub fn TestsTab(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let further = |key, title, question: Question, topic: Topic| {
        let fitted = fitted.clone();
        fold(key, title, move || view! { <AnalysisTable fitted=fitted.clone() question=question.clone() topic /> })
    };
    let by_likelihood = lang.pick(
        "Likelihood-ratio tests: each variable with all its terms",
        "Rapports de vraisemblance : chaque variable avec tous ses termes",
    );
    let by_profile = lang.pick("Intervals by profile likelihood", "Intervalles par la vraisemblance profilée");
    view! {
        {table(report.effects_grid(lang), &[&WALD, &VIF])}
        {further("likelihood_ratios", by_likelihood, Question::LikelihoodRatios, &LIKELIHOOD_RATIO)}
        {further("profile", by_profile, Question::Profile, &PROFILE)}
        <div class="measures">
            <div class="stack">
                {table(report.tests_grid(lang), &[&OVERALL, &HOSMER_LEMESHOW, &PATTERNS])}
                {table(report.groups_grid(lang), &[&HOSMER_LEMESHOW])}
            </div>
            {table(report.criteria_grid(lang), &[&CRITERIA, &R_SQUARED, &AUC, &GINI_KS, &PAIRS, &RANK_MEASURES])}
        </div>
    }
}
