//! One question: its answers, their check, and the worked solution.

use ardoise_engine::exercise::{Expected, Feedback, Item, Question};
use ardoise_text::{Tone, tr};
use leptos::prelude::*;

use crate::state::learn::Homework;
use crate::ui::{self, button, dynamic, entry, fold, lang, paragraph, select, sentences, verdict};

const SOLUTIONS: [&str; 5] = ["solution 1", "solution 2", "solution 3", "solution 4", "solution 5"];

/// A question, with a field for each answer.
#[component]
pub fn QuestionPanel(
    /// The student's case and answers.
    homework: RwSignal<Homework>,
    /// Its rank, from 1.
    number: usize,
    /// What is asked, with the solution.
    question: Question,
    /// Whatever the question needs under its brief.
    #[prop(optional)]
    material: Option<AnyView>,
) -> impl IntoView {
    let lang = lang();
    let keys = StoredValue::new(question.items.iter().map(|item| item.key.clone()).collect::<Vec<_>>());
    let check = move || {
        let Homework { answers, checked, .. } = &mut *homework.write();
        checked.extend(
            keys.get_value().into_iter().map(|key| (key.clone(), answers.get(&key).cloned().unwrap_or_default())),
        );
    };
    let tried = Memo::new(move |_| keys.read_value().iter().any(|key| homework.read().checked.contains_key(key)));
    let steps = StoredValue::new(question.solution);
    let solution = move || {
        fold(SOLUTIONS[number - 1], &tr!(lang, "Worked solution {number}", "Corrigé {number}"), move || {
            sentences(steps.get_value())
        })
    };
    let comment = format!("comment.{number}");
    let written = homework.read_untracked().answers.get(&comment).cloned().unwrap_or_default();
    let reasoning = tr!(
        lang,
        "Your reasoning for question {number} (not marked here)",
        "Votre raisonnement pour la question {number} (non corrigé ici)"
    );
    let write = move |text| _ = homework.write().answers.insert(comment.clone(), text);
    let content = view! {
        <p>{question.brief}</p>
        {material}
        <div class="fields answers">{question.items.into_iter().map(|item| answer(homework, item)).collect_view()}</div>
        {paragraph(&reasoning, &written, write)}
        <div class="actions">
            {button(&tr!(lang, "Check question {number}", "Vérifier la question {number}"), check)}
        </div>
        <div class="screen-only">{dynamic(move || tried.get().then(solution))}</div>
    };
    view! { <div class="question">{ui::panel(question.title, &[], content)}</div> }
}

fn answer(homework: RwSignal<Homework>, item: Item) -> AnyView {
    let lang = lang();
    let key = item.key.clone();
    let current = homework.read_untracked().answers.get(&key).cloned().unwrap_or_default();
    let set = move |text| _ = homework.write().answers.insert(key.clone(), text);
    let control = match &item.expected {
        Expected::Choice(options, _) => select(&*item.label, options.clone(), &current, set),
        Expected::Number { .. } => entry(&*item.label, &current, set),
    };
    // A mark only stands beside the answer that it was given for.
    let mark = Memo::new(move |_| {
        let homework = homework.read();
        let now = homework.answers.get(&item.key).map_or("", |answer| answer);
        homework.checked.get(&item.key).filter(|checked| *checked == now).map(|answer| item.check(answer, lang))
    });
    let shown = dynamic(move || {
        mark.get().map(|Feedback(tone, text)| match tone {
            Tone::Bad => (verdict(tone, lang.pick("Not yet. ", "Pas encore. ")), text).into_any(),
            _ => verdict(tone, text),
        })
    });
    view! { <div>{control}<p role="status">{shown}</p></div> }.into_any()
}
