//! Learn: the course exercise. The student answers, gets a check, then may open the solution.

mod question;
mod sample;

use std::collections::BTreeMap;

use ardoise_credit::{Model, presets};
use ardoise_engine::exercise::{self, Case, RATINGS, Worked};
use ardoise_text::tr;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::platform::browser;
use crate::state::store::Store;
use crate::ui::{self, button, dynamic, entry, lang, note, panel, sentences, table};

/// Drafts keep it, so fields may be added but not renamed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Homework {
    case: Case,
    student: String,
    answers: BTreeMap<String, String>,
    /// Each answer as it was when last checked.
    checked: BTreeMap<String, String>,
}

#[derive(Clone, Copy)]
pub struct Learn {
    homework: RwSignal<Homework>,
    firms: RwSignal<Option<sample::Firms>>,
}

impl Learn {
    pub fn new(store: Store) -> Self {
        Self { homework: store.draft("exercise"), firms: RwSignal::new(None) }
    }
}

pub fn screen() -> AnyView {
    let (learn, cleared) = (expect_context::<Learn>(), Trigger::new());
    dynamic(move || {
        cleared.track();
        untrack(|| presets::get("course").map(|model| exercise(learn, model, cleared)))
    })
}

fn exercise(learn: Learn, model: Model, cleared: Trigger) -> AnyView {
    let (lang, homework) = (lang(), learn.homework);
    let case = Memo::new(move |_| homework.read().case.clone());
    let (given, signs) = (given(&model), question::panel(homework, 1, exercise::signs(&model, lang), ().into_any()));
    let lending = dynamic(move || match Worked::new(&case.get(), &model, lang) {
        Ok(worked) => {
            let questions = (3..).zip([worked.decision(), worked.sensitivity(), worked.capital()]);
            questions
                .map(|(number, question)| question::panel(homework, number, question, ().into_any()))
                .collect_view()
                .into_any()
        }
        Err(message) => view! {
            <p class="notice bad" role="alert">
                {message}
            </p>
        }
        .into_any(),
    });
    let story = move || {
        let company = case.get().company;
        tr!(
            lang,
            "You are a credit analyst, and {company} asks your bank for a loan. The bank scores firms on six ratios of \
             their accounts. Decide whether to lend, at what rate, and how much capital the loan ties up.",
            "Vous êtes analyste crédit, et {company} sollicite un prêt de votre banque. Celle-ci note les \
             entreprises sur six ratios de leurs comptes. Décidez s’il faut prêter, à quel taux, et combien de \
             fonds propres ce prêt mobilise."
        )
    };
    let start_again = move || {
        if browser::confirm(lang.pick(
            "Erase your answers and restore Delsol’s accounts?",
            "Effacer vos réponses et rétablir les comptes de Delsol ?",
        )) {
            homework.set(Homework::default());
            cleared.notify();
        }
    };
    view! {
        <div>
            <h1>{lang.pick("Exercise: should the bank lend?", "Exercice : la banque doit-elle prêter ?")}</h1>
            {note(
                lang
                    .pick(
                        "After “Risque de crédit et scoring”, from the course Management Bancaire. Delsol is a \
                         house builder.",
                        "D’après « Risque de crédit et scoring », du cours Management Bancaire. Delsol \
                         construit des maisons.",
                    ),
            )}
        </div>
        <p class="lead">{story}</p>
        <div class="card">{accounts(homework)}</div>
        {given}
        {signs}
        {sample::question(learn)}
        {lending}
        {panel(
            lang.pick("Three oddities in the course’s text", "Trois curiosités du texte du cours"),
            &[],
            sentences(exercise::oddities(lang).map(String::from)),
        )}
        <div class="picker">
            {entry(
                lang.pick("Your name", "Votre nom"),
                &homework.read_untracked().student,
                move |name| homework.write().student = name,
            )}
            <div class="actions">
                {ui::primary(lang.pick("Print the hand-in", "Imprimer la copie"), browser::print)}
                {button(lang.pick("Start again", "Recommencer"), start_again)}
            </div>
        </div>
    }
    .into_any()
}

fn accounts(homework: RwSignal<Homework>) -> AnyView {
    let (lang, case) = (lang(), homework.get_untracked().case);
    let figures = Case::labels(lang).into_iter().zip(&case.figures).enumerate();
    let content = view! {
        {note(
            lang
                .pick(
                    "In euros. Change any figure to set another company: every answer follows.",
                    "En euros. Changez un chiffre pour poser un autre cas : toutes les réponses suivent.",
                ),
        )}
        <div class="fields">
            {entry(lang.pick("Company", "Entreprise"), &case.company, move |name| homework.write().case.company = name)}
            {ui::select_text(
                lang.pick("Agency rating", "Note d’agence"),
                RATINGS.map(|(name, _)| name.into()),
                &case.rating,
                move |rating| { homework.write().case.rating = rating },
            )}
            {figures
                .map(|(place, (label, figure))| entry(
                    label,
                    figure,
                    move |text| homework.write().case.figures[place] = text,
                ))
                .collect_view()}
        </div>
    };
    panel(lang.pick("The accounts", "Les comptes"), &[], content)
}

/// The bank's score function and scale.
fn given(model: &Model) -> AnyView {
    let lang = lang();
    let mut terms = model.terms_grid(lang);
    terms.head[1] = tr!(lang, "Definition, in percent", "Définition, en pour cent");
    terms.head[2] = "Coefficient".into();
    for (row, definition) in terms.rows[1..].iter_mut().zip(Case::definitions(lang)) {
        row[1] = ardoise_text::Cell::text(definition);
    }
    view! {
        <div class="panel">{table(terms, &[])}<p class="formula">{model.reading(lang)}</p></div>
        {table(model.scale.grid(lang), &[])}
    }
    .into_any()
}
