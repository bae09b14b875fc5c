//! The last step: the report, the study file and the exports.

use std::sync::Arc;

use ardoise_engine::download::WriteBook;
use ardoise_engine::study::{Replay, Results, Study};
use ardoise_report::Document;
use leptos::prelude::*;

use super::build::chooser::{Invitation, Unread};
use super::build::parts::show;
use super::score::export::Exports;
use super::study::file::{MissingFile, StudyPanel};
use crate::platform::background::attempt;
use crate::platform::{browser, engine};
use crate::state::study::{self, Studies};
use crate::ui::{self, button, chart, dynamic, lang, note, primary};

/// The report of the present work, or what it still lacks.
#[component]
pub fn ReportScreen() -> impl IntoView {
    let studies = Studies::get();
    let lang = lang();
    on_cleanup(move || studies.refused.set(None));
    let study = Memo::new(move |_| studies.study());
    let body = move || match (studies.opening.get(), study.get()) {
        (Some(opening), _) => view! { <MissingFile opening /> }.into_any(),
        (None, Some(study)) => view! { <Unread /><Contents study /> }.into_any(),
        (None, None) => view! { <Invitation /> }.into_any(),
    };
    view! {
        <h1>{lang.pick("Report and exports", "Rapport et exports")}</h1>
        {ui::outcome_of(studies.refused)}
        {dynamic(body)}
    }
}

/// The report, the exports and the study file.
#[component]
fn Contents(
    /// Every choice as it stands.
    mut study: Study,
) -> impl IntoView {
    let studies = Studies::get();
    let lang = lang();
    let numbers = study.numbers();
    let differences = studies.differences.get_untracked().into_iter().filter(|(number, _)| numbers.contains(number));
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
        view! { <Overview document=Document::new(&study, &results, lang) />{exports} }
    });
    view! { {warnings}{dynamic(waiting)}{report}<StudyPanel /> }
}

/// The report's summary and contents, and the ways to take it away.
#[component]
fn Overview(
    /// The whole report.
    document: Document,
) -> impl IntoView {
    let lang = lang();
    let refused = RwSignal::new(None);
    let copied = RwSignal::new(false);
    let summary = document.summary.iter().map(|text| view! { <p>{text.clone()}</p> }).collect_view();
    let sections = document.sections().map(|title| view! { <li>{title.to_string()}</li> }).collect_view();
    let title = document.title.clone();
    let document = StoredValue::new(Arc::new(document));
    let name = move || format!("{} {}", lang.pick("report", "rapport"), document.read_value().title);
    let download = move || browser::download(&name(), "html", document.read_value().html().as_bytes());
    // Word drops a drawing that is pasted as SVG.
    let copy = move || {
        let html = document.read_value().html_with(&chart::image);
        copied.set(browser::copy(vec![("text/html", html)]));
    };
    let tables = move || {
        let name = name();
        let task = WriteBook(document.read_value().sheets());
        attempt(
            refused,
            async move { engine::run(&task).await.map(|bytes| browser::download(&name, "xlsx", &bytes.0)) },
        );
    };
    let content = view! {
        {summary}
        <ol class="contents">{sections}</ol>
        <div class="actions">
            {primary(lang.pick("Download the report", "Télécharger le rapport"), download)}
            {button(lang.pick("Copy it for Word", "Le copier pour Word"), copy)}
            {button(lang.pick("Its tables in Excel", "Ses tableaux en Excel"), tables)}
            <span role="status">{move || copied.get().then(|| lang.pick("Copied", "Copié"))}</span>
        </div>
        {ui::outcome_of(refused)}
    };
    view! { <div class="card">{ui::panel(&title, &[], content)}</div> }
}
