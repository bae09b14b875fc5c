//! Three ways to learn when loans default: Kaplan-Meier curves, a Cox model and a discrete-time hazard.

use ardoise_credit::model::Link;
use ardoise_engine::inspect::Profile;
use ardoise_engine::portfolio::history::Method;
use ardoise_engine::portfolio::{Plan, Subject};
use ardoise_table::Kind;
use leptos::prelude::*;

use super::Portfolio;
use super::form::{Notation, fields};
use super::history::is_timed;
use crate::ui::{self, fold, lang, note};

pub fn has_variables(plan: &Plan) -> bool {
    plan.history.predictors.as_ref().is_some_and(|names| !names.is_empty())
}

fn subject(plan: &Plan, method: Method) -> Option<Subject> {
    (is_timed(plan) && (method != Method::Cox || has_variables(plan)))
        .then(|| Subject::Survival(plan.history.clone().into(), method))
}

fn screen(title: &str, content: fn(Portfolio, &Profile) -> AnyView) -> AnyView {
    let portfolio = Portfolio::get();
    portfolio.screen(title, move || portfolio.with_history(().into_any(), move |profile| content(portfolio, profile)))
}

pub fn survival() -> AnyView {
    screen(lang().pick("When loans default", "Quand les prêts font défaut"), |portfolio, profile| {
        let group = portfolio
            .column(lang().pick("One curve for each", "Une courbe par"), profile, |plan| &mut plan.history.group);
        (
            portfolio.timing(profile, false),
            fields(vec![group]),
            portfolio.results(|plan| subject(plan, Method::KaplanMeier)),
        )
            .into_any()
    })
}

pub fn cox() -> AnyView {
    screen(lang().pick("Cox model", "Modèle de Cox"), |portfolio, profile| {
        let (lang, own) = (lang(), profile.clone());
        let next = match has_variables(&portfolio.plan.read()) {
            true => fold(
                "profile",
                lang.pick("Choose a loan, and two ages", "Choisir un prêt, et deux âges"),
                move || untrack(|| chosen_loan(portfolio, &own)),
            ),
            false => note(lang.pick("Choose at least one variable.", "Choisissez au moins une variable.")),
        };
        (
            portfolio.timing(profile, true),
            portfolio.variables(profile),
            next,
            portfolio.results(|plan| subject(plan, Method::Cox)),
        )
            .into_any()
    })
}

fn chosen_loan(portfolio: Portfolio, profile: &Profile) -> AnyView {
    let (lang, history) = (lang(), portfolio.plan.read().history.clone());
    let control = |name: &String| {
        let (column, own) = (profile.column(name)?, name.clone());
        let value = history.profile.iter().find(|(other, _)| other == name).map(|(_, value)| value.clone());
        let set = move |value: Option<String>| {
            let values = &mut portfolio.plan.write().history.profile;
            values.retain(|(other, _)| *other != own);
            values.extend(value.map(|value| (own.clone(), value)));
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
        portfolio.optional(lang.pick("PD from age", "PD depuis l’âge"), "0", |plan| &mut plan.history.between[0]),
        portfolio.optional(lang.pick("To age", "Jusqu’à l’âge"), "", |plan| &mut plan.history.between[1]),
    ];
    fields(history.predictors.iter().flatten().filter_map(control).chain(ages).collect())
}

pub fn hazard() -> AnyView {
    screen(lang().pick("Default and the economy", "Défaut et conjoncture"), |portfolio, profile| {
        let lang = lang();
        let link =
            portfolio.choice(lang.pick("Link", "Lien"), [(Link::Logit, "Logit"), (Link::Probit, "Probit")], |plan| {
                &mut plan.history.link
            });
        let seasoning = portfolio.check(lang.pick("Risk changes with age", "Le risque change avec l’âge"), |plan| {
            &mut plan.history.seasoning
        });
        let results = portfolio.results(|plan| subject(plan, Method::Hazard));
        (portfolio.timing(profile, true), portfolio.variables(profile), fields(vec![link, seasoning]), results)
            .into_any()
    })
}
