//! The editor: a model's score and grades, its form, its rules and its questionnaire.

use ardoise_credit::Model;
use ardoise_credit::model::{Link, Safer};
use ardoise_credit::sheet::{Line, LineKind, ModelSheet};
use ardoise_engine::Notice;
use ardoise_text::{Lang, Text, tr};
use leptos::prelude::*;

use super::designer::Designer;
use super::questionnaire::{Notches, Questions};
use super::rules::Rules;
use super::scale::{ScalePanel, ScaleSource};
use crate::platform::browser;
use crate::platform::route::Route;
use crate::state::build::Build;
use crate::state::desk::Desk;
use crate::state::editor::{Editor, Part, reword};
use crate::state::past_loans::PastFile;
use crate::ui::{self, Label, button, dynamic, editable, entry, lang, note, panel, primary, select, tabs, tool};

/// The model being typed in, or the ways to start one.
#[component]
pub fn EditorScreen() -> impl IntoView {
    let desk = Desk::get();
    let editor = Editor::new(desk.sheet, PastFile::new(Build::get()));
    let is_open = Memo::new(move |_| desk.sheet.with(Option::is_some));
    dynamic(move || match is_open.get() {
        true => view! { <Workspace editor /> }.into_any(),
        false => view! { <Welcome /> }.into_any(),
    })
}

/// Opens a copy of a model in the editor, at one of its tabs.
pub fn open_copy(desk: Desk, model: &Model, part: Part, lang: Lang) {
    part.remember();
    desk.edit(ModelSheet::of(model, lang), lang);
}

/// Offers each kind of blank sheet.
#[component]
fn Welcome() -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    let lead = lang.pick(
        "Enter a score function from a book or another tool, or an expert questionnaire that gives points for each \
         answer.",
        "Saisissez une fonction de score tirée d’un ouvrage ou d’un autre outil, ou un questionnaire d’expert à \
         points.",
    );
    let start = move |sheet| {
        Part::Score.remember();
        desk.edit(sheet, lang);
    };
    let new_function = move || start(ModelSheet::score_function(lang));
    let new_questionnaire = move || start(ModelSheet::questionnaire());
    view! {
        <h1>{lang.pick("Type in a model", "Saisir un modèle")}</h1>
        <p class="lead">{lead}</p>
        <div class="actions">
            {primary(lang.pick("New score function", "Nouvelle fonction de score"), new_function)}
            {button(lang.pick("New questionnaire", "Nouveau questionnaire"), new_questionnaire)}
        </div>
    }
}

/// The model's name and the buttons that keep or discard it, then a tab for each part of the sheet.
#[component]
fn Workspace(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let tried = RwSignal::new(false);
    Effect::watch(move || editor.shape.track(), move |(), _, _| tried.set(false), false);
    let keep = move || {
        tried.set(true);
        if let Some(Ok(model)) = editor.checked.get_untracked() {
            desk.adopt(&model);
            desk.store.note_designed(&model);
            desk.sheet.set(None);
            Route::Library.go();
        }
    };
    let discard = move || {
        if browser::confirm(lang.pick("Discard what you have typed?", "Abandonner votre saisie ?")) {
            desk.sheet.set(None);
        }
    };
    let refusal = move || Some(ui::plain_refusal(&Notice::from(tried.get().then(|| editor.checked.get())??.err()?)));
    let name = editor.read(|sheet| sheet.name.clone());
    let rename = |sheet: &mut ModelSheet, text: String| sheet.name = Text::same(&text);
    let place = RwSignal::new(Part::remembered() as usize);
    let choose = move |chosen: usize| {
        Part::ALL[chosen].remember();
        place.set(chosen);
    };
    let names = lang.pick(
        ["Score and grades", "Form", "Rules", "Questionnaire"],
        ["Score et notes", "Formulaire", "Règles", "Questionnaire"],
    );
    let reshaped = move |view: fn(Editor) -> AnyView| {
        dynamic(move || {
            editor.shape.track();
            untrack(|| view(editor))
        })
    };
    let part = move |place: usize| match Part::ALL[place] {
        Part::Score => reshaped(|editor| view! { <ScoreAndGrades editor /> }.into_any()),
        Part::Form => view! { <Designer editor /> }.into_any(),
        Part::Rules => reshaped(|editor| view! { <Rules editor /> }.into_any()),
        Part::Questionnaire => reshaped(|editor| view! { <Questions editor /><Notches editor /> }.into_any()),
    };
    view! {
        <h1>{lang.pick("Model editor", "Éditeur de modèle")}</h1>
        <div class="picker editor-name">
            {sheet_entry(editor, lang.pick("Name", "Nom"), name.get(lang), rename)}
            <div class="actions">
                {primary(lang.pick("Keep this model", "Garder ce modèle"), keep)}
                {button(lang.pick("Discard", "Abandonner"), discard)}
            </div>
        </div>
        {dynamic(refusal)}
        {tabs(lang.pick("Parts of the model", "Parties du modèle"), names.into(), place.into(), choose, part)}
    }
}

