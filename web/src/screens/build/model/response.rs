//! One variable at a time: the PD that it gives, and whether a straight line suits it.

use std::cell::RefCell;
use std::sync::Arc;

use ardoise_engine::fit::{Fitted, Linearity, Question, Response};
use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::Addition;
use ardoise_report::plots::effects as plots;
use ardoise_text::tr;
use leptos::prelude::*;

use super::analysis::answered;
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::effects::{LOG_ODDS, PD_CURVE};
use crate::ui::{self, button, dynamic, lang, note};

thread_local! {
    /// The variable last plotted, which must outlast this view: each fit builds it again.
    static PLOTTED: RefCell<String> = RefCell::default();
}

/// Whether a number enters as a straight line, and should not.
fn needs_curve(response: &Response) -> bool {
    response.linearity.as_ref().is_some_and(|linearity| linearity.bends() && !linearity.curved)
}

/// A choice of variable, and its charts.
#[component]
pub fn Responses(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    answered(Question::Responses, move |analysis| {
        let responses = analysis.responses;
        let first = |wanted: &dyn Fn(&Response) -> bool| responses.iter().position(wanted);
        let start = PLOTTED
            .with_borrow(|plotted| first(&|response| response.variable == *plotted))
            .or_else(|| first(&needs_curve))
            .or_else(|| first(&|response| response.continuous))
            .unwrap_or(0);
        let option = |response: &Response| {
            let name = fitted.report.names.variable(&response.variable);
            if needs_curve(response) { tr!(lang, "{name} (not linear)", "{name} (non linéaire)") } else { name.into() }
        };
        let chosen = RwSignal::new(start);
        let label = lang.pick("Variable to plot", "Variable à tracer");
        let picker =
            ui::select(label, responses.iter().map(option).enumerate(), &start, move |place| chosen.set(place));
        let fitted = fitted.clone();
        let charts = dynamic(move || {
            let response = responses.get(chosen.get())?.clone();
            PLOTTED.set(response.variable.clone());
            Some(view! { <Charts fitted=fitted.clone() response /> })
        });
        (view! { <div class="picker">{picker}</div> }, charts)
    })
}

/// What is said and drawn of one variable.
#[component]
fn Charts(
    /// The fit of the present choices.
    fitted: Arc<Fitted>,
    /// The variable's figures.
    response: Response,
) -> impl IntoView {
    let lang = lang();
    let names = &fitted.report.names;
    let variable = &response.variable;
    let pd = match response.curves.is_empty() {
        true => note(lang.pick(
            "No PD can be drawn while some estimates are unreliable.",
            "Aucune PD ne peut être tracée tant que des estimations ne sont pas fiables.",
        )),
        false => {
            let plot = plots::pd(&response, names, lang);
            let calibrated = fitted.model.score.calibration.is_some();
            let before = if calibrated {
                lang.pick(" PDs are before calibration.", " Les PD sont avant calibrage.")
            } else {
                ""
            };
            let caption = tr!(
                lang,
                "The other variables are at their median, or at their commonest level.{before}",
                "Les autres variables sont à leur médiane, ou à leur modalité la plus fréquente.{before}"
            );
            (chart(&[&PD_CURVE], move || plot.clone()), note(&caption)).into_any()
        }
    };
    let odds = response.linearity.as_ref().map(|linearity| {
        let plot = plots::log_odds(variable, linearity, names, lang);
        let caption = lang.pick(
            "Each dot is a group of loans with neighbouring values, with its 95% interval.",
            "Chaque point est un groupe de prêts aux valeurs voisines, avec son intervalle à 95 %.",
        );
        let rows = lang.rows(linearity.filled);
        let filled = tr!(lang, " Filled blanks are not drawn: {rows}.", " Les vides comblés ne sont pas tracés : {rows}.");
        let filled = if linearity.filled > 0 { filled } else { String::new() };
        view! { <div class="panel">{chart(&[&LOG_ODDS], move || plot.clone())}{note(&format!("{caption}{filled}"))}</div> }
    });
    let advice = response.linearity.clone().map(|linearity| {
        view! { <Advice variable=variable.clone() name=names.variable(variable).to_string() linearity /> }
    });
    view! {
        {advice}
        <div class="response">
            <div class="panel">{pd}</div>
            {odds}
        </div>
    }
}

/// What the test of a straight line says, with the changes that it calls for.
#[component]
fn Advice(
    /// The name of the number's column.
    variable: String,
    /// What the user calls it.
    name: String,
    /// Its test.
    linearity: Linearity,
) -> impl IntoView {
    let lang = lang();
    let build = Build::get();
    let sentence = linearity.sentence(&name, lang);
    if linearity.test.is_none() || linearity.bends() == linearity.curved {
        return view! { <p>{sentence}</p> }.into_any();
    }
    let curve = linearity.remedy.map(|remedy| {
        let label = match remedy {
            Addition::Square(_) => lang.pick("Add its square", "Ajouter son carré"),
            _ => lang.pick("Use a spline", "Utiliser une spline"),
        };
        button(label, move || build.recipe.write().terms.push(remedy.clone()))
    });
    let column = variable.clone();
    let logarithm = linearity.logarithm_helps.then(|| {
        button(lang.pick("Use its logarithm", "Utiliser son logarithme"), move || {
            PLOTTED.set(Step::logarithm(&column).0);
            build.change_data(|data| data.steps.push(Step::Log { column: column.clone() }));
        })
    });
    let straight = linearity.curved.then(|| {
        let is_its_curve = move |term: &Addition| !matches!(term, Addition::Interaction(..)) && term.uses(&variable);
        button(lang.pick("Go back to a straight line", "Revenir à une droite"), move || {
            build.recipe.write().terms.retain(|term| !is_its_curve(term));
        })
    });
    view! {
        <div class="notice" class:caution=!linearity.curved>
            <p>{sentence}</p>
            <div class="actions">{curve}{logarithm}{straight}</div>
        </div>
    }
    .into_any()
}
