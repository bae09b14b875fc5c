//! The questions that stand between a file of loans and its result.

use ardoise_engine::portfolio::{Field, Outline, Topic};
use ardoise_text::tr;
use leptos::prelude::*;

use super::columns::{LoansReading, column};
use super::form::{self, fields};
use super::models::pd_source;
use super::premises::{period_field, period_question, term_structure};
use crate::state::portfolio::Portfolio;
use crate::ui::{self, dynamic, fold, lang};

/// The field for one interest rate in the ECL.
pub fn one_rate() -> AnyView {
    let label = lang().pick("Interest rate, if not given (%)", "Taux d’intérêt, si absent (%)");
    form::optional(label, "", |plan| &mut plan.ecl.rate)
}

/// The field for one term in the ECL.
pub fn one_term() -> AnyView {
    form::optional(lang().pick("Months left, if not given", "Mois restants, si absents"), "", |plan| {
        &mut plan.ecl.months
    })
}

fn question(text: &'static str, answers: Vec<AnyView>) -> AnyView {
    view! { <div class="asked"><p>{text}</p>{fields(answers)}</div> }.into_any()
}

/// All of them at once. They stay in place as they are answered, so that the keyboard keeps its way.
#[component]
pub fn Questions(
    /// What the screen computes.
    topic: Topic,
    /// The file's columns.
    outline: Outline,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let ask = |field: Field| {
        let mut answers = vec![column(topic, field, &outline, || ())];
        let text = match field {
            Field::Pd | Field::Grade => {
                answers.push(pd_source(|| ()));
                answers.extend((topic == Topic::Ecl).then(term_structure));
                match field {
                    Field::Pd => lang.pick(
                        "Which column holds the PDs, or which model gives them?",
                        "Quelle colonne contient les PD, ou quel modèle les donne ?",
                    ),
                    _ => lang.pick(
                        "Which column holds the grades, or which model gives them?",
                        "Quelle colonne contient les notes, ou quel modèle les donne ?",
                    ),
                }
            }
            Field::Rate => {
                answers.push(one_rate());
                lang.pick(
                    "Which column holds the interest rate? Or give one for all loans.",
                    "Quelle colonne contient le taux d’intérêt ? Sinon, donnez un taux commun.",
                )
            }
            Field::Months => {
                answers.push(one_term());
                lang.pick(
                    "Which column holds the months left? Or give one number for all loans.",
                    "Quelle colonne contient les mois restants ? Sinon, donnez une durée commune.",
                )
            }
            _ => lang.pick(
                "Which column holds the amount of each loan?",
                "Quelle colonne contient le montant de chaque prêt ?",
            ),
        };
        question(text, answers)
    };
    // It holds up no result, so it comes first, before the last answer takes the questions away.
    let was_answered = portfolio.plan.get_untracked().pd_months().is_some();
    let is_scored = Memo::new(move |_| portfolio.plan.read().is_scored());
    let period =
        dynamic(move || (is_scored.get() && !was_answered).then(|| question(period_question(), vec![period_field()])));
    let questions: Vec<AnyView> = portfolio.lacking(topic, &outline).into_iter().map(ask).collect();
    let reading = portfolio.plan.read_untracked().tie.loans.is_none().then(|| {
        let title = lang.pick("How the file is read", "Lecture du fichier");
        let reading = outline.reading.clone();
        fold("loans-reading", title, move || view! { <LoansReading reading=Some(reading.clone()) /> })
    });
    // Leaving the last field shows the result, so this has only to say what is still missing.
    let is_pressed = RwSignal::new(false);
    let show = ui::primary(lang.pick("Show the result", "Afficher le résultat"), move || is_pressed.set(true));
    let missing = dynamic(move || {
        let labels: Vec<String> =
            portfolio.lacking(topic, &outline).iter().map(|field| field.label(lang).into()).collect();
        let labels = lang.quote_all(&labels);
        is_pressed.get().then(|| ui::alert(tr!(lang, "Still needed: {labels}.", "Il manque encore : {labels}.")))
    });
    let content = view! { {period}{questions}{missing}<div class="actions">{show}</div> };
    (ui::panel(lang.pick("Needed for the result", "À préciser pour obtenir le résultat"), &[], content), reading)
}
