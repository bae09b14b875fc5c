//! The table of coefficients, with levels under their variable and odds ratios for a unit that the user can change.

use std::sync::Arc;

use ardoise_credit::model::Link;
use ardoise_credit::typed;
use ardoise_engine::fit::{Coefficient, Effect, Fitted, Report, Verdict};
use ardoise_text::{Format, Tone, tr};
use leptos::prelude::*;

use crate::state::build::Build;
use crate::ui::help::fit::{ESTIMATE, ODDS_RATIO, WALD};
use crate::ui::{self, Label, lang, text_field};

/// The intercept, then each variable with its terms.
#[component]
pub fn Coefficients(
    /// The fit on screen.
    fitted: Arc<Fitted>,
) -> impl IntoView {
    let lang = lang();
    let report = &fitted.report;
    let head = lang.pick(
        ["Estimate", "Std. error", "Wald χ²", "p-value", "Odds ratio", "95% interval"],
        ["Estimation", "Erreur type", "χ² de Wald", "p-valeur", "Rapport de cotes", "IC à 95 %"],
    );
    let head = if report.link == Link::Logit { &head[..] } else { &head[..4] };
    let head = head.iter().map(|&name| view! { <th scope="col" class="number">{name}</th> }).collect_view();
    let intercept = report.coefficients.iter().filter(|term| term.variable.is_none());
    let intercept = intercept.map(|term| row(report, term, term.label(lang).to_string().into_any(), "")).collect_view();
    let refused = RwSignal::new(None);
    let variables = report.effects.iter().map(|effect| rows_of(report, effect, refused)).collect_view();
    let has_units = report.link == Link::Logit && report.effects.iter().any(|effect| effect.unit.is_some());
    let units = has_units.then(|| {
        lang.pick(
            " A number’s estimate is per 1, and its odds ratio per the rise shown.",
            " L’estimation d’un nombre vaut pour 1 ; son rapport de cotes, pour la hausse indiquée.",
        )
    });
    let crossed = report.effects.iter().any(|effect| !effect.parents.is_empty()).then(|| {
        lang.pick(
            " Where two variables interact, the row of each holds when the other is zero or at its reference.",
            " Quand deux variables interagissent, la ligne de chacune vaut quand l’autre est nulle ou à sa référence.",
        )
    });
    let table = view! {
        {ui::dynamic(move || refused.get().map(ui::field_error))}
        <div class="scroll" tabindex="0">
            <table class="coefficients" aria-label="Coefficients">
                <thead>
                    <tr>
                        <th scope="col">{lang.pick("Term", "Terme")}</th>
                        {head}
                    </tr>
                </thead>
                <tbody>{intercept}{variables}</tbody>
            </table>
        </div>
        <p class="note small">{lang.pick("In bold: significant at 5%.", "En gras : significatif à 5 %.")}{units}{crossed}</p>
    };
    ui::laid_out(report.coefficients_grid(lang), &[&ESTIMATE, &WALD, &ODDS_RATIO], table)
}

/// One row for a single term, and else a row for the joint test above those of the terms.
fn rows_of(report: &Report, effect: &Effect, refused: RwSignal<Option<String>>) -> AnyView {
    let lang = lang();
    let name = effect.name(lang);
    if !report.has_parts(effect) {
        let named = |term: &Coefficient| {
            let unit = effect
                .unit
                .filter(|_| report.link == Link::Logit)
                .map(|unit| unit_field(report, effect, unit, refused));
            // An interaction's own name says the steps that its odds ratio is for.
            let name = if effect.parents.is_empty() { name.clone() } else { term.part_name(lang) };
            row(report, term, view! { <span>{name}</span>{unit} }.into_any(), "")
        };
        return report.terms_of(effect).map(named).collect_view().into_any();
    }
    let reference = effect.reference_name().map(|level| tr!(lang, "reference: {level}", "référence : {level}"));
    let df = effect.df;
    let is_spoiled = report.terms_of(effect).any(|term| term.unreliable);
    let parts = report.terms_of(effect).map(|term| row(report, term, term.part_name(lang).into_any(), "part"));
    view! {
        <tr class="whole">
            <th scope="row" colspan="3">
                <span>{name}</span>
                " "
                <span class="muted small">{reference}</span>
            </th>
            {test_cells(effect.wald.filter(|_| !is_spoiled), effect.p_value.filter(|_| !is_spoiled))}
            {(report.link == Link::Logit).then(|| view! {
                <td colspan="2" class="muted">{tr!(lang, "joint test, {df} df", "test joint, {df} ddl")}</td>
            })}
        </tr>
        {parts.collect_view()}
    }
    .into_any()
}

