//! The answers that take more fits, asked for only once they are to be shown.

use std::sync::Arc;

use ardoise_engine::fit::{Analyse, Analysis, Fitted, Question};
use leptos::prelude::*;

use crate::platform::engine;
use crate::screens::build::parts::show;
use crate::state::build::Build;
use crate::ui::help::Topic;
use crate::ui::{self, dynamic, lang, note, table};

/// Asks a question of the present fit, and shows what `view` makes of the answer.
pub fn answered<V: IntoAny>(question: Question, view: impl Fn(Analysis) -> V + Send + Sync + 'static) -> AnyView {
    let build = Build::get();
    let lang = lang();
    let ask = move |fit| Analyse { fit, questions: vec![question.clone()] };
    let analysis = engine::follow(move || untrack(|| build.request()).map(&ask));
    let waiting = move || {
        let note = note(lang.pick("Calculating…", "Calcul en cours…"));
        analysis.read().is_none().then(|| view! { <div class="calculating">{note}</div> })
    };
    (dynamic(waiting), show(analysis, view)).into_any()
}

/// The answer to a question that has a table.
#[component]
pub fn AnalysisTable(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
    /// What to ask of it.
    question: Question,
    /// What explains the table.
    topic: Topic,
) -> impl IntoView {
    let lang = lang();
    answered(question, move |analysis| {
        let report = &fitted.report;
        let warnings = (!analysis.warnings.is_empty()).then(|| ui::plain_warnings(&analysis.warnings));
        let findings = Some(analysis.trimming_sentences(report, lang)).filter(|sentences| !sentences.is_empty());
        let tables = analysis.grids(report, lang).into_iter().map(|grid| table(grid, &[topic]));
        (warnings, findings.map(ui::sentences), tables.collect_view())
    })
}