/// A typed-in model's function, and any model's scale.
#[component]
fn ScoreAndGrades(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let source = ScaleSource {
        sheet: Memo::new(move |_| editor.sheet.read().as_ref().map(|sheet| sheet.scale.clone()).unwrap_or_default()),
        score: Signal::derive(move || editor.sheet.get().unwrap_or_default().pd_function()),
        write: Callback::new(move |scale| editor.set(|sheet| sheet.scale = scale)),
        live: true,
    };
    let function = editor.read(|sheet| sheet.fitted.is_none().then(|| sheet.clone())).map(|sheet| {
        let lines = sheet.lines.clone();
        view! {
            <div class="fields"><FunctionFields editor sheet /></div>
            <Variables editor lines />
        }
    });
    view! { {function}<ScalePanel source /> }
}

/// A typed-in function's source, direction, link and constant.
#[component]
fn FunctionFields(
    /// Takes the changes.
    editor: Editor,
    /// The sheet as it stood when its shape last changed.
    sheet: ModelSheet,
) -> impl IntoView {
    let lang = lang();
    let directions =
        [(Safer::Higher, lang.pick("Safer", "Plus sûr")), (Safer::Lower, lang.pick("Riskier", "Plus risqué"))];
    let links = [
        (Some(Link::Logit), lang.pick("Logistic", "Logistique")),
        (Some(Link::Probit), "Probit"),
        (None, lang.pick("No PD", "Pas de PD")),
    ];
    (
        sheet_entry(editor, "Source", sheet.note.get(lang), |sheet, text| sheet.note = Text::same(&text)),
        select(lang.pick("A higher score is", "Un score plus élevé est"), directions, &sheet.safer, move |safer| {
            editor.set(|sheet| sheet.safer = safer)
        }),
        select(lang.pick("From score to PD", "Du score à la PD"), links, &sheet.link, move |link| {
            editor.set(|sheet| sheet.link = link)
        }),
        sheet_entry(editor, lang.pick("Constant", "Constante"), &sheet.intercept, |sheet, text| sheet.intercept = text),
    )
}

