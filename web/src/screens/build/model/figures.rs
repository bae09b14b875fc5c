//! A model's headline figures, each with its verdict. None has a verdict while the model is being tested.

use std::sync::Arc;

use ardoise_engine::fit::{Fitted, Judgement, Trial, Verdict};
use ardoise_engine::validate::Basis;
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::build::judging::Judged;
use crate::ui::help::fit::{AUC, GINI_KS, HOSMER_LEMESHOW, OVERALL};
use crate::ui::help::validation::NEW_LOANS;
use crate::ui::{dynamic, lang, tile, verdict};

/// The AUC on the training rows, on new loans, and on the second file if there is one.
#[component]
pub fn AucTiles(
    /// The fit on screen.
    fitted: Arc<Fitted>,
    /// Its judgement.
    judged: Memo<Option<Judged>>,
) -> impl IntoView {
    let lang = lang();
    let interval = move |ends: Option<[f64; 2]>| {
        let [low, high] = ends?.map(|end| lang.fixed(end, 3));
        Some(view! { <span>{tr!(lang, "{low} to {high}", "{low} à {high}")}</span> })
    };
    dynamic(move || {
        let report = &fitted.report;
        let judgement = judged.get().map(|judged| judged.judgement);
        let judgement = judgement.as_ref();
        let tested = |trial: &Trial| {
            let remark = (interval(trial.auc_interval), word(judgement, Verdict::of_auc(trial.auc, lang))).into_any();
            tile(&trial.basis.auc_name(lang), lang.fixed(trial.auc, 3), remark, &[&NEW_LOANS, &AUC])
        };
        let remark = interval(report.auc_interval).into_any();
        let training = tile(&Basis::Training.auc_name(lang), lang.fixed(report.auc, 3), remark, &[&AUC]);
        let untested = || tile(&Basis::Folds.auc_name(lang), absent(judgement), ().into_any(), &[&NEW_LOANS, &AUC]);
        let new_loans = judgement.and_then(|judgement| judgement.new_loans.as_ref()).map_or_else(untested, tested);
        let second = judgement.and_then(|judgement| judgement.second.as_ref()).map(tested);
        view! { <div class="tiles">{training}{new_loans}{second}</div> }
    })
}

/// Gini's index, the test of the whole model, and that of its PDs.
#[component]
pub fn TestTiles(
    /// The fit on screen.
    fitted: Arc<Fitted>,
    /// Its judgement.
    judged: Memo<Option<Judged>>,
) -> impl IntoView {
    let lang = lang();
    dynamic(move || {
        let judgement = judged.get().map(|judged| judged.judgement);
        let judgement = judgement.as_ref();
        let tried = judgement.and_then(|judgement| judgement.new_loans.as_ref());
        let gini = tile(
            &format!("Gini {}", Basis::Folds.place(lang)),
            tried.map_or_else(|| absent(judgement), |trial| lang.fixed(2.0 * trial.auc - 1.0, 3)),
            tried.and_then(|trial| trial.ks).map(|ks| format!("KS {}", lang.fixed(ks, 3))).into_any(),
            &[&GINI_KS],
        );
        let p_value = fitted.report.tests.likelihood_ratio.map(|test| test.p_value);
        let overall = tile(
            lang.pick("Likelihood ratio", "Rapport de vraisemblance"),
            p_value.map_or("—".into(), |p_value| lang.p_value(p_value)),
            word(judgement, Verdict::of_significance(p_value, lang)),
            &[&OVERALL],
        );
        let pd_fit = judgement.and_then(Judgement::pd_fit);
        let place = pd_fit.map(|(_, trial)| view! { <span>{trial.basis.place(lang)}</span> });
        let test = pd_fit.and_then(|(_, trial)| trial.hosmer_lemeshow);
        let calibration = tile(
            "Hosmer-Lemeshow",
            test.map_or_else(|| absent(judgement), |test| lang.p_value(test.p_value)),
            (word(judgement, Verdict::of_pd_fit(pd_fit.map(|(fit, _)| fit), lang)), place).into_any(),
            &[&HOSMER_LEMESHOW],
        );
        view! { <div class="tiles">{gini}{overall}{calibration}</div> }
    })
}

/// What stands for a figure that is awaited, or that there will never be.
fn absent(judgement: Option<&Judgement>) -> String {
    if judgement.is_none() { "…" } else { "—" }.into()
}

fn word(judgement: Option<&Judgement>, given: Verdict) -> AnyView {
    let tempered = judgement.map(|judgement| judgement.tempered(given, lang()));
    tempered.map_or_else(|| "\u{a0}".into_any(), |Verdict(tone, word)| verdict(tone, word))
}
