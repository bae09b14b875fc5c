//! A migration matrix, from the history or pasted in.

use std::sync::Arc;

use ardoise_engine::inspect::Profile;
use ardoise_engine::portfolio::{Plan, Subject};
use ardoise_text::tr;
use leptos::prelude::*;

use super::form::{self, fields};
use super::history::{HistoryReading, WithHistory, loan_and_period};
use super::matrix::{MatrixEditor, MatrixStates};
use super::parts::{Frame, PlanResults};
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::has_matrix;
use crate::ui::{self, button, fold, lang, note, select};

fn subject(plan: &Plan) -> Option<Subject> {
    has_matrix(plan).then(|| Subject::Migration(plan.history.clone().into(), plan.migration.clone()))
}

/// How borrowers move between grades.
#[component]
pub fn MigrationScreen() -> impl IntoView {
    let lang = lang();
    view! {
        <Frame title=lang.pick("Migrations between grades", "Migrations entre notes")>
            <MatrixSource />
        </Frame>
    }
}

/// The pasted matrix if there is one, or else the history.
#[component]
fn MatrixSource() -> impl IntoView {
    let lang = lang();
    let portfolio = Portfolio::get();
    let switch = |label, pasted: bool| {
        button(label, move || portfolio.replace(|plan| plan.migration.switch_to(pasted.then(String::new))))
    };
    match portfolio.plan.with_untracked(|plan| plan.migration.pasted.clone()) {
        Some(text) => {
            let back = switch(
                lang.pick("Count moves in a history instead", "Compter plutôt les passages d’un historique"),
                false,
            );
            view! { <Pasted text back /> }.into_any()
        }
        None => {
            let others = switch(lang.pick("Open or paste a matrix", "Ouvrir ou coller une matrice"), true);
            view! { <WithHistory others let:profile><Counted profile /></WithHistory> }.into_any()
        }
    }
}

fn horizon() -> AnyView {
    let lang = lang();
    form::optional(
        lang.pick("Horizon, in periods", "Horizon, en périodes"),
        lang.pick("automatic", "automatique"),
        |plan| &mut plan.migration.horizon,
    )
}

/// The columns from which moves are counted, and the matrix that they give.
#[component]
fn Counted(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let plan = portfolio.plan.get_untracked();
    let states = profile.columns.iter().filter(|column| !column.levels.is_empty()).map(|column| column.name.clone());
    let outcome = &plan.history.outcome;
    let column = lang.quote(&outcome.column);
    let bad = lang.quote_all(&outcome.bad);
    let by_outcome = (!outcome.bad.is_empty()).then(|| (None, tr!(lang, "{bad} in {column}", "{bad} dans {column}")));
    let levels = profile.column(&plan.migration.state).into_iter().flat_map(|column| &column.levels);
    let levels: Vec<String> = levels.map(|level| level.name.clone()).collect();
    let defaults = by_outcome.into_iter().chain(levels.iter().map(|level| (Some(level.clone()), level.clone())));
    let mut controls = loan_and_period(&profile);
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
        horizon(),
    ]);
    let unfinished = lang.pick(
        "Choose the loan, the period, the grade and what means default.",
        "Choisissez le prêt, la période, la note et ce qui signifie défaut.",
    );
    let unfinished = (!has_matrix(&plan)).then(|| note(unfinished));
    let title = lang.pick("Rating actions and withdrawn ratings", "Décisions de notation et notes retirées");
    let more = fold("rating-actions", title, move || view! { <RatingActions states=levels.clone() /> });
    view! {
        {fields(controls)}
        {more}
        <HistoryReading reading=Some(profile.reading.clone()) />
        {unfinished}
        <PlanResults subject />
    }
}

/// The choices that an agency's file needs, and a panel of loans does not.
#[component]
fn RatingActions(
    /// The grades and other states in the history.
    states: Vec<String>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let migration = portfolio.plan.read_untracked().migration.clone();
    let cohorts =
        form::optional(lang.pick("Cohorts, in months", "Cohortes, en mois"), lang.pick("none", "aucune"), |plan| {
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
    (fields(controls.collect()), note(how))
}

/// A matrix that the user gives, and its results.
#[component]
fn Pasted(
    /// The matrix as it stands.
    text: String,
    /// The button that returns to the history.
    back: AnyView,
) -> impl IntoView {
    let lang = lang();
    let controls = vec![
        form::optional(lang.pick("Months in a period", "Mois par période"), "12", |plan| {
            &mut plan.migration.pasted_months
        }),
        horizon(),
        form::check(lang.pick("Rescale rows to 100%", "Ramener les lignes à 100 %"), |plan| {
            &mut plan.migration.rescale
        }),
    ];
    view! {
        <MatrixEditor text back />
        {fields(controls)}
        <MatrixStates />
        <PlanResults subject />
    }
}
