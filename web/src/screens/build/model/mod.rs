//! The fitted model, verdict first.

mod effects;
mod residuals;
mod significance;

use std::sync::Arc;

use ardoise_engine::fit::{Fitted, Judgement, Trial, Verdict};
use ardoise_engine::validate::Basis;
use ardoise_report::plots::fit as plots;
use ardoise_text::tr;
use leptos::prelude::*;

use self::effects::EffectsTab;
use self::residuals::ResidualsTab;
use self::significance::TestsTab;
use super::gates::WithOutcome;
use super::method::MethodPanel;
use super::parts::{FitButton, ScaleWarning};
use super::threshold::ThresholdExplorer;
use super::verdict::VerdictText;
use crate::screens::score::model::ModelActions;
use crate::state::build::Build;
use crate::state::build::judging::Judged;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::fit::{AUC, ESTIMATE, GINI_KS, HOSMER_LEMESHOW, ODDS_RATIO, OVERALL, WALD};
use crate::ui::help::method::{POINTS, SELECTION};
use crate::ui::help::validation::NEW_LOANS;
use crate::ui::{self, dynamic, lang, note, panel, table, tile, verdict};

/// The fit of the present choices, made again whenever they change.
#[component]
pub fn ModelScreen() -> impl IntoView {
    let build = Build::get();
    build.keep_fitted();
    view! { <WithOutcome let:loaded><Workspace loaded /></WithOutcome> }
}

/// The verdict, the method, then the details.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let method = view! { <MethodPanel loaded=loaded.clone() /> };
    let file = loaded.source.name.clone();
    let verdict = move || match build.fitted() {
        Some(Ok(fitted)) => view! { <Headline loaded=loaded.clone() fitted /> }.into_any(),
        None => view! { <h1>{lang.pick("Fitting the model…", "Estimation du modèle…")}</h1> }.into_any(),
        Some(Err(_)) => view! {
            <h1>{lang.pick("No model yet", "Pas encore de modèle")}</h1>
            <FitButton />
        }
        .into_any(),
    };
    let details = move || build.fitted()?.ok().map(|fitted| view! { <Details fitted file=file.clone() /> });
    (dynamic(verdict), method, dynamic(details))
}

/// The main figures, what to make of them, and what to do next.
#[component]
fn Headline(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let report = &fitted.report;
    let outcome = build.recipe.get_untracked().outcome;
    let file = &loaded.source.name;
    let column = lang.quote(&outcome.column);
    let bad = lang.quote_all(&outcome.bad);
    let simulated = if loaded.source.simulated { lang.pick(" (simulated)", " (simulé)") } else { "" };
    let judged = build.judged();
    let tiled = fitted.clone();
    let figures = dynamic(move || view! { <Tiles fitted=tiled.clone() judged=judged.get() /> });
    let verdict = view! { <VerdictText judged /> }.into_any();
    let warnings = ui::warnings(&report.warnings, move |fix| build.apply(fix));
    // Figures that the data put in doubt must not be read first.
    let parts = if report.is_doubtful() { [verdict, warnings, figures] } else { [figures, verdict, warnings] };
    let origin = tr!(
        lang,
        "{file}{simulated} · default is {bad} in {column}",
        "{file}{simulated} · le défaut est {bad} dans {column}"
    );
    view! {
        <div>
            <h1>{report.title(lang)}</h1>
            {note(&origin)}
        </div>
        {parts}
        <ScaleWarning />
        {dynamic(move || build.model().map(|model| view! { <ModelActions model /> }))}
    }
}

/// The scorecard and the coefficients at once, and the rest a frame later.
#[component]
fn Details(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
    /// The portfolio's name, for the scripts.
    file: String,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let card = report.scorecard.then(|| {
        view! {
            <div class="pair">
                <Scorecard fitted=fitted.clone() />
                <ChoicesMade fitted=fitted.clone() />
            </div>
        }
    });
    let coefficients = table(report.coefficients_grid(lang), &[&ESTIMATE, &WALD, &ODDS_RATIO]);
    let rest = move || {
        let explorer = view! { <ThresholdExplorer curves=fitted.curves.clone() auc=fitted.report.auc /> };
        let fitted = fitted.clone();
        let file = file.clone();
        (explorer, ui::later(move || view! { <Depth fitted=fitted.clone() file=file.clone() /> }))
    };
    (card, coefficients, ui::later(rest))
}

/// What the engine decided on its own, if anything.
#[component]
fn ChoicesMade(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let choices = Some(fitted.report.choices_made(lang())).filter(|choices| !choices.is_empty())?;
    Some(panel(lang().pick("Choices made", "Choix effectués"), &[], ui::sentences(choices)))
}

