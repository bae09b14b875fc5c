//! The last step: the report, the study file and the exports.

mod downloads;
mod preview;
mod shape;

use ardoise_engine::study::{Replay, Results, Study, WriteUp};
use ardoise_report::Document;
use leptos::prelude::*;

use self::downloads::Downloads;
use self::preview::Preview;
use self::shape::Shape;
use super::build::chooser::{Invitation, Unread};
use super::build::parts::show;
use super::score::export::Exports;
use super::study::file::{MissingFile, StudyPanel};
use crate::platform::engine;
use crate::state::study::{self, OpenStudy, StudyFiles};
use crate::ui::{self, dynamic, lang, note};

/// The report of the present work, or what it still lacks.
#[component]
pub fn ReportScreen() -> impl IntoView {
    let study_files = StudyFiles::get();
    let lang = lang();
    on_cleanup(move || study_files.refused.set(None));
    // No result depends on how the report is shaped, so a change of shape leaves this screen standing.
    let study = Memo::new(move |_| study_files.study().map(|study| Study { write_up: WriteUp::default(), ..study }));
    let body = move || match (study_files.opening.get(), study.get()) {
        (Some(opening), _) => view! { <MissingFile opening /> }.into_any(),
        (None, Some(study)) => view! { <Unread /><Contents study /> }.into_any(),
        (None, None) => view! { <Invitation /> }.into_any(),
    };
    view! {
        <h1>{lang.pick("Report and exports", "Rapport et exports")}</h1>
        {ui::outcome_of(study_files.refused)}
        {dynamic(body)}
    }
}

/// The report, the exports and the study file.
#[component]
fn Contents(
    /// Every choice as it stands.
    mut study: Study,
) -> impl IntoView {
    let study_files = StudyFiles::get();
    let lang = lang();
    let numbers = study.numbers();
    let differences =
        study_files.differences.get_untracked().into_iter().filter(|(number, _)| numbers.contains(number));
    let differences: Vec<_> = differences.map(|(_, warning)| warning).collect();
    let warnings = ui::plain_warnings(&differences);
    let study = study::reportable(study);
    let request = Replay(study.clone(), lang);
    let results = engine::follow(move || Some(request.clone()));
    let waiting =
        move || results.read().is_none().then(|| note(lang.pick("Writing the report…", "Rédaction du rapport…")));
    let report = show(results, move |mut results: Results| {
        results.warnings.splice(..0, differences.clone());
        let exports = results.modelling.as_ref().map(|modelling| view! { <Exports model=modelling.model.clone() /> });
        view! { <Paper study=study.clone() results />{exports} }
    });
    view! { {warnings}{dynamic(waiting)}{report}<StudyPanel /> }
}

/// The report as it will be, beside the choices that shape it and the ways to take it away.
#[component]
fn Paper(
    /// The choices that gave the results.
    study: Study,
    /// All that the report may say.
    results: Results,
) -> impl IntoView {
    let choices = OpenStudy::get().choices;
    let lang = lang();
    let name = study.name().get(lang).to_string();
    let write_up = Memo::new(move |_| choices.write_up.get());
    let document =
        Memo::new(move |_| Document::new(&Study { write_up: write_up.get(), ..study.clone() }, &results, lang));
    view! {
        <div class="paper">
            <Downloads document />
            <Shape document name />
            <Preview document />
        </div>
    }
}
