//! Choosing a book of loans, and saying which column holds what.

use ardoise_engine::batch::Headings;
use ardoise_engine::portfolio::{Field, Named, PdFrom, Scoring};
use ardoise_text::tr;
use leptos::prelude::*;
use web_sys::File;

use super::form::fields;
use super::parts::{SampleButton, invitation};
use super::typed::TypedLoan;
use crate::platform::engine;
use crate::screens::score::model::pick_model;
use crate::state::build::Build;
use crate::state::desk::Desk;
use crate::state::portfolio::Portfolio;
use crate::state::scored::ScoredFile;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, Phrase, button, dynamic, fold, lang, select};

/// What a screen reads of each loan.
pub struct Needs {
    pub fields: &'static [Field],
    /// Each entry lists fields that can stand in for each other.
    pub essential: &'static [&'static [Field]],
    pub typed: &'static [Field],
    /// Tells the user which columns to bring.
    pub columns: Phrase,
}

/// The book's source and columns, then the rest of the screen.
#[component]
pub fn WithLoans(
    /// What the screen reads of each loan.
    needs: &'static Needs,
    /// Built only once there is a book.
    children: Children,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let ready = untrack(|| portfolio.loans_ready());
    let details = if portfolio.plan.read_untracked().loans.typed.is_some() {
        view! { <TypedLoan shown=needs.typed /> }.into_any()
    } else {
        ready.then(|| view! { <Columns needs /> }).into_any()
    };
    view! { <Chooser needs ready />{details}{ready.then(children)} }
}

/// Every way to give a book of loans.
#[component]
fn Chooser(
    /// What the screen reads of each loan.
    needs: &'static Needs,
    /// Whether there is a book already.
    ready: bool,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let plan = portfolio.plan.get_untracked();
    let name = if plan.loans.typed.is_some() { lang.pick("One loan", "Un seul prêt") } else { &plan.loans_file.name };
    let ask = lang.pick("Drop a file of current loans here", "Déposez ici un fichier de prêts en cours");
    let text = invitation(name, ready, ask, needs.columns.get(lang));
    let desk = Desk::get();
    let build = Build::get();
    let offers = [
        (lang.pick("Use the file just scored", "Utiliser le fichier noté"), desk.scored()),
        (
            lang.pick("Use the portfolio from Build", "Utiliser le portefeuille modélisé"),
            untrack(|| build.scored(lang)),
        ),
    ];
    let offer = |(label, scored): (&str, Option<ScoredFile>)| {
        scored.map(|scored| button(label, move || portfolio.open_scored(scored.clone())))
    };
    let type_one = plan.loans.typed.is_none().then(|| {
        button(lang.pick("Type one loan", "Saisir un seul prêt"), move || {
            portfolio.replace(|plan| plan.loans.typed = Some(Vec::new()))
        })
    });
    let others = (offers.map(offer), type_one, (!ready || plan.loans.typed.is_some()).then(SampleButton)).into_any();
    ui::drop_zone(lang.pick("Loans file", "Fichier de prêts"), !ready, text, others, move |file: File| {
        portfolio.open_loans(Named { name: file.name(), sample: None }, engine::add_file(file.into()));
    })
}

/// Which column holds what. It is folded away when every essential column was found.
#[component]
fn Columns(
    /// What the screen reads of each loan.
    needs: &'static Needs,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let loans = portfolio.plan.read_untracked().loans.clone();
    let data = loans.data.clone();
    let headings = engine::follow(move || Some(Headings(data.clone())));
    let loans = StoredValue::new(loans);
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
                            plan.loans.mapping.retain(|(other, _)| *other != field);
                            plan.loans.units.retain(|(other, _)| *other != field);
                            plan.loans.mapping.push((field, name));
                        });
                    },
                )
            };
            let mapped = needs
                .fields
                .iter()
                .filter(|field| loans.scoring.is_none() || !matches!(field, Field::Pd | Field::Grade));
            let forget = |&(field, unit): &(Field, ardoise_engine::portfolio::Unit)| {
                let name = field.label(lang);
                let unit = unit.name(lang);
                ui::checkbox(&tr!(lang, "{name} is read {unit}", "{name} se lit {unit}"), true, move |_| {
                    portfolio.replace(|plan| plan.loans.units.retain(|(other, _)| *other != field));
                })
            };
            let set = move |options| portfolio.replace(|plan| plan.loans.data.options = options);
            view! {
                {fields(pd_source(portfolio, &names).into_iter().chain(mapped.map(list)).collect())}
                <div class="actions">{loans.units.iter().map(forget).collect_view()}</div>
                <h3>{lang.pick("How the file is read", "Lecture du fichier")}</h3>
                <ReadingControls options=loans.data.options.clone() reading=reading.clone() set />
            }
        };
        let title = lang.pick("Columns and PDs", "Colonnes et PD");
        Some(if complete { fold("loans", title, content) } else { untrack(|| ui::panel(title, &[], content())) })
    })
}

fn pd_source(portfolio: Portfolio, names: &[String]) -> Vec<AnyView> {
    let lang = lang();
    let scoring = portfolio.plan.read_untracked().loans.scoring.clone();
    let current = scoring.as_ref().map(|scoring| scoring.model.clone());
    let none = lang.pick("The file", "Le fichier");
    let mut lists = vec![pick_model(lang.pick("PDs come from", "Les PD viennent de"), none, current, move |model| {
        let scoring = model.map(|model| Scoring { model, mapping: Vec::new(), neutral: false, pd: PdFrom::Loan });
        portfolio.replace(|plan| plan.loans.scoring = scoring);
    })];
    if let Some(scoring) = scoring {
        let outcome = if let PdFrom::GradeRate(outcome) = &scoring.pd {
            outcome.clone()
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
