//! Choosing a history of loans, and saying which column holds what.

use ardoise_engine::inspect::Profile;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::portfolio::{Named, Plan};
use ardoise_table::Kind;
use leptos::prelude::*;
use web_sys::File;

use super::Portfolio;
use super::form::fields;
use super::loans::invitation;
use crate::platform::engine;
use crate::screens::build::reading;
use crate::ui::{self, fold, lang, note, select};

impl Portfolio {
    /// The history's file, then `rest` once it has been read.
    pub(super) fn with_history(
        self,
        others: AnyView,
        rest: impl Fn(&Profile) -> AnyView + Send + Sync + 'static,
    ) -> AnyView {
        let (lang, ready, name) = (lang(), self.has_history.get(), self.plan.read().history_file.name.clone());
        let text = invitation(
            &name,
            ready,
            lang.pick("Drop a history of loans here", "Déposez ici un historique de prêts"),
            lang.pick(
                "CSV or Excel: one row for each loan and period, or one row a loan with its duration. One \
                 column says which rows end in default.",
                "CSV ou Excel : une ligne par prêt et par période, ou une ligne par prêt avec sa durée. Une \
                 colonne indique les défauts.",
            ),
        );
        let others = (others, (!ready).then(|| self.sample_button())).into_any();
        let chooser = ui::drop_zone(
            lang.pick("History file", "Fichier d’historique"),
            !ready,
            text,
            others,
            move |file: File| {
                self.open_history(Named { name: file.name(), sample: None }, engine::add_file(file.into()));
            },
        );
        let refusal = move |notice: &_| {
            (ui::refusal(notice, move |fix| self.mend_history(fix)), untrack(|| self.reading(None))).into_any()
        };
        (chooser, ui::report(self.profile, refusal, move |profile| rest(&profile))).into_any()
    }

    pub(super) fn reading(self, profile: Option<&Profile>) -> AnyView {
        let (options, reading) =
            (self.plan.read().history.data.options.clone(), profile.map(|profile| profile.reading.clone()));
        fold(
            "history-reading",
            lang().pick("Change how the file is read", "Modifier la lecture du fichier"),
            move || {
                reading::controls(&options, reading.as_ref(), move |options| {
                    self.replace(|plan| plan.history.data.options = options)
                })
            },
        )
    }

    /// A list of the history's columns, or none.
    pub(super) fn column(self, label: &str, profile: &Profile, lens: fn(&mut Plan) -> &mut Option<String>) -> AnyView {
        let names = profile.columns.iter().map(|column| (Some(column.name.clone()), column.name.clone()));
        select(label, [(None, "—".into())].into_iter().chain(names), &self.value(lens), move |name| {
            self.replace(|plan| *lens(plan) = name)
        })
    }

    pub(super) fn loan_and_period(self, profile: &Profile) -> Vec<AnyView> {
        let lang = lang();
        vec![
            self.column(lang.pick("Loan", "Prêt"), profile, |plan| &mut plan.history.id),
            self.column(lang.pick("Period", "Période"), profile, |plan| &mut plan.history.period),
            self.optional(
                lang.pick("Months in a period", "Mois par période"),
                lang.pick("from the dates", "selon les dates"),
                |plan| &mut plan.history.period_months,
            ),
        ]
    }

    /// The columns of time and outcome. With `folded`, they are out of the way once they are complete.
    pub(super) fn timing(self, profile: &Profile, folded: bool) -> AnyView {
        let (lang, history, profile) = (lang(), self.plan.read().history.clone(), StoredValue::new(profile.clone()));
        let complete = is_timed(&self.plan.read());
        let content = move || {
            let (profile, outcome) = (&*profile.read_value(), &history.outcome);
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
                        self.replace(|plan| plan.history.outcome = outcome);
                    },
                ),
                ui::select_text(
                    lang.pick("Default value", "Valeur du défaut"),
                    values,
                    outcome.bad.first().map_or("", |bad| bad),
                    move |bad| {
                        self.replace(|plan| {
                            (plan.history.outcome.bad, plan.history.outcome.good) = (vec![bad], Vec::new())
                        });
                    },
                ),
            ];
            controls.extend(self.loan_and_period(profile));
            controls.push(self.column(
                lang.pick("Duration, or age at the row’s end", "Durée, ou âge en fin de ligne"),
                profile,
                |plan| &mut plan.history.stop,
            ));
            controls.push(match history.stop {
                Some(_) => {
                    self.column(lang.pick("Age at the row’s start", "Âge en début de ligne"), profile, |plan| {
                        &mut plan.history.start
                    })
                }
                None => self.column(lang.pick("Period of origination", "Période d’octroi"), profile, |plan| {
                    &mut plan.history.origination
                }),
            });
            let how = lang.pick(
                "Give a duration, or a loan and a period. Without its origination, a loan is taken to start in \
                 its first period.",
                "Indiquez une durée, ou un prêt et une période. Sans période d’octroi, un prêt est censé \
                 commencer à sa première période.",
            );
            (fields(controls), note(how), self.reading(Some(profile))).into_any()
        };
        let title = lang.pick("Columns of the history", "Colonnes de l’historique");
        if folded && complete {
            fold("timing", title, move || untrack(&content))
        } else {
            ui::panel(title, &[], content())
        }
    }

    /// What each other column is to the model.
    pub(super) fn variables(self, profile: &Profile) -> AnyView {
        let (lang, history) = (lang(), self.plan.read().history.clone());
        let reserved = [&history.id, &history.period, &history.origination, &history.start, &history.stop];
        let free = |name: &String| {
            *name != history.outcome.column && reserved.iter().all(|other| other.as_ref() != Some(name))
        };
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
                    self.replace(|plan| {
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
}

/// Whether the plan says enough to place each row in time.
pub fn is_timed(plan: &Plan) -> bool {
    let history = &plan.history;
    !history.outcome.bad.is_empty() && (history.stop.is_some() || (history.id.is_some() && history.period.is_some()))
}
