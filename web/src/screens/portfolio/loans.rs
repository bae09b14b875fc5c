//! Choosing a book of loans, and saying which column holds what.

use ardoise_engine::batch::Headings;
use ardoise_engine::portfolio::{Field, Named, PdFrom, Scoring};
use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::File;

use super::form::fields;
use super::{Portfolio, typed};
use crate::platform::engine;
use crate::screens::build::{Build, reading};
use crate::screens::score::Desk;
use crate::ui::{self, button, dynamic, fold, lang, note, select};

/// What a screen reads of each loan.
pub struct Needs {
    pub fields: &'static [Field],
    /// Each entry lists fields that can stand in for each other.
    pub essential: &'static [&'static [Field]],
    pub typed: &'static [Field],
    /// English, then French.
    pub columns: [&'static str; 2],
}

impl Portfolio {
    /// The book's source and columns, then `rest` once there is a book.
    pub(super) fn with_loans(self, needs: &'static Needs, rest: impl FnOnce() -> AnyView) -> AnyView {
        let (ready, is_typed) = (self.loans_ready(), self.plan.read().loans.typed.is_some());
        let details = match (ready, is_typed) {
            (_, true) => typed::form(self, needs.typed),
            (true, _) => columns(self, needs),
            _ => ().into_any(),
        };
        (chooser(self, needs, ready), details, ready.then(rest)).into_any()
    }
}

/// What a drop zone says: the file's name, or what to drop, and which file the stored choices await.
pub fn invitation(name: &str, ready: bool, ask: &str, explanation: &str) -> AnyView {
    if ready {
        return view! { <h2>{name.to_string()}</h2> }.into_any();
    }
    view! {
        <p class="lead">{ask.to_string()}</p>
        {note(explanation)}
        {ui::resume_note(name)}
    }
    .into_any()
}

fn chooser(portfolio: Portfolio, needs: &Needs, ready: bool) -> AnyView {
    let (lang, plan) = (lang(), portfolio.plan.get());
    let name = if plan.loans.typed.is_some() { lang.pick("One loan", "Un seul prêt") } else { &plan.loans_file.name };
    let ask = lang.pick("Drop a file of current loans here", "Déposez ici un fichier de prêts en cours");
    let text = invitation(name, ready, ask, lang.pick(needs.columns[0], needs.columns[1]));
    let (desk, build) = (Desk::get(), Build::get());
    let offers = [
        (lang.pick("Use the file just scored", "Utiliser le fichier noté"), desk.scored()),
        (lang.pick("Use the portfolio from Build", "Utiliser le portefeuille modélisé"), build.scored()),
    ];
    let offer = |(label, scored): (&str, Option<(String, _, Scoring)>)| {
        scored.map(|scored| button(label, move || portfolio.open_scored(scored.clone())))
    };
    let type_one = plan.loans.typed.is_none().then(|| {
        button(lang.pick("Type one loan", "Saisir un seul prêt"), move || {
            portfolio.replace(|plan| plan.loans.typed = Some(Vec::new()))
        })
    });
    let others =
        (offers.map(offer), type_one, (!ready || plan.loans.typed.is_some()).then(|| portfolio.sample_button()))
            .into_any();
    ui::drop_zone(lang.pick("Loans file", "Fichier de prêts"), !ready, text, others, move |file: File| {
        portfolio.open_loans(Named { name: file.name(), sample: None }, engine::add_file(file.into()));
    })
}

/// Folded away when every essential column was found.
fn columns(portfolio: Portfolio, needs: &'static Needs) -> AnyView {
    let (lang, loans) = (lang(), portfolio.plan.read().loans.clone());
    let data = loans.data.clone();
    let (headings, loans) = (engine::follow(move || Some(Headings(data.clone()))), StoredValue::new(loans));
    dynamic(move || {
        let (names, reading) = headings.get()?.ok().unzip();
        let names = names.unwrap_or_default();
        let found = |field: &Field| {
            loans.with_value(|loans| {
                (*field == Field::Pd && loans.scoring.is_some()) || loans.column(*field, &names).is_some()
            })
        };
        let complete = needs.essential.iter().all(|either| either.iter().any(found));
        let content = move || {
            let loans = loans.get_value();
            let list = |&field: &Field| {
                let options = names.iter().map(|name| (name.clone(), name.clone()));
                let current = loans.column(field, &names).map(|place| names[place].clone()).unwrap_or_default();
                select(
                    field.label(lang),
                    [(String::new(), "—".into())].into_iter().chain(options),
                    &current,
                    move |name| {
                        portfolio.replace(|plan| {
                            plan.loans.mapping.retain(|(own, _)| *own != field);
                            plan.loans.units.retain(|(own, _)| *own != field);
                            plan.loans.mapping.push((field, name));
                        });
                    },
                )
            };
            let own = needs
                .fields
                .iter()
                .filter(|field| loans.scoring.is_none() || !matches!(field, Field::Pd | Field::Grade));
            let forget = |&(field, unit): &(Field, ardoise_engine::portfolio::Unit)| {
                let (name, unit) = (field.label(lang), unit.name(lang));
                ui::checkbox(&tr!(lang, "{name} is read {unit}", "{name} se lit {unit}"), true, move |_| {
                    portfolio.replace(|plan| plan.loans.units.retain(|(own, _)| *own != field));
                })
            };
            let set = move |options| portfolio.replace(|plan| plan.loans.data.options = options);
            view! {
                {fields(pd_source(portfolio, &names).into_iter().chain(own.map(list)).collect())}
                <div class="actions">{loans.units.iter().map(forget).collect_view()}</div>
                <h3>{lang.pick("How the file is read", "Lecture du fichier")}</h3>
                {reading::controls(&loans.data.options, reading.as_ref(), set)}
            }
        };
        let title = lang.pick("Columns and PDs", "Colonnes et PD");
        Some(if complete { fold("loans", title, content) } else { untrack(|| ui::panel(title, &[], content())) })
    })
}

fn pd_source(portfolio: Portfolio, names: &[String]) -> Vec<AnyView> {
    let (lang, scoring) = (lang(), portfolio.plan.read_untracked().loans.scoring.clone());
    let current = scoring.as_ref().map(|scoring| scoring.model.clone());
    let none = lang.pick("The file", "Le fichier");
    let mut lists =
        vec![Desk::get().pick_model(lang.pick("PDs come from", "Les PD viennent de"), none, current, move |model| {
            let scoring = model.map(|model| Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan });
            portfolio.replace(|plan| plan.loans.scoring = scoring);
        })];
    if let Some(scoring) = scoring {
        let outcome = if let PdFrom::GradeRate(own) = &scoring.pd {
            own.clone()
        } else {
            Build::get().recipe.read_untracked().outcome.clone()
        };
        let observed = names.contains(&outcome.column).then(|| {
            (PdFrom::GradeRate(outcome), lang.pick("Its grade’s default rate", "Le taux de défaut de sa note"))
        });
        let options = [
            (PdFrom::Loan, lang.pick("Its own PD", "Sa propre PD")),
            (PdFrom::GradeMean, lang.pick("Its grade’s mean PD", "La PD moyenne de sa note")),
        ];
        lists.push(select(
            lang.pick("Each loan takes", "Chaque prêt prend"),
            options.into_iter().chain(observed),
            &scoring.pd,
            move |pd| {
                portfolio.plan.update(|plan| _ = plan.loans.scoring.as_mut().map(|scoring| scoring.pd = pd));
            },
        ));
    }
    lists
}
