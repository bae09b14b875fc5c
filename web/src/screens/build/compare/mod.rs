//! Challengers against the study's model, on the same new loans.

mod details;
mod matrices;
mod settings;
mod tuning;

use std::sync::Arc;

use ardoise_engine::challenge::{Contest, Examine, ModelKind, Standings};
use ardoise_report::plots::challengers;
use leptos::prelude::*;

use self::details::Details;
use self::matrices::MatricesPanel;
use self::settings::Settings;
use super::gates::WithOutcome;
use super::method::MethodPanel;
use super::parts::{FitRefusal, show};
use super::verdict::VerdictText;
use crate::platform::engine;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::validation::{DELONG, NEW_LOANS};
use crate::ui::{self, lang, note, select, table};

/// Sets other kinds of model against the study's.
#[component]
pub fn CompareScreen() -> impl IntoView {
    Build::get().keep_fitted();
    view! { <WithOutcome let:loaded><Workspace loaded /></WithOutcome> }
}

/// The settings, the method, and the comparison.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let judged = build.judged();
    // The verdict comes first, since the contest may take long. A user who stops the one does not want the other.
    let is_due = Memo::new(move |_| judged.read().as_ref().is_some_and(|judged| !judged.was_stopped()));
    let request = Memo::new(move |_| build.request().filter(|_| is_due.get()).map(Contest));
    let standings = engine::follow(move || request.get());
    Effect::new(move || _ = matches!(*standings.read(), Some(Ok(_))).then(|| build.note_compared()));
    view! {
        <h1>{lang.pick("Challenger models", "Autres modèles")}</h1>
        <FitRefusal />
        <VerdictText judged with_figures=true />
        <MethodPanel loaded=loaded.clone() />
        <Settings columns=loaded.profile.columns.len() />
        {show(standings, move |standings| view! { <Ranking standings /> })}
    }
}

/// The models side by side, then the chosen challenger.
#[component]
fn Ranking(
    /// Every model, with its figures.
    standings: Standings,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let plot = challengers::curves(&standings, lang);
    let kinds: Vec<ModelKind> = standings.models.iter().skip(1).map(|standing| standing.kind).collect();
    let usual = kinds.iter().copied().find(|&kind| kind == ModelKind::Tree).or(kinds.first().copied());
    let opening = view! {
        <p class="lead">{standings.summary(lang)}</p>
        <div class="panel">
            {table(standings.grid(lang), &[&NEW_LOANS, &DELONG])}
            {note(&standings.basis.explain(lang))}
            {standings.plain.as_ref().map(|plain| note(&ui::labelled(&plain.explain(lang))))}
        </div>
        {ui::warnings(&standings.warnings, move |fix| build.apply(fix))}
        {chart(&[], move || plot.clone())}
        <MatricesPanel />
    };
    let chosen = Memo::new(move |_| build.judging.read().challenger_in(&standings).or(usual));
    let picker = chosen.get_untracked().map(|kind| {
        let names = kinds.iter().map(|&kind| (kind, kind.label(lang)));
        let choose = move |kind| build.judging.write().looked_at = Some(kind);
        view! { <div class="picker">{select(lang.pick("Look at", "Examiner"), names, &kind, choose)}</div> }
    });
    let request = Memo::new(move |_| Some(Examine { fit: untrack(|| build.request())?, kind: chosen.get()? }));
    let details = show(engine::follow(move || request.get()), move |examined| {
        chosen.get().map(|kind| view! { <Details kind examined /> })
    });
    (opening, picker, details)
}
