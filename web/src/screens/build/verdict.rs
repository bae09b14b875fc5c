//! The one verdict on the fitted model, as every screen of Build words it.

use ardoise_engine::Notice;
use ardoise_engine::fit::{Judgement, Report};
use ardoise_engine::validate::Basis;
use ardoise_text::tr;
use leptos::prelude::*;

use super::parts::ScaleWarning;
use crate::platform::engine;
use crate::state::build::Build;
use crate::state::build::judging::Judged;
use crate::ui::{self, button, dynamic, lang, note};

/// The verdict's sentences, then its warnings.
#[component]
pub fn VerdictText(
    /// From [`Build::judged`].
    judged: Memo<Option<Judged>>,
    /// Whether to give the AUCs too, where no tile does.
    #[prop(optional)]
    with_figures: bool,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    dynamic(move || {
        let fitted = build.fitted()?.ok()?;
        let judged = judged.get();
        let figures = judged.as_ref().filter(|_| with_figures).map(|judged| note(&judged.judgement.figures(lang)));
        Some(view! {
            <div class="judgement">
                <p class="lead">{sentences(&fitted.report, judged.as_ref())}</p>
                {figures}
                {judged.map(|judged| view! { <VerdictWarnings judged /> })}
            </div>
        })
    })
}

/// Until the judgement has come, only bad news is given.
pub fn sentences(report: &Report, judged: Option<&Judged>) -> String {
    let lang = lang();
    judged.map(|judged| report.verdict(&judged.judgement, lang)).unwrap_or_else(|| {
        let mut sentences = report.reservations(lang);
        sentences.push(tr!(lang, "Testing the model on new loans…", "Test du modèle sur de nouveaux prêts…"));
        sentences.join(" ")
    })
}

/// What the tests on new loans found wrong, and why any is missing.
#[component]
pub fn VerdictWarnings(
    /// The judgement, once it has come.
    judged: Judged,
) -> impl IntoView {
    let untried = judged.untried.into_iter().map(|(basis, why)| view! { <Untried basis why /> }).collect_view();
    (ui::plain_warnings(&judged.judgement.warnings()), untried)
}

/// Why an AUC is missing.
#[component]
fn Untried(
    /// The loans that it would be of.
    basis: Basis,
    /// The engine's refusal.
    why: Notice,
) -> impl IntoView {
    let lang = lang();
    let name = basis.auc_name(lang);
    let absent = tr!(lang, "There is no {name}.", "Il n’y a pas d’{name}.");
    if !engine::is_cancellation(&why) {
        return ui::caution(format!("{absent} {}", why.message.get(lang)));
    }
    view! {
        <div class="notice">
            <p>{absent}" "{lang.pick("The test was stopped.", "Le test a été interrompu.")}</p>
            <div class="actions">{button(lang.pick("Test it again", "Relancer le test"), engine::retry)}</div>
        </div>
    }
    .into_any()
}

/// For the screens that use the study's model: its verdict if that is bad news, and whether its scale is outdated.
#[component]
pub fn ModelCaveats() -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let judged = build.judged();
    let verdict = move || {
        let judgement = Some(judged.get()?.judgement).filter(Judgement::is_troubling)?;
        let verdict = build.fitted()?.ok()?.report.verdict(&judgement, lang);
        Some(ui::caution(tr!(lang, "About the study’s model. {verdict}", "À propos du modèle de l’étude. {verdict}")))
    };
    view! { <div class="notices screen-only">{dynamic(verdict)}<ScaleWarning /></div> }
}