/// The tests, the equation and the diagnostics.
#[component]
fn Depth(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
    /// The portfolio's name, for the scripts.
    file: String,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let steps = fitted.clone();
    let choices = (!report.scorecard).then(|| view! { <ChoicesMade fitted=fitted.clone() /> });
    let selection = (!report.selection.is_empty()).then(|| {
        (
            table(report.selection_grid(lang), &[&SELECTION]),
            chart(&[&SELECTION], move || plots::selection(&steps, lang)),
        )
    });
    view! {
        <EffectsTab fitted=fitted.clone() />
        {choices}
        {selection}
        <TestsTab fitted=fitted.clone() />
        {ui::fold("influence", lang.pick("Residuals and influential rows", "Résidus et lignes influentes"), ResidualsTab)}
        {fitted.script.as_ref().map(|script| view! { <Scripts r=script.r(&file) python=script.python(&file) /> })}
    }
}

/// The points of each bin, and how to read their sum.
#[component]
fn Scorecard(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let model = &fitted.model;
    view! { <div class="panel">{table(model.terms_grid(lang), &[&POINTS])}{note(&model.reading(lang))}</div> }
}

/// Code that gives the same fit elsewhere.
#[component]
fn Scripts(
    /// The script for R.
    r: String,
    /// The script for Python.
    python: String,
) -> impl IntoView {
    let lang = lang();
    ui::fold("code", lang.pick("Check it in R or Python", "Vérifier avec R ou Python"), move || {
        let one = |(name, code): (&str, &String)| {
            let copy = ui::copy_button(&tr!(lang, "Copy the {name} script", "Copier le script {name}"), code.clone());
            view! {
                <pre class="formula">{code.clone()}</pre>
                <div class="actions">{copy}</div>
            }
        };
        [("R", &r), ("Python", &python)].map(one)
    })
}

/// The headline figures, each with its verdict.
#[component]
fn Tiles(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
    /// None while the model is being tested, during which no tile has a verdict.
    judged: Option<Judged>,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let judgement = judged.as_ref().map(|judged| &judged.judgement);
    let blank = || "\u{a0}".into_any();
    let absent = || if judgement.is_none() { "…" } else { "—" }.to_string();
    let word = |given: Verdict| {
        let tempered = judgement.map(|judgement| judgement.tempered(given, lang));
        tempered.map_or_else(blank, |Verdict(tone, word)| verdict(tone, word))
    };
    let interval = |ends: Option<[f64; 2]>| {
        let [low, high] = ends?.map(|end| lang.fixed(end, 3));
        Some(view! { <span>{tr!(lang, "{low} to {high}", "{low} à {high}")}</span> })
    };
    let auc_tile = |trial: &Trial| {
        let remark = (word(Verdict::of_auc(trial.auc, lang)), interval(trial.auc_interval)).into_any();
        tile(&trial.basis.auc_name(lang), lang.fixed(trial.auc, 3), remark, &[&NEW_LOANS, &AUC])
    };
    let remark = interval(report.auc_interval).into_any();
    let training = tile(&Basis::Training.auc_name(lang), lang.fixed(report.auc, 3), remark, &[&AUC]);
    let tried = judgement.and_then(|judgement| judgement.new_loans.as_ref());
    let new_loans =
        tried.map_or_else(|| tile(&Basis::Folds.auc_name(lang), absent(), blank(), &[&NEW_LOANS, &AUC]), auc_tile);
    let second = judgement.and_then(|judgement| judgement.second.as_ref()).map(auc_tile);
    let gini = tile(
        &format!("Gini {}", Basis::Folds.place(lang)),
        tried.map_or_else(absent, |trial| lang.fixed(2.0 * trial.auc - 1.0, 3)),
        tried.and_then(|trial| trial.ks).map(|ks| format!("KS {}", lang.fixed(ks, 3))).into_any(),
        &[&GINI_KS],
    );
    let p_value = report.tests.likelihood_ratio.map(|test| test.p_value);
    let overall = tile(
        lang.pick("Likelihood ratio", "Rapport de vraisemblance"),
        p_value.map_or("—".into(), |p_value| lang.p_value(p_value)),
        word(Verdict::of_significance(p_value, lang)),
        &[&OVERALL],
    );
    let pd_fit = judgement.and_then(Judgement::pd_fit);
    let place = pd_fit.map(|(_, trial)| view! { <span>{trial.basis.place(lang)}</span> });
    let calibration = tile(
        "Hosmer-Lemeshow",
        pd_fit.and_then(|(_, trial)| trial.hosmer_lemeshow).map_or_else(absent, |test| lang.p_value(test.p_value)),
        (word(Verdict::of_pd_fit(pd_fit.map(|(fit, _)| fit), lang)), place).into_any(),
        &[&HOSMER_LEMESHOW],
    );
    view! { <div class="tiles">{training}{new_loans}{second}{gini}{overall}{calibration}</div> }
}
