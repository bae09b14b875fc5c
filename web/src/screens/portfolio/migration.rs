//! A migration matrix, from the history or pasted in.

use ardoise_engine::inspect::Profile;
use ardoise_engine::portfolio::{Plan, Subject};
use ardoise_text::tr;
use leptos::prelude::*;

use super::Portfolio;
use super::form::fields;
use crate::ui::{self, button, fold, lang, note, select};

/// Whether the plan says enough to make a matrix, if it has a history.
pub fn is_complete(plan: &Plan) -> bool {
    let (history, migration) = (&plan.history, &plan.migration);
    let has_default = migration.bad.is_some() || !history.outcome.bad.is_empty();
    let counted = history.id.is_some() && history.period.is_some() && !migration.state.is_empty() && has_default;
    migration.pasted.as_ref().map_or(counted, |text| !text.trim().is_empty())
}

fn subject(plan: &Plan) -> Option<Subject> {
    is_complete(plan).then(|| Subject::Migration(plan.history.clone().into(), plan.migration.clone()))
}

pub fn screen() -> AnyView {
    let (portfolio, lang) = (Portfolio::get(), lang());
    portfolio.screen(lang.pick("Migrations between grades", "Migrations entre notes"), move || {
        let switch = |label, pasted: bool| {
            button(label, move || portfolio.replace(|plan| plan.migration.switch_to(pasted.then(String::new))))
        };
        match portfolio.value(|plan: &mut Plan| &mut plan.migration.pasted) {
            Some(text) => pasted(
                portfolio,
                &text,
                switch(
                    lang.pick("Count moves in a history instead", "Compter plutôt les passages d’un historique"),
                    false,
                ),
            ),
            None => portfolio
                .with_history(switch(lang.pick("Paste a matrix", "Coller une matrice"), true), move |profile| {
                    counted(portfolio, profile)
                }),
        }
    })
}

fn horizon(portfolio: Portfolio) -> AnyView {
    let lang = lang();
    portfolio.optional(
        lang.pick("Horizon, in periods", "Horizon, en périodes"),
        lang.pick("automatic", "automatique"),
        |plan| &mut plan.migration.horizon,
    )
}

fn counted(portfolio: Portfolio, profile: &Profile) -> AnyView {
    let (lang, plan) = (lang(), portfolio.plan.get());
    let states = profile.columns.iter().filter(|column| !column.levels.is_empty()).map(|column| column.name.clone());
    let outcome = &plan.history.outcome;
    let (column, bad) = (lang.quote(&outcome.column), lang.quote_all(&outcome.bad));
    let by_outcome = (!outcome.bad.is_empty()).then(|| (None, tr!(lang, "{bad} in {column}", "{bad} dans {column}")));
    let levels = profile.column(&plan.migration.state).into_iter().flat_map(|column| &column.levels);
    let levels: Vec<String> = levels.map(|level| level.name.clone()).collect();
    let defaults = by_outcome.into_iter().chain(levels.iter().map(|level| (Some(level.clone()), level.clone())));
    let mut controls = portfolio.loan_and_period(profile);
    controls.extend([
        ui::select_text(lang.pick("Grade or state", "Note ou état"), states, &plan.migration.state, move |state| {
            portfolio.replace(|plan| {
                plan.migration.state = state;
                plan.migration.forget_states();
            });
        }),
        select(lang.pick("Default is", "Le défaut est"), defaults, &plan.migration.bad, move |bad| {
            portfolio.replace(|plan| {
                plan.migration.bad = bad;
                plan.migration.also_bad.clear();
            })
        }),
        horizon(portfolio),
    ]);
    let unfinished = lang.pick(
        "Choose the loan, the period, the grade and what means default.",
        "Choisissez le prêt, la période, la note et ce qui signifie défaut.",
    );
    let unfinished = (!is_complete(&plan)).then(|| note(unfinished));
    let title = lang.pick("Rating actions and withdrawn ratings", "Décisions de notation et notes retirées");
    let more = fold("rating-actions", title, move || untrack(|| rating_actions(portfolio, &levels)));
    (fields(controls), more, portfolio.reading(Some(profile)), unfinished, portfolio.results(subject)).into_any()
}

/// The choices that an agency's file needs, and a panel of loans does not.
fn rating_actions(portfolio: Portfolio, states: &[String]) -> AnyView {
    let lang = lang();
    let migration = portfolio.plan.read().migration.clone();
    let cohorts =
        portfolio.optional(lang.pick("Cohorts, in months", "Cohortes, en mois"), lang.pick("none", "aucune"), |plan| {
            &mut plan.migration.cohorts
        });
    // A fix may have declared several states at once.
    let several =
        (migration.withdrawn.len() > 1).then(|| (migration.withdrawn.clone(), migration.withdrawn.join(", ")));
    let single = states.iter().map(|state| (vec![state.clone()], state.clone()));
    let options = [(Vec::new(), "—".to_string())].into_iter().chain(several).chain(single);
    let withdrawn =
        select(lang.pick("Withdrawn state", "État de retrait"), options, &migration.withdrawn, move |states| {
            portfolio.plan.write().migration.withdrawn = states
        });
    let also_default = |state: String| {
        let name = lang.quote(&state);
        ui::checkbox(&tr!(lang, "{name} is a default too", "{name} est aussi un défaut"), true, move |_| {
            portfolio.replace(|plan| plan.migration.also_bad.retain(|other| *other != state))
        })
    };
    let how = lang.pick(
        "If the file has a row only when a rating changes, give 12 months: each borrower’s last rating is then read \
         at every year end. Moves to the withdrawn state are not counted.",
        "Si le fichier n’a de ligne que lorsqu’une note change, indiquez 12 mois : la dernière note de chaque \
         emprunteur est alors relevée à chaque fin d’année. Les passages vers l’état de retrait ne sont pas comptés.",
    );
    let controls = [cohorts, withdrawn].into_iter().chain(migration.also_bad.into_iter().map(also_default));
    (fields(controls.collect()), note(how)).into_any()
}

fn pasted(portfolio: Portfolio, text: &str, back: AnyView) -> AnyView {
    let lang = lang();
    let controls = vec![
        portfolio.optional(lang.pick("Months in a period", "Mois par période"), "12", |plan| {
            &mut plan.migration.pasted_months
        }),
        horizon(portfolio),
        portfolio.check(lang.pick("Rescale rows to 100%", "Ramener les lignes à 100 %"), |plan| {
            &mut plan.migration.rescale
        }),
    ];
    (portfolio.matrix_editor(text, back), fields(controls), portfolio.matrix_states(), portfolio.results(subject))
        .into_any()
}
