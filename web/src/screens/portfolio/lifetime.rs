//! Three ways to learn when loans default: Kaplan-Meier curves, a Cox model and a discrete-time hazard.

use std::sync::Arc;

use ardoise_credit::model::Link;
use ardoise_engine::inspect::Profile;
use ardoise_engine::portfolio::history::Method;
use ardoise_engine::portfolio::{Plan, Subject};
use ardoise_table::Kind;
use leptos::prelude::*;

use super::form::{self, Notation, fields};
use super::history::{Roles, Timing, WithHistory};
use super::parts::{Frame, PlanResults};
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::{has_variables, is_timed};
use crate::ui::{self, fold, lang, note};

fn subject(plan: &Plan, method: Method) -> Option<Subject> {
    (is_timed(plan) && (method != Method::Cox || has_variables(plan)))
        .then(|| Subject::Survival(plan.history.clone().into(), method))
}

/// Kaplan-Meier curves of the history.
#[component]
pub fn SurvivalScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("When loans default", "Quand les prêts font défaut")>
            <WithHistory let:profile><Survival profile /></WithHistory>
        </Frame>
    }
}

/// The columns of time, the groups, and their curves.
#[component]
fn Survival(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let lang = lang();
    let group =
        form::column(lang.pick("One curve for each", "Une courbe par"), &profile, |plan| &mut plan.history.group);
    view! {
        <Timing profile folded=false />
        {fields(vec![group])}
        <PlanResults subject=|plan| subject(plan, Method::KaplanMeier) />
    }
}

/// A Cox model of the history.
#[component]
pub fn CoxScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Cox model", "Modèle de Cox")>
            <WithHistory let:profile><Cox profile /></WithHistory>
        </Frame>
    }
}

/// The model's variables, and its results.
#[component]
fn Cox(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let lang = lang();
    let portfolio = Portfolio::get();
    let next = if portfolio.plan.with_untracked(has_variables) {
        let profile = profile.clone();
        fold(
            "profile",
            lang.pick("Choose a loan, and two ages", "Choisir un prêt, et deux âges"),
            move || view! { <ChosenLoan profile=profile.clone() /> },
        )
    } else {
        note(lang.pick("Choose at least one variable.", "Choisissez au moins une variable."))
    };
    view! {
        <Timing profile=profile.clone() folded=true />
        <Roles profile />
        {next}
        <PlanResults subject=|plan| subject(plan, Method::Cox) />
    }
}

/// The loan and the two ages that a conditional PD is given for.
#[component]
fn ChosenLoan(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let history = portfolio.plan.read_untracked().history.clone();
    let control = |name: &String| {
        let column = profile.column(name)?;
        let variable = name.clone();
        let value = history.profile.iter().find(|(other, _)| other == name).map(|(_, value)| value.clone());
        let set = move |value: Option<String>| {
            let values = &mut portfolio.plan.write().history.profile;
            values.retain(|(other, _)| *other != variable);
            values.extend(value.map(|value| (variable.clone(), value)));
        };
        let label = format!("{name} =");
        if column.kind != Kind::Number {
            let levels = column.levels.iter().map(|level| (Some(level.name.clone()), level.name.as_str()));
            return Some(ui::select(
                &*label,
                [(None, lang.pick("the commonest", "la plus fréquente"))].into_iter().chain(levels),
                &value,
                set,
            ));
        }
        let notation = Notation::of("");
        let text = value.and_then(|value| value.parse().ok()).map(|value| notation.write(value)).unwrap_or_default();
        Some(ui::checked_field(ui::Label::Hinted(&label, lang.pick("the mean", "la moyenne")), &text, move |text| {
            notation.read_optional(text).map(|value| set(value.map(|value| value.to_string())))
        }))
    };
    let ages = [
        form::optional(lang.pick("PD from age", "PD depuis l’âge"), "0", |plan| &mut plan.history.between[0]),
        form::optional(lang.pick("To age", "Jusqu’à l’âge"), "", |plan| &mut plan.history.between[1]),
    ];
    fields(history.predictors.iter().flatten().filter_map(control).chain(ages).collect())
}

/// A discrete-time hazard, which links defaults to the economy.
#[component]
pub fn HazardScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Default and the economy", "Défaut et conjoncture")>
            <WithHistory let:profile><Hazard profile /></WithHistory>
        </Frame>
    }
}

/// The model's variables and link, and its results.
#[component]
fn Hazard(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let lang = lang();
    let link = form::choice(lang.pick("Link", "Lien"), [(Link::Logit, "Logit"), (Link::Probit, "Probit")], |plan| {
        &mut plan.history.link
    });
    let seasoning = form::check(lang.pick("Risk changes with age", "Le risque change avec l’âge"), |plan| {
        &mut plan.history.seasoning
    });
    view! {
        <Timing profile=profile.clone() folded=true />
        <Roles profile />
        {fields(vec![link, seasoning])}
        <PlanResults subject=|plan| subject(plan, Method::Hazard) />
    }
}
