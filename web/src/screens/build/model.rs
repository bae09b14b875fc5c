//! The fitted model, verdict first.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_credit::model::Link;
use ardoise_engine::fit::{Diagnose, Fitted, Influential, Report, Verdict};
use ardoise_engine::learn::CrossValidate;
use ardoise_report::plots::fit as plots;
use ardoise_text::tr;
use leptos::prelude::*;

use super::{Build, Loaded, method, threshold};
use crate::platform::engine;
use crate::ui::chart::chart;
use crate::ui::help::fit::{AUC, CRITERIA, ESTIMATE, GINI_KS, HOSMER_LEMESHOW, ODDS_RATIO, OVERALL, R_SQUARED, WALD};
use crate::ui::help::method::{INFLUENCE, PAIRS, POINTS, SELECTION, UNSEEN, VIF};
use crate::ui::help::validation::CROSS_VALIDATION;
use crate::ui::{self, dynamic, lang, note, panel, table, tile, verdict};

pub fn screen() -> AnyView {
    let build = Build::get();
    build.keep_fitted();
    build.with_outcome(move |loaded| {
        let (lang, own) = (lang(), loaded.clone());
        let verdict = move || match build.fitted() {
            Some(Ok(fitted)) => untrack(|| headline(build, &own, &fitted)),
            None => view! { <h1>{lang.pick("Fitting the model…", "Estimation du modèle…")}</h1> }.into_any(),
            Some(Err(_)) => view! {
                <h1>{lang.pick("No model yet", "Pas encore de modèle")}</h1>
                {build.fit_button()}
            }
            .into_any(),
        };
        let (method, file) = (method::panel(build, loaded.clone()), loaded.source.name.clone());
        let details = move || build.fitted()?.ok().map(|fitted| untrack(|| details(build, fitted, &file)));
        (dynamic(verdict), method, dynamic(details)).into_any()
    })
}

fn headline(build: Build, loaded: &Loaded, fitted: &Fitted) -> AnyView {
    let (lang, report) = (lang(), &fitted.report);
    let outcome = build.recipe.get_untracked().outcome;
    let (file, column, bad) = (&loaded.source.name, lang.quote(&outcome.column), lang.quote_all(&outcome.bad));
    let simulated = if loaded.source.simulated { lang.pick(" (simulated)", " (simulé)") } else { "" };
    // It comes after the coefficients, and delays nothing.
    let (folds, own) = (engine::follow(move || untrack(|| build.request()).map(CrossValidate)), report.clone());
    let judged = Memo::new(move |_| Report { cross_validated_auc: folds.get().and_then(Result::ok), ..own.clone() });
    let figures = dynamic(move || tiles(&judged.read(), folds.read().is_none()));
    let verdict = dynamic(move || {
        let failure = folds.get().and_then(Result::err).map(|refusal| CrossValidate::failure(&refusal));
        view! {
            <p class="lead">{judged.read().summary(lang)}</p>
            {failure.map(|failure| note(failure.message.get(lang)))}
        }
    });
    let warnings = ui::warnings(&report.warnings, move |fix| build.apply(fix));
    // Figures that the data put in doubt must not be read first.
    let parts = if report.is_doubtful() { [verdict, warnings, figures] } else { [figures, verdict, warnings] };
    view! {
        <div>
            <h1>{report.title(lang)}</h1>
            {note(
                &tr!(
                    lang,
                    "{file}{simulated} · default is {bad} in {column}",
                    "{file}{simulated} · le défaut est {bad} dans {column}"
                ),
            )}
        </div>
        {parts}
        {build.scale_warning()}
        {dynamic(move || build.model().map(crate::screens::score::actions))}
    }
    .into_any()
}

fn details(build: Build, fitted: Arc<Fitted>, file: &str) -> AnyView {
    let (lang, report, file) = (lang(), &fitted.report, file.to_string());
    let card = report.scorecard.then(|| view! { <div class="pair">{scorecard(&fitted.model)}{choices(report)}</div> });
    let coefficients = table(report.coefficients_grid(lang), &[&ESTIMATE, &WALD, &ODDS_RATIO]);
    let rest = move || {
        let (explorer, own, file) =
            (threshold::explorer(fitted.curves.clone(), fitted.report.auc), fitted.clone(), file.clone());
        (explorer, ui::later(move || depth(build, own.clone(), &file)))
    };
    (card, coefficients, ui::later(rest)).into_any()
}

fn choices(report: &Report) -> Option<AnyView> {
    let choices = Some(report.choices_made(lang())).filter(|choices| !choices.is_empty())?;
    Some(panel(lang().pick("Choices made", "Choix effectués"), &[], ui::sentences(choices)))
}

