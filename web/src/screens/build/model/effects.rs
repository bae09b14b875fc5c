//! What each variable does to the risk.

use std::sync::Arc;

use ardoise_credit::model::Link;
use ardoise_engine::fit::Fitted;
use ardoise_report::plots::fit as plots;
use leptos::prelude::*;

use crate::ui::chart::chart;
use crate::ui::help::fit::{ESTIMATE, ODDS_RATIO};
use crate::ui::{lang, panel};

/// The effects in words and in pictures, and the equation.
#[component]
pub fn EffectsTab(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let plotted = fitted.clone();
    let odds = (fitted.report.link == Link::Logit)
        .then(|| chart(&[&ODDS_RATIO], move || plots::odds_ratios(&plotted.report, lang)));
    (odds, view! { <Equation fitted /> })
}

/// The score written out, and how it gives a PD.
#[component]
fn Equation(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let report = &fitted.report;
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
