//! What each variable does to the risk.

use std::sync::Arc;

use ardoise_credit::model::Link;
use ardoise_engine::fit::{Fitted, Question};
use ardoise_report::plots::fit as plots;
use leptos::prelude::*;

use super::analysis::AnalysisTable;
use super::response::Responses;
use crate::ui::chart::chart;
use crate::ui::help::effects::{MARGINS, SENTENCES};
use crate::ui::help::fit::{ESTIMATE, ODDS_RATIO};
use crate::ui::{self, fold, lang, panel};

/// The effects in words and in pictures, and the equation.
#[component]
pub fn EffectsTab(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let title = lang.pick("Other things equal", "Toutes choses égales par ailleurs");
    let sentences = panel(title, &[&SENTENCES], ui::sentences(report.sentences(lang)));
    let has_odds = report.coefficients.iter().any(|term| report.shown_odds_ratio(term).is_some());
    let has_slopes = !report.scorecard;
    let stored = StoredValue::new(fitted.clone());
    let fitted = move || stored.get_value();
    let responses = has_slopes.then(|| {
        let title = lang.pick("PD against each variable, and linearity", "PD selon chaque variable, et linéarité");
        fold("responses", title, move || view! { <Responses fitted=fitted() /> })
    });
    let odds = has_odds.then(|| {
        let title = lang.pick("Chart of the odds ratios", "Graphique des rapports de cotes");
        fold("odds", title, move || chart(&[&ODDS_RATIO], move || plots::odds_ratios(&fitted().report, lang)))
    });
    let margins = has_slopes.then(|| {
        let title = lang.pick("Marginal effects, in points of PD", "Effets marginaux, en points de PD");
        fold(
            "margins",
            title,
            move || view! { <AnalysisTable fitted=fitted() question=Question::Margins topic=&MARGINS /> },
        )
    });
    let equation = fold("equation", lang.pick("The model’s equation", "L’équation du modèle"), move || {
        view! { <Equation fitted=fitted() /> }
    });
    (sentences, responses, odds, margins, equation)
}

/// The score written out, and how it gives a PD.
#[component]
fn Equation(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let report = &fitted.report;
    let lang = lang();
    let line = |pieces: Vec<String>| {
        let spans = pieces.into_iter().map(|piece| (view! { <span>{piece}</span> }, " "));
        view! { <p>{spans.collect_view()}</p> }
    };
    let lines = [report.equation(lang)].into_iter().chain(report.spline_equations(lang)).map(line).collect_view();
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
            {lines}
        </div>
    };
    panel(lang.pick("Equation", "Équation"), &[&ESTIMATE], content)
}