fn row(report: &Report, term: &Coefficient, name: AnyView, class: &'static str) -> AnyView {
    let lang = lang();
    let estimate = |value: Option<f64>| lang.number(value.unwrap_or(f64::NAN), Format::Estimate);
    let has_odds = report.link == Link::Logit;
    let rest = if term.unreliable {
        let Verdict(tone, word) = Verdict::unreliable(lang);
        view! { <td colspan=if has_odds { 5 } else { 3 } class="number">{ui::verdict(tone, word)}</td> }.into_any()
    } else {
        let odds =
            report.shown_odds_ratio(term).map(|[low, value, high]| [ratio(low, 2), ratio(value, 3), ratio(high, 2)]);
        let odds = has_odds.then(|| {
            view! {
                <td class="number">{odds.as_ref().map(|[_, ratio, _]| ratio.clone())}</td>
                <td class="number muted">{odds.map(|[low, _, high]| format!("{low}–{high}"))}</td>
            }
        });
        let error = view! { <td class="number">{estimate(term.std_error)}</td> };
        (error, test_cells(term.wald, term.p_value), odds).into_any()
    };
    view! {
        <tr class=class>
            <th scope="row"><div>{name}</div></th>
            <td class="number">{estimate(Some(term.estimate))}</td>
            {rest}
        </tr>
    }
    .into_any()
}

fn test_cells(wald: Option<f64>, p_value: Option<f64>) -> AnyView {
    let lang = lang();
    let is_significant = Verdict::of_significance(p_value, lang).0 == Tone::Good;
    view! {
        <td class="number">{wald.map(|wald| lang.fixed(wald, 2))}</td>
        <td class="number" class:significant=is_significant>{p_value.map(|p| lang.number(p, Format::PValue))}</td>
    }
    .into_any()
}

/// With so many decimals, unless they would hide the figure.
fn ratio(value: f64, decimals: u8) -> String {
    let is_hidden = !(0.005..1e4).contains(&value) || (value - 1.0).abs() < 0.005;
    lang().number(value, if is_hidden { Format::Estimate } else { Format::Fixed(decimals) })
}

fn unit_field(report: &Report, effect: &Effect, unit: f64, refused: RwSignal<Option<String>>) -> AnyView {
    let build = Build::get();
    let lang = lang();
    let variable = effect.variable.clone();
    let label = tr!(lang, "Unit of the odds ratio, {variable}", "Unité du rapport de cotes, {variable}");
    let is_percentage = report.names.is_percentage(&variable);
    let places = if is_percentage { 2 } else { 0 };
    let shown = lang.plain(typed::shift(unit, places)) + if is_percentage { lang.pick("%", " %") } else { "" };
    let set = move |text: String| {
        let read = if is_percentage { typed::percent } else { typed::number };
        let unit = read(&text, lang).filter(|&unit| unit > 0.0).map(|unit| typed::shift(unit, -places));
        let is_understood = unit.is_some() || text.trim().is_empty();
        let [text, name] = [&text, &variable].map(|text| lang.quote(text));
        refused.set((!is_understood).then(|| {
            tr!(
                lang,
                "{text} cannot be the unit of {name}: type a number above zero.",
                "{text} ne peut pas être l’unité de {name} : saisissez un nombre supérieur à zéro."
            )
        }));
        if is_understood {
            // Without a unit, the engine chooses a round one.
            build.recipe.write().set_unit(&variable, unit.unwrap_or(0.0));
        }
    };
    view! {
        <span class="unit">
            <span aria-hidden="true">{lang.pick("per", "pour")}</span>
            {text_field(Label::Spoken(&label), &shown, set)}
        </span>
    }
    .into_any()
}
