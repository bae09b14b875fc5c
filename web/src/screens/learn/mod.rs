//! Learn: the course exercise. The student answers, gets a check, then may open the solution.

mod question;
mod sample;

use ardoise_credit::{Model, presets};
use ardoise_engine::exercise::{self, Case, RATINGS, Worked};
use ardoise_text::tr;
use leptos::prelude::*;

use self::question::QuestionPanel;
use self::sample::SampleQuestion;
use crate::platform::browser;
use crate::state::learn::{Homework, Learn};
use crate::ui::{self, alert, button, dynamic, entry, lang, note, panel, sentences, table};

/// The exercise, afresh each time that the student starts again.
#[component]
pub fn LearnScreen() -> impl IntoView {
    let cleared = Trigger::new();
    dynamic(move || {
        cleared.track();
        presets::get("course").map(|model| view! { <Exercise model cleared /> })
    })
}

/// The case and its five questions.
#[component]
fn Exercise(
    /// The bank's score function.
    model: Model,
    /// Fired once the answers are erased.
    cleared: Trigger,
) -> impl IntoView {
    let learn = Learn::get();
    let lang = lang();
    let homework = learn.homework;
    let case = Memo::new(move |_| homework.read().case.clone());
    let given = view! { <Given model=model.clone() /> };
    let signs = view! { <QuestionPanel homework number=1 question=exercise::signs(&model, lang) /> };
    let lending = dynamic(move || match Worked::new(&case.get(), &model, lang) {
        Ok(worked) => {
            let questions = (3..).zip([worked.decision(), worked.sensitivity(), worked.capital()]);
            questions
                .map(|(number, question)| view! { <QuestionPanel homework number question /> })
                .collect_view()
                .into_any()
        }
        Err(message) => alert(message),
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
    let credit = lang.pick(
        "After “Risque de crédit et scoring”, from the course Management Bancaire. Delsol is a house builder.",
        "D’après « Risque de crédit et scoring », du cours Management Bancaire. Delsol construit des maisons.",
    );
    let oddities = lang.pick("Three oddities in the course’s text", "Trois curiosités du texte du cours");
    let set_student = move |name| homework.write().student = name;
    view! {
        <div>
            <h1>{lang.pick("Exercise: should the bank lend?", "Exercice : la banque doit-elle prêter ?")}</h1>
            {note(credit)}
        </div>
        <p class="lead">{story}</p>
        <div class="card"><Accounts homework /></div>
        {given}
        {signs}
        <SampleQuestion />
        {lending}
        {panel(oddities, &[], sentences(exercise::oddities(lang).map(String::from)))}
        <div class="picker">
            {entry(lang.pick("Your name", "Votre nom"), &homework.read_untracked().student, set_student)}
            <div class="actions">
                {ui::primary(lang.pick("Print the hand-in", "Imprimer la copie"), browser::print)}
                {button(lang.pick("Start again", "Recommencer"), start_again)}
            </div>
        </div>
    }
}

/// The company's figures, which may be changed.
#[component]
fn Accounts(
    /// The student's case and answers.
    homework: RwSignal<Homework>,
) -> impl IntoView {
    let lang = lang();
    let case = homework.get_untracked().case;
    let figures = Case::labels(lang).into_iter().zip(&case.figures).enumerate();
    let figures = figures
        .map(|(place, (label, figure))| entry(label, figure, move |text| homework.write().case.figures[place] = text));
    let explanation = lang.pick(
        "In euros. Change any figure to set another company: every answer follows.",
        "En euros. Changez un chiffre pour poser un autre cas : toutes les réponses suivent.",
    );
    let ratings = RATINGS.map(|(name, _)| name.into());
    let set_company = move |name| homework.write().case.company = name;
    let set_rating = move |rating| homework.write().case.rating = rating;
    let content = view! {
        {note(explanation)}
        <div class="fields">
            {entry(lang.pick("Company", "Entreprise"), &case.company, set_company)}
            {ui::select_text(lang.pick("Agency rating", "Note d’agence"), ratings, &case.rating, set_rating)}
            {figures.collect_view()}
        </div>
    };
    panel(lang.pick("The accounts", "Les comptes"), &[], content)
}

/// The bank's score function and scale.
#[component]
fn Given(
    /// The course's model.
    model: Model,
) -> impl IntoView {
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
}
