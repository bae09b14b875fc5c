//! Choosing a history of loans, and saying which column holds what.

use std::sync::Arc;

use ardoise_engine::inspect::Profile;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::Named;
use ardoise_table::{Kind, Reading};
use leptos::prelude::*;
use web_sys::File;

use super::form::{self, fields};
use super::parts::{SampleButton, invitation};
use crate::platform::engine;
use crate::screens::study::keeping::KeepData;
use crate::state::portfolio::Portfolio;
use crate::state::portfolio::readiness::is_timed;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, fold, lang, note, select};

/// The history's file, then the rest of the screen.
#[component]
pub fn WithHistory<V: IntoAny>(
    /// Buttons for the other ways to go on.
    #[prop(optional)]
    others: Option<AnyView>,
    /// Built once the history has been read.
    children: impl Fn(Arc<Profile>) -> V + Send + Sync + 'static,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let ready = portfolio.has_history.get_untracked();
    let name = portfolio.plan.read_untracked().history_file.name.clone();
    let text = invitation(
        &name,
        ready,
        lang.pick("Drop a history of loans here", "Déposez ici un historique de prêts"),
        lang.pick(
            "CSV or Excel: one row for each loan and period, or one row a loan with its duration. One column says \
             which rows end in default.",
            "CSV ou Excel : une ligne par prêt et par période, ou une ligne par prêt avec sa durée. Une colonne \
             indique les défauts.",
        ),
    );
    let text = if ready { view! { <div>{text}<KeepData /></div> }.into_any() } else { text };
    let others = (others, (!ready).then(SampleButton)).into_any();
    let chooser =
        ui::drop_zone(lang.pick("History file", "Fichier d’historique"), !ready, text, others, move |file: File| {
            portfolio.open_history(Named { name: file.name(), sample: None }, engine::add_file(file.into()));
        });
    let refusal = move |notice: &_| {
        (ui::refusal(notice, move |fix| portfolio.mend_history(fix)), view! { <HistoryReading reading=None /> })
            .into_any()
    };
    (chooser, ui::report(portfolio.profile, refusal, move |profile| children(Arc::new(profile))))
}

/// The fold where the reader's guesses about the history are overruled.
#[component]
pub fn HistoryReading(
    /// What the reader found. It is absent for a file that was refused.
    reading: Option<Reading>,
) -> impl IntoView {
    let lang = lang();
    let portfolio = Portfolio::get();
    let options = portfolio.plan.read_untracked().history.data.options.clone();
    let set = move |options| portfolio.replace(|plan| plan.history.data.options = options);
    fold("history-reading", lang.pick("Change how the file is read", "Modifier la lecture du fichier"), move || {
        view! { <ReadingControls options=options.clone() reading=reading.clone() set /> }
    })
}

pub fn loan_and_period(profile: &Profile) -> Vec<AnyView> {
    let lang = lang();
    vec![
        form::column(lang.pick("Loan", "Prêt"), profile, |plan| &mut plan.history.id),
        form::column(lang.pick("Period", "Période"), profile, |plan| &mut plan.history.period),
        form::optional(
            lang.pick("Months in a period", "Mois par période"),
            lang.pick("from the dates", "selon les dates"),
            |plan| &mut plan.history.period_months,
        ),
    ]
}

/// The columns of time and outcome.
#[component]
pub fn Timing(
    /// The history's columns.
    profile: Arc<Profile>,
    /// Whether they are out of the way once they are complete.
    folded: bool,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let history = portfolio.plan.read_untracked().history.clone();
    let profile = StoredValue::new(profile);
    let complete = is_timed(&portfolio.plan.read_untracked());
    let content = move || {
        let profile = &*profile.read_value();
        let outcome = &history.outcome;
        let outcomes = profile
            .columns
            .iter()
            .filter(|column| !column.levels.is_empty())
            .map(|column| (Outcome::in_column(column), &column.name));
        let column = profile.column(&outcome.column);
        let values = column.iter().flat_map(|column| &column.levels).map(|level| level.name.clone());
        let mut controls = vec![
            select(
                lang.pick("Outcome column", "Colonne à expliquer"),
                outcomes,
                &column.map(Outcome::in_column).unwrap_or_default(),
                move |outcome| {
                    portfolio.replace(|plan| plan.history.outcome = outcome);
                },
            ),
            ui::select_text(
                lang.pick("Default value", "Valeur du défaut"),
                values,
                outcome.bad.first().map_or("", |bad| bad),
                move |bad| {
                    portfolio.replace(|plan| {
                        plan.history.outcome.bad = vec![bad];
                        plan.history.outcome.good.clear();
                    });
                },
            ),
        ];
        controls.extend(loan_and_period(profile));
        controls.push(form::column(
            lang.pick("Duration, or age at the row’s end", "Durée, ou âge en fin de ligne"),
            profile,
            |plan| &mut plan.history.stop,
        ));
        controls.push(match history.stop {
            Some(_) => form::column(lang.pick("Age at the row’s start", "Âge en début de ligne"), profile, |plan| {
                &mut plan.history.start
            }),
            None => form::column(lang.pick("Period of origination", "Période d’octroi"), profile, |plan| {
                &mut plan.history.origination
            }),
        });
        let how = lang.pick(
            "Give a duration, or a loan and a period. Without its origination, a loan is taken to start in its first \
             period.",
            "Indiquez une durée, ou un prêt et une période. Sans période d’octroi, un prêt est censé commencer à sa \
             première période.",
        );
        (fields(controls), note(how), view! { <HistoryReading reading=Some(profile.reading.clone()) /> }).into_any()
    };
    let title = lang.pick("Columns of the history", "Colonnes de l’historique");
    if folded && complete { fold("timing", title, move || untrack(&content)) } else { ui::panel(title, &[], content()) }
}

/// What each other column is to the model.
#[component]
pub fn Roles(
    /// The history's columns.
    profile: Arc<Profile>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let history = portfolio.plan.read_untracked().history.clone();
    let reserved = [&history.id, &history.period, &history.origination, &history.start, &history.stop];
    let free =
        |name: &String| *name != history.outcome.column && reserved.iter().all(|other| other.as_ref() != Some(name));
    let used = history.predictors.clone().unwrap_or_default();
    let list = |column: &ardoise_engine::inspect::ColumnProfile| {
        let name = column.name.clone();
        let current = used.contains(&name).then(|| history.economy.contains(&name));
        let roles = [
            (None, lang.pick("Left out", "Écartée")),
            (Some(false), lang.pick("Describes the loan", "Décrit le prêt")),
            (Some(true), lang.pick("Describes the economy", "Décrit la conjoncture")),
        ];
        select(
            &*column.name,
            roles.into_iter().take(if column.kind == Kind::Number { 3 } else { 2 }),
            &current,
            move |role| {
                portfolio.replace(|plan| {
                    let history = &mut plan.history;
                    history.profile.retain(|(other, _)| *other != name);
                    for (names, belongs) in [
                        (history.predictors.get_or_insert_default(), role.is_some()),
                        (&mut history.economy, role == Some(true)),
                    ] {
                        names.retain(|other| *other != name);
                        names.extend(belongs.then(|| name.clone()));
                    }
                });
            },
        )
    };
    let offered = profile
        .columns
        .iter()
        .filter(|column| used.contains(&column.name) || (column.unusable.is_none() && free(&column.name)));
    ui::panel("Variables", &[], fields(offered.map(list).collect()))
}
