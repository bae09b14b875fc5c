//! The last step: the report, the study file and the exports.

use std::sync::Arc;

use ardoise_engine::download::WriteBook;
use ardoise_engine::work::{Replay, Results, Work};
use ardoise_report::Document;
use leptos::prelude::*;

use super::Studies;
use crate::platform::{browser, engine};
use crate::screens::build::data;
use crate::screens::score;
use crate::ui::{self, attempt, button, chart, dynamic, lang, note, primary};

pub fn screen() -> AnyView {
    let (studies, lang) = (Studies::get(), lang());
    on_cleanup(move || studies.refused.set(None));
    let work = Memo::new(move |_| studies.work());
    let body = move || match (studies.opening.get(), work.get()) {
        (Some(opening), _) => untrack(|| studies.request(opening)),
        (None, Some(work)) => untrack(|| (data::unread(studies.build), contents(studies, work)).into_any()),
        (None, None) => untrack(|| data::invitation(studies.build)),
    };
    view! {
        <h1>{lang.pick("Report and exports", "Rapport et exports")}</h1>
        {ui::outcome_of(studies.refused)}
        {dynamic(body)}
    }
    .into_any()
}

fn contents(studies: Studies, mut work: Work) -> AnyView {
    let (lang, numbers) = (lang(), work.numbers());
    let differences = studies.differences.get_untracked().into_iter().filter(|(number, _)| numbers.contains(number));
    let differences: Vec<_> = differences.map(|(_, warning)| warning).collect();
    let warnings = ui::plain_warnings(&differences);
    // A portfolio that has no outcome yet must not hold up the other results.
    if work.plan.is_some() {
        work.fit.take_if(|fit| fit.recipe.outcome.bad.is_empty());
        let modelled = work.fit.is_some();
        work.files.retain(|file| modelled || !file.role.serves_the_model());
    }
    let request = Replay(work.clone(), lang);
    let results = engine::follow(move || Some(request.clone()));
    let waiting =
        move || results.read().is_none().then(|| note(lang.pick("Writing the report…", "Rédaction du rapport…")));
    let report = studies.build.show(results, move |mut results: Results| {
        results.warnings.splice(..0, differences.clone());
        let exports = results.modelling.as_ref().map(|own| score::export::panel(own.model.clone()));
        (overview(Document::new(&work, &results, lang)), exports).into_any()
    });
    (warnings, dynamic(waiting), report, studies.panel()).into_any()
}

fn overview(document: Document) -> AnyView {
    let (lang, refused, copied) = (lang(), RwSignal::new(None), RwSignal::new(false));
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
        let (name, task) = (name(), WriteBook(document.read_value().sheets()));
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
    view! { <div class="card">{ui::panel(&title, &[], content)}</div> }.into_any()
}
