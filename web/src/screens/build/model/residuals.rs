//! The rows that the model fits worst, and those that weigh most on it.

use ardoise_engine::fit::{Diagnose, Influential, Question};
use leptos::prelude::*;

use super::analysis::AnalysisTable;
use crate::platform::engine;
use crate::screens::build::parts::show;
use crate::state::build::Build;
use crate::ui::help::effects::TRIMMING;
use crate::ui::help::method::INFLUENCE;
use crate::ui::{fold, lang, table};

/// The residuals and the influential rows.
#[component]
pub fn ResidualsTab() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let title =
        lang.pick("Fit again without the most influential loans", "Réestimer sans les prêts les plus influents");
    let trimmed = fold("trimming", title, move || {
        let fitted = build.fitted()?.ok()?;
        Some(view! { <AnalysisTable fitted question=Question::Trimming topic=&TRIMMING /> })
    });
    let rows = show(engine::follow(move || untrack(|| build.request()).map(Diagnose)), move |rows| {
        table(Influential::grid(&rows, lang), &[&INFLUENCE])
    });
    (trimmed, rows)
}
