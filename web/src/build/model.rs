//! Step 3: the fitted model, verdict first.

use std::sync::Arc;

use ardoise_credit::sheet::ModelSheet;
use ardoise_credit::{Model, Scorer};
use ardoise_engine::fit::{Fitted, Report, Verdict};
use ardoise_text::{Explain, Text, tr};
use leptos::prelude::*;

use super::{Build, Loaded, outcome, plots, threshold};
use crate::chart::chart;
use crate::help::fit::{AUC, CRITERIA, ESTIMATE, GINI_KS, HOSMER_LEMESHOW, ODDS_RATIO, OVERALL, R_SQUARED, WALD};
use crate::route::Route;
use crate::score::{Desk, download_model};
use crate::ui::{self, button, dynamic, lang, note, panel, table, tile, verdict};

pub fn screen() -> AnyView {
    let build = Build::get();
    let has_outcome = Memo::new(move |_| build.recipe.with(|recipe| !recipe.outcome.bad.is_empty()));
    // A result is never left standing once its inputs have changed.
    Effect::new(move || {
        if build.loaded.with(Option::is_some) && has_outcome.get() && build.fitted().is_none() {
            build.recipe.track();
            build.fit();
        }
    });
    build.with_portfolio(move |loaded| {
        let lang = lang();
        dynamic(move || match build.fitted() {
            Some(Ok(fitted)) => untrack(|| results(build, &loaded, fitted)),
            None if has_outcome.get() => view! { <h1>{lang.pick("Fitting the model…", "Estimation du modèle…")}</h1> }.into_any(),
            _ => view! { <h1>{lang.pick("No model yet", "Pas encore de modèle")}</h1>{outcome::panel(build, loaded.clone())} }.into_any(),
        })
    })
}

fn results(build: Build, loaded: &Loaded, fitted: Arc<Fitted>) -> AnyView {
    let (lang, report) = (lang(), &fitted.report);
    let outcome = build.recipe.get_untracked().outcome;
    let (file, column, bad) = (&loaded.source.name, lang.quote(&outcome.column), lang.quote_all(&outcome.bad));
    let simulated = if loaded.source.simulated { lang.pick(" (simulated)", " (simulé)") } else { "" };
    let own = fitted.clone();
    view! {
        <div>
            <h1>{report.title(lang)}</h1>
            {note(&tr!(lang, "{file}{simulated} · default is {bad} in {column}", "{file}{simulated} · le défaut est {bad} dans {column}"))}
        </div>
        {tiles(report)}
        <p class="lead">{report.summary(lang)}</p>
        {ui::warnings(&report.warnings, move |fix| build.apply(fix))}
        {actions(loaded, &fitted)}
        {table(report.coefficients_grid(lang), &[&ESTIMATE, &WALD, &ODDS_RATIO])}
        {threshold::explorer(fitted.curves.clone(), report.auc)}
        <div class="pair">
            {chart(&[&ODDS_RATIO], move || plots::odds_ratios(&own.report, lang))}
            {table(report.effects_grid(lang), &[&WALD])}
        </div>
        {equation(report)}
        <div class="pair">
            <div class="stack">
                {table(report.tests_grid(lang), &[&OVERALL, &HOSMER_LEMESHOW])}
                {table(report.groups_grid(lang), &[&HOSMER_LEMESHOW])}
            </div>
            {table(report.criteria_grid(lang), &[&CRITERIA, &R_SQUARED, &AUC, &GINI_KS])}
        </div>
    }
    .into_any()
}

fn actions(loaded: &Loaded, fitted: &Fitted) -> AnyView {
    let (lang, desk, source) = (lang(), Desk::get(), &loaded.source);
    let stem = source.name.rsplit_once('.').map_or(source.name.as_str(), |(stem, _)| stem);
    let name = Text::both(|lang| {
        format!("{stem}{}", if source.simulated { lang.pick(" (simulated)", " (simulé)") } else { "" })
    });
    let model = Model { name, ..fitted.model.clone() };
    if let Err(invalid) = Scorer::new(&model) {
        return ui::caution(invalid.explain(lang));
    }
    let model = StoredValue::new(model);
    let go = move |route: Route| {
        desk.adopt(&model.read_value());
        route.go();
    };
    view! {
        <div class="actions">
            {ui::primary(lang.pick("Score applicants", "Noter des demandeurs"), move || go(Route::Applicant))}
            {button(lang.pick("Save model", "Enregistrer le modèle"), move || {
                desk.adopt(&model.read_value());
                download_model(&model.read_value(), lang);
            })}
            {button(lang.pick("Set its name and scale", "Régler son nom et sa grille"), move || desk.edit(ModelSheet::of(&model.read_value(), lang), lang))}
            {button(lang.pick("Hand it out", "Le diffuser"), move || go(Route::Library))}
        </div>
    }
    .into_any()
}

fn tiles(report: &Report) -> AnyView {
    let lang = lang();
    let word = |Verdict(tone, word)| verdict(tone, word);
    let p_value =
        |test: Option<ardoise_engine::ChiSquare>| test.map_or("—".into(), |test| lang.p_value(test.p_value));
    let interval = report.auc_interval.map(|ends| {
        let [low, high] = ends.map(|end| lang.fixed(end, 3));
        view! { <span>{tr!(lang, "{low} to {high}", "{low} à {high}")}</span> }
    });
    let (overall, calibration) = (report.tests.likelihood_ratio, report.tests.hosmer_lemeshow);
    let significance = Verdict::of_significance(overall.map(|test| test.p_value), lang);
    view! {
        <div class="tiles">
            {tile("AUC", lang.fixed(report.auc, 3), (word(Verdict::of_auc(report.auc, lang)), interval).into_any(), &[&AUC])}
            {tile("Gini", lang.fixed(report.gini, 3), format!("KS {}", lang.fixed(report.ks, 3)).into_any(), &[&GINI_KS])}
            {tile(lang.pick("Likelihood ratio", "Rapport de vraisemblance"), p_value(overall), word(significance), &[&OVERALL])}
            {tile("Hosmer-Lemeshow", p_value(calibration), word(Verdict::of_calibration(calibration, lang)), &[&HOSMER_LEMESHOW])}
        </div>
    }
    .into_any()
}

fn equation(report: &Report) -> AnyView {
    let lang = lang();
    let pieces = report.equation(lang).into_iter().map(|piece| view! { <span>{piece}</span>" " }).collect_view();
    let content = view! { <div class="formula"><p>"PD = 1 / (1 + e"<sup>"−S"</sup>")"</p><p>{pieces}</p></div> };
    panel(lang.pick("Equation", "Équation"), &[&ESTIMATE], content)
}
