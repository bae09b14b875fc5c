//! In the editor, the questions that do not enter the score, and what their points do to the grade.

use ardoise_credit::policy::Notch;
use ardoise_credit::sheet::{Extra, NotchLine};
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::editor::{Editor, reword};
use crate::ui::{Label, button, dynamic, editable, entry, lang, note, panel, select, tool};

/// What is asked for the rules and the questionnaire alone.
#[component]
pub fn Questions(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let policy = editor.policy();
    let title = lang.pick("Questions outside the score", "Questions hors score");
    let head =
        lang.pick(["Name", "Label", "Answer", "Points", "Actions"], ["Nom", "Libellé", "Réponse", "Points", "Actions"]);
    let kept = policy.kept_points.iter().enumerate().map(|(place, question)| {
        let points: Vec<String> = question.levels.values().map(|&points| lang.plain(points)).collect();
        let answers: Vec<&str> = question.levels.keys().map(String::as_str).collect();
        let remove = move || editor.reshape(|sheet| _ = sheet.policy.kept_points.remove(place));
        vec![
            question.variable.clone().into_any(),
            ().into_any(),
            answers.join(" / ").into_any(),
            points.join(" / ").into_any(),
            tool(lang.pick("Remove its points", "Retirer ses points"), &question.variable, remove),
        ]
    });
    let extras = policy.extras.iter().enumerate().flat_map(|(place, extra)| rows(editor, place, extra));
    let rows: Vec<_> = kept.chain(extras).collect();
    let guidance = lang.pick(
        "Ask here for what a rule needs and the score does not, such as days in arrears. Give points to a question’s \
         answers to make it part of the qualitative questionnaire.",
        "Demandez ici ce qui sert à une règle sans entrer dans le score, comme les jours de retard. Donnez des points \
         aux réponses d’une question pour l’inclure dans le questionnaire qualitatif.",
    );
    let add =
        |label, new: fn() -> Extra| button(label, move || editor.reshape(|sheet| sheet.policy.extras.push(new())));
    let is_begun = editor.has_questionnaire();
    let template = move || {
        let label = lang.pick("Start from the standard questionnaire", "Partir du questionnaire type");
        (!is_begun.get()).then(|| button(label, move || editor.reshape(|sheet| sheet.policy.add_template())))
    };
    let content = view! {
        {note(guidance)}
        {(!rows.is_empty()).then(|| editable(title, head, rows))}
        <div class="actions">
            {add(lang.pick("Ask for a number", "Demander un nombre"), Extra::default)}
            {add(lang.pick("Ask for a choice", "Demander un choix"), Extra::question)}
            {dynamic(template)}
        </div>
    };
    panel(title, &[], content)
}

/// A question's row, then one for each of its answers.
fn rows(editor: Editor, place: usize, extra: &Extra) -> Vec<Vec<AnyView>> {
    let lang = lang();
    let input = &extra.input;
    let question = format!("question {}", place + 1);
    let remove = lang.pick("Remove", "Retirer");
    let name = entry(Label::Spoken(&tr!(lang, "Name, {question}", "Nom, {question}")), &input.name, move |text| {
        editor.set(|sheet| sheet.policy.extras[place].input.name = text);
    });
    let spoken = tr!(lang, "Label, {question}", "Libellé, {question}");
    let label = entry(Label::Spoken(&spoken), input.label.get(lang), move |text| {
        editor.set(|sheet| reword(&mut sheet.policy.extras[place].input.label, text, lang));
    });
    let detail = match input.levels.is_empty() {
        true => lang.pick("A number", "Un nombre").into_any(),
        false => tool(lang.pick("Add an answer", "Ajouter une réponse"), &question, move || {
            editor.reshape(|sheet| sheet.policy.extras[place].add_answer());
        }),
    };
    let removal = tool(remove, &question, move || editor.reshape(|sheet| _ = sheet.policy.extras.remove(place)));
    let answers = input.levels.iter().zip(&extra.points).enumerate().map(|(row, (level, points))| {
        let rank = row + 1;
        let answer = tr!(lang, "Answer {rank}, {question}", "Réponse {rank}, {question}");
        // An answer that has a label keeps its name, which files and rules may hold.
        let is_labelled = !level.label.is_empty();
        let wording = entry(Label::Spoken(&answer), level.label(lang), move |text| {
            editor.set(|sheet| {
                let level = &mut sheet.policy.extras[place].input.levels[row];
                if is_labelled { reword(&mut level.label, text, lang) } else { level.name = text }
            });
        });
        let points = entry(Label::Spoken(&format!("Points, {answer}")), points, move |text| {
            editor.set(|sheet| sheet.policy.extras[place].points[row] = text);
        });
        let removal = (input.levels.len() > 1).then(|| {
            tool(remove, &answer, move || editor.reshape(|sheet| sheet.policy.extras[place].remove_answer(row)))
        });
        vec![().into_any(), ().into_any(), wording, points, removal.into_any()]
    });
    [vec![name, label, detail, ().into_any(), removal]].into_iter().chain(answers).collect()
}

/// What each total of points does to the grade. It shows once an answer has points.
#[component]
pub fn Notches(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let is_begun = editor.has_questionnaire();
    let title = lang.pick("Effect of the questionnaire", "Effet du questionnaire");
    let head = lang.pick(["Points, from", "Grade", "Actions"], ["Points, à partir de", "Note", "Actions"]);
    let guidance = lang.pick(
        "The points are added up, and the total moves the model’s grade. List the thresholds from the lowest. The PD \
         does not change, and both grades are shown.",
        "Les points s’additionnent, et leur total déplace la note du modèle. Rangez les seuils du plus bas au plus \
         haut. La PD ne change pas, et les deux notes sont affichées.",
    );
    let shown = move || {
        let notches = editor.policy().notches;
        let rows: Vec<_> = notches.iter().enumerate().map(|(place, line)| notch_cells(editor, place, line)).collect();
        let add = move || editor.reshape(|sheet| sheet.policy.notches.push(NotchLine::default()));
        let content = view! {
            {note(guidance)}
            {(!rows.is_empty()).then(|| editable(title, head, rows))}
            <div class="actions">{button(lang.pick("Add a threshold", "Ajouter un seuil"), add)}</div>
        };
        panel(title, &[], content)
    };
    dynamic(move || is_begun.get().then(shown))
}

fn notch_cells(editor: Editor, place: usize, line: &NotchLine) -> Vec<AnyView> {
    let lang = lang();
    let rank = place + 1;
    let which = tr!(lang, "threshold {rank}", "seuil {rank}");
    let from = entry(Label::Spoken(&format!("Points, {which}")), &line.from, move |text| {
        editor.set(|sheet| sheet.policy.notches[place].from = text);
    });
    let usual = -3..=3;
    let moves = usual.clone().chain((!usual.contains(&line.grades)).then_some(line.grades));
    let effect = select(
        Label::Spoken(&tr!(lang, "Grade, {which}", "Note, {which}")),
        moves.map(|grades| (grades, Notch::effect(grades, lang))),
        &line.grades,
        move |grades| editor.set(|sheet| sheet.policy.notches[place].grades = grades),
    );
    let remove = move || editor.reshape(|sheet| _ = sheet.policy.notches.remove(place));
    vec![from, effect, tool(lang.pick("Remove", "Retirer"), &which, remove)]
}