fn depth(build: Build, fitted: Arc<Fitted>, file: &str) -> AnyView {
    let (lang, report, own, steps) = (lang(), &fitted.report, fitted.clone(), fitted.clone());
    let choices = (!report.scorecard).then(|| choices(report));
    let selection = (!report.selection.is_empty()).then(|| {
        (
            table(report.selection_grid(lang), &[&SELECTION]),
            chart(&[&SELECTION], move || plots::selection(&steps, lang)),
        )
    });
    let odds =
        (report.link == Link::Logit).then(|| chart(&[&ODDS_RATIO], move || plots::odds_ratios(&own.report, lang)));
    let influence = move || {
        build.show(engine::follow(move || untrack(|| build.request()).map(Diagnose)), move |rows| {
            table(Influential::grid(&rows, lang), &[&INFLUENCE])
        })
    };
    view! {

        {table(report.effects_grid(lang), &[&WALD, &VIF])}
        {odds}
        {equation(report)}
        {choices}
        {selection}
        <div class="pair">
            <div class="stack">
                {table(report.tests_grid(lang), &[&OVERALL, &HOSMER_LEMESHOW])}
                {table(report.groups_grid(lang), &[&HOSMER_LEMESHOW])}
            </div>
            {table(report.criteria_grid(lang), &[&CRITERIA, &R_SQUARED, &AUC, &GINI_KS, &PAIRS])}
        </div>
        {ui::fold("influence", lang.pick("Residuals and influential rows", "Résidus et lignes influentes"), influence)}
        {fitted.script.as_ref().map(|script| scripts([script.r(file), script.python(file)]))}
    }
    .into_any()
}

fn scorecard(model: &Model) -> AnyView {
    view! { <div class="panel">{table(model.terms_grid(lang()), &[&POINTS])}{note(&model.reading(lang()))}</div> }
        .into_any()
}

fn scripts(scripts: [String; 2]) -> AnyView {
    let lang = lang();
    ui::fold("code", lang.pick("Check it in R or Python", "Vérifier avec R ou Python"), move || {
        let one = |(name, code): (&str, &String)| {
            let copy = ui::copy_button(&tr!(lang, "Copy the {name} script", "Copier le script {name}"), code.clone());
            view! {
                <pre class="formula">{code.clone()}</pre>
                <div class="actions">{copy}</div>
            }
        };
        ["R", "Python"].into_iter().zip(&scripts).map(one).collect_view()
    })
}

fn tiles(report: &Report, waiting: bool) -> AnyView {
    let lang = lang();
    let word = |given: Verdict| {
        let Verdict(tone, word) = report.tempered(given, lang);
        verdict(tone, word)
    };
    let p_value =
        |test: Option<ardoise_engine::ChiSquare>| test.map_or("—".into(), |test| lang.p_value(test.p_value));
    let interval = report.auc_interval.map(|ends| {
        let [low, high] = ends.map(|end| lang.fixed(end, 3));
        view! { <span>{tr!(lang, "{low} to {high}", "{low} à {high}")}</span> }
    });
    let (overall, calibration) = (report.tests.likelihood_ratio, report.tests.hosmer_lemeshow);
    let unseen = report.test.as_ref().and_then(|test| test.auc).map(|auc| {
        tile(
            lang.pick("AUC on unseen rows", "AUC sur lignes inédites"),
            lang.fixed(auc, 3),
            word(Verdict::of_auc(auc, lang)),
            &[&UNSEEN],
        )
    });
    let (figure, remark) = match report.cross_validated_auc {
        Some(auc) => (lang.fixed(auc, 3), word(Verdict::of_auc(auc, lang))),
        None => (if waiting { "…" } else { "—" }.into(), "\u{a0}".into_any()),
    };
    let significance = Verdict::of_significance(overall.map(|test| test.p_value), lang);
    view! {
        <div class="tiles">
            {tile(
                "AUC",
                lang.fixed(report.auc, 3),
                (word(Verdict::of_auc(report.auc, lang)), interval).into_any(),
                &[&AUC],
            )}
            {tile(lang.pick("Cross-validated AUC", "AUC en validation croisée"), figure, remark, &[&CROSS_VALIDATION])}
            {unseen}
            {tile(
                "Gini",
                lang.fixed(report.gini, 3),
                format!("KS {}", lang.fixed(report.ks, 3)).into_any(),
                &[&GINI_KS],
            )}
            {tile(
                lang.pick("Likelihood ratio", "Rapport de vraisemblance"),
                p_value(overall),
                word(significance),
                &[&OVERALL],
            )}
            {tile(
                "Hosmer-Lemeshow",
                p_value(calibration),
                word(Verdict::of_calibration(calibration, lang)),
                &[&HOSMER_LEMESHOW],
            )}
        </div>
    }
    .into_any()
}

fn equation(report: &Report) -> AnyView {
    let lang = lang();
    let pieces = report
        .equation(lang)
        .into_iter()
        .map(|piece| {
            view! {
                <span>{piece}</span>
                " "
            }
        })
        .collect_view();
    let link = match report.link {
        Link::Logit => view! {
            "PD = 1 / (1 + e"
            <sup>"−S"</sup>
            ")"
        }
        .into_any(),
        Link::Probit => "PD = Φ(S)".into_any(),
    };
    let content = view! {
        <div class="formula">
            <p>{link}</p>
            <p>{pieces}</p>
        </div>
    };
    panel(lang.pick("Equation", "Équation"), &[&ESTIMATE], content)
}
