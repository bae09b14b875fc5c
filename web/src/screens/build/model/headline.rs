//! What a newcomer needs of a model: its verdict, its coefficients and its curve.

use std::sync::Arc;

use ardoise_chart::{Ink, Plot};
use ardoise_engine::fit::{Fitted, Report};
use ardoise_report::plots::fit as plots;
use ardoise_text::tr;
use leptos::html::Div;
use leptos::prelude::*;

use super::coefficients::Coefficients;
use super::figures::AucTiles;
use crate::platform::browser;
use crate::screens::build::groups::ProtectedWarning;
use crate::screens::build::parts::ScaleWarning;
use crate::screens::build::verdict::{self, VerdictWarnings};
use crate::screens::score::model::ModelActions;
use crate::state::build::Build;
use crate::state::build::judging::Judged;
use crate::state::build::source::Source;
use crate::ui::chart::chart;
use crate::ui::help::fit::AUC;
use crate::ui::help::method::POINTS;
use crate::ui::{self, dynamic, lang, note, table};

/// Low enough to show whole on a small laptop.
const CURVE_HEIGHT: f64 = 330.0;

/// The verdict, the estimates, what to check, and what to do next.
#[component]
pub fn Headline(
    /// The portfolio's file.
    source: Source,
    /// The fit on screen.
    fitted: Arc<Fitted>,
    /// From [`Build::judged`].
    judged: Memo<Option<Judged>>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let report = &fitted.report;
    let notices = NodeRef::<Div>::new();
    // What puts the figures in doubt comes before them. The other warnings would push them out of sight.
    let is_doubtful = report.is_doubtful() || !report.is_reliable();
    let (first, others) =
        if is_doubtful { ui::gravest(&report.warnings) } else { (Vec::new(), report.warnings.clone()) };
    let cautions = others.iter().filter(|warning| ui::is_caution(warning)).count();
    let judged_one = fitted.clone();
    view! {
        <div class="model-head">
            <div>
                <h1>{report.title(lang)}</h1>
                {note(&origin(build, &source, report))}
                <div class="judgement">
                    <p class="lead">{dynamic(move || verdict::sentences(&judged_one.report, judged.get().as_ref()))}</p>
                </div>
            </div>
            <div class="aucs">
                <AucTiles fitted=fitted.clone() judged />
                <ToCheck cautions judged notices is_doubtful />
            </div>
        </div>
        {is_doubtful.then(|| view! { <div class="to-check">{ui::warnings(&first, move |fix| build.apply(fix))}</div> })}
        <Estimates fitted=fitted.clone() />
        <div class="notices to-check" node_ref=notices tabindex="-1">
            {ui::warnings(&others, move |fix| build.apply(fix))}
            {dynamic(move || judged.get().map(|judged| view! { <VerdictWarnings judged /> }))}
            <ScaleWarning />
            <ProtectedWarning model=fitted.model.clone() />
        </div>
        <div class="next">{dynamic(move || build.model().map(|model| view! { <ModelActions model /> }))}</div>
    }
}

fn origin(build: Build, source: &Source, report: &Report) -> String {
    let lang = lang();
    let outcome = build.recipe.get_untracked().outcome;
    let file = &source.name;
    let labels = &report.names.codebook;
    let column = lang.quote(labels.variable(&outcome.column));
    let bad: Vec<String> = outcome.bad.iter().map(|code| labels.level(&outcome.column, code).into()).collect();
    let bad = lang.quote_all(&bad);
    let simulated = if source.simulated { lang.pick(" (simulated)", " (simulé)") } else { "" };
    tr!(
        lang,
        "{file}{simulated} · default is {bad} in {column}",
        "{file}{simulated} · le défaut est {bad} dans {column}"
    )
}

/// Counts the warnings that lie under the estimates, and leads to them.
#[component]
fn ToCheck(
    /// How many the fit itself gave.
    cautions: usize,
    /// The judgement may add some.
    judged: Memo<Option<Judged>>,
    /// Where they are.
    notices: NodeRef<Div>,
    /// Whether a graver one is shown above the estimates.
    is_doubtful: bool,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let count = Memo::new(move |_| {
        let later = judged.get().map_or(0, |judged| judged.judgement.warnings().len() + judged.untried.len());
        cautions + later + usize::from(build.is_scale_outdated())
    });
    let go = move |_| notices.get_untracked().iter().for_each(|notices| browser::reveal(notices));
    dynamic(move || {
        let count = Some(count.get()).filter(|&count| count > 0)?;
        let text = match is_doubtful {
            true => lang.counted(
                count,
                ["more thing to check", "more things to check"],
                ["autre point à vérifier", "autres points à vérifier"],
            ),
            false => {
                lang.counted(count, ["thing to check", "things to check"], ["point à vérifier", "points à vérifier"])
            }
        };
        Some(view! { <button type="button" class="verdict caution pointer" on:click=go>{text}</button> })
    })
}

/// The coefficients beside the ROC curve. A scorecard's points take their place, and they follow.
#[component]
fn Estimates(
    /// The fit on screen.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let coefficients = view! { <Coefficients fitted=fitted.clone() /> }.into_any();
    let (first, rest) = match fitted.report.scorecard {
        true => (table(fitted.model.terms_grid(lang), &[&POINTS]), Some((choices_made(&fitted.report), coefficients))),
        false => (coefficients, None),
    };
    let reading = match fitted.report.scorecard {
        true => Some(fitted.model.reading(lang)),
        false => fitted.report.leading_sentence(lang),
    };
    let threshold = Memo::new(move |_| build.judging.read().threshold);
    let curve = move || {
        let Fitted { curves, report, .. } = &*fitted;
        let cut = curves.chosen(threshold.get());
        let at = lang.percent(cut.threshold, 1);
        let legend = vec![
            (Ink::Accent, tr!(lang, "Training rows", "Lignes d’apprentissage")),
            (Ink::Text, tr!(lang, "Threshold of {at}", "Seuil de {at}")),
        ];
        Plot { height: CURVE_HEIGHT, legend, ..plots::roc(curves, report.auc, cut, lang) }
    };
    view! {
        <div class="estimates">
            {first}
            <div class="stack">{chart(&[&AUC], curve)}{reading.map(|text| view! { <p>{text}</p> })}</div>
        </div>
        {rest}
    }
}

/// What the engine decided on its own, if anything.
pub fn choices_made(report: &Report) -> Option<AnyView> {
    let choices = Some(report.choices_made(lang())).filter(|choices| !choices.is_empty())?;
    Some(ui::panel(lang().pick("Choices made", "Choix effectués"), &[], ui::sentences(choices)))
}