/// The table of variables, and the buttons that add one.
#[component]
fn Variables(
    /// Takes the changes.
    editor: Editor,
    /// The variables as they stood when the sheet's shape last changed.
    lines: Vec<Line>,
) -> impl IntoView {
    let lang = lang();
    let head = lang.pick(
        ["Name", "Label", "Unit, formula or answer", "Coefficient or points", "Actions"],
        ["Nom", "Libellé", "Unité, formule ou réponse", "Coefficient ou points", "Actions"],
    );
    let rows = lines.iter().enumerate().flat_map(|(place, line)| rows(editor, place, line)).collect();
    let add = |label, kind| button(label, move || editor.reshape(|sheet| sheet.lines.push(Line::new(kind))));
    let explanation = lang.pick(
        "A name is the column that holds the variable in a file. Give a unit of % for a percentage. Leave the \
         coefficient blank for an amount that only feeds a formula, such as debt / equity. A formula may test an \
         answer: (home = \"rent\") * debt.",
        "Le nom est celui de la colonne dans un fichier. Mettez l’unité % pour un pourcentage. Laissez le coefficient \
         vide pour un montant qui ne sert qu’à une formule, telle que dettes / capital. Une formule peut tester une \
         réponse : (logement = \"locataire\") * dettes.",
    );
    let content = view! {
        {note(explanation)}
        {editable("Variables", head, rows)}
        <div class="actions">
            {add(lang.pick("Add a number", "Ajouter un nombre"), LineKind::Number)}
            {add(lang.pick("Add a question", "Ajouter une question"), LineKind::Category)}
            {add(lang.pick("Add a formula", "Ajouter une formule"), LineKind::Formula)}
        </div>
    };
    panel("Variables", &[], content)
}

/// A variable's row, then one for each of its answers.
fn rows(editor: Editor, place: usize, line: &Line) -> Vec<Vec<AnyView>> {
    let lang = lang();
    let number = place + 1;
    let variable = format!("variable {number}");
    let remove = lang.pick("Remove", "Retirer");
    let field = |what: &str, value: &str, write: fn(&mut Line, String, Lang)| {
        sheet_entry(editor, Label::Spoken(&format!("{what}, {variable}")), value, move |sheet, text| {
            write(&mut sheet.lines[place], text, lang)
        })
    };
    let detail = match line.kind {
        LineKind::Number => field(lang.pick("Unit", "Unité"), line.unit.get(lang), |line, text, lang| {
            reword(&mut line.unit, text, lang)
        }),
        LineKind::Formula => {
            let formula = field(lang.pick("Formula", "Formule"), &line.formula, |line, text, _| line.formula = text);
            view! { <div class="prefixed">"="{formula}</div> }.into_any()
        }
        LineKind::Category => tool(lang.pick("Add an answer", "Ajouter une réponse"), &variable, move || {
            editor.reshape(|sheet| sheet.lines[place].answers.push(Default::default()));
        }),
    };
    let variable_row = vec![
        field(lang.pick("Name", "Nom"), &line.name, |line, text, _| line.name = text),
        field(lang.pick("Label", "Libellé"), line.label.get(lang), |line, text, lang| {
            reword(&mut line.label, text, lang)
        }),
        detail,
        (line.kind != LineKind::Category)
            .then(|| field("Coefficient", &line.coefficient, |line, text, _| line.coefficient = text))
            .into_any(),
        tool(remove, &variable, move || editor.reshape(|sheet| _ = sheet.lines.remove(place))),
    ];
    let answers = line.answers.iter().enumerate().map(|(row, (level, points))| {
        let rank = row + 1;
        let answer = tr!(lang, "Answer {rank}, {variable}", "Réponse {rank}, {variable}");
        vec![
            ().into_any(),
            ().into_any(),
            sheet_entry(editor, Label::Spoken(&answer), &level.name, move |sheet, text| {
                sheet.lines[place].answers[row].0 = ardoise_credit::model::Level::named(&text);
            }),
            sheet_entry(editor, Label::Spoken(&format!("Points, {answer}")), points, move |sheet, text| {
                sheet.lines[place].answers[row].1 = text
            }),
            tool(remove, &answer, move || editor.reshape(|sheet| _ = sheet.lines[place].answers.remove(row))),
        ]
    });
    [variable_row].into_iter().chain(answers).collect()
}

/// A line of text that is written into the sheet at each keystroke.
fn sheet_entry<'a>(
    editor: Editor,
    label: impl Into<Label<'a>>,
    value: &str,
    write: impl Fn(&mut ModelSheet, String) + 'static,
) -> AnyView {
    entry(label, value, move |text| editor.set(|sheet| write(sheet, text)))
}
