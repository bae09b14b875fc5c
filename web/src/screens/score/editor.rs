//! The editor of a typed-in score function or a questionnaire.

use ardoise_credit::model::{Link, Safer};
use ardoise_credit::sheet::{Line, LineKind, ModelSheet};
use ardoise_engine::Notice;
use ardoise_text::{Text, tr};
use leptos::prelude::*;

use super::policy::PolicyFold;
use super::scale::{ScalePanel, ScaleSource};
use crate::platform::browser;
use crate::platform::route::Route;
use crate::state::desk::Desk;
use crate::state::editor::Editor;
use crate::ui::{self, Label, button, checkbox, dynamic, editable, entry, lang, note, panel, primary, select, tool};

/// The model being typed in, or the ways to start one.
#[component]
pub fn EditorScreen() -> impl IntoView {
    let desk = Desk::get();
    let editor = Editor { sheet: desk.sheet, shape: Trigger::new() };
    let open = Memo::new(move |_| desk.sheet.with(Option::is_some));
    dynamic(move || {
        editor.shape.track();
        match open.get().then(|| desk.sheet.get_untracked()).flatten() {
            Some(sheet) => view! { <Workspace editor sheet /> }.into_any(),
            None => view! { <Welcome /> }.into_any(),
        }
    })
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
    let new_function = move || desk.edit(ModelSheet::score_function(lang), lang);
    let new_questionnaire = move || desk.edit(ModelSheet::questionnaire(), lang);
    view! {
        <h1>{lang.pick("Type in a model", "Saisir un modèle")}</h1>
        <p class="lead">{lead}</p>
        <div class="actions">
            {primary(lang.pick("New score function", "Nouvelle fonction de score"), new_function)}
            {button(lang.pick("New questionnaire", "Nouveau questionnaire"), new_questionnaire)}
        </div>
    }
}

/// Every part of the sheet, then the buttons that keep or discard it.
#[component]
fn Workspace(
    /// Takes the changes.
    editor: Editor,
    /// The sheet as it stood when its shape last changed.
    sheet: ModelSheet,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let tried = RwSignal::new(false);
    let checked = Memo::new(move |_| desk.sheet.with(|sheet| sheet.as_ref().map(ModelSheet::model)));
    let keep = move || {
        tried.set(true);
        if let Some(Ok(model)) = checked.get_untracked() {
            desk.adopt(&model);
            desk.sheet.set(None);
            Route::Library.go();
        }
    };
    let discard = move || {
        if browser::confirm(lang.pick("Discard what you have typed?", "Abandonner votre saisie ?")) {
            desk.sheet.set(None);
        }
    };
    let refusal = move || Some(ui::plain_refusal(&Notice::from(checked.get()?.err().filter(|_| tried.get())?)));
    let typed = sheet.fitted.is_none();
    let rename = |sheet: &mut ModelSheet, text: String| sheet.name = Text::same(&text);
    let source = ScaleSource {
        sheet: Memo::new(move |_| desk.sheet.read().as_ref().map(|sheet| sheet.scale.clone()).unwrap_or_default()),
        score: Signal::derive(move || desk.sheet.get().unwrap_or_default().pd_function()),
        write: Callback::new(move |scale| editor.set(|sheet| sheet.scale = scale)),
        live: true,
    };
    view! {
        <h1>{lang.pick("Model editor", "Éditeur de modèle")}</h1>
        <div class="fields">
            {sheet_entry(editor, lang.pick("Name", "Nom"), sheet.name.get(lang), rename)}
            {typed.then(|| view! { <FunctionFields editor sheet=sheet.clone() /> })}
        </div>
        {typed.then(|| view! { <Variables editor lines=sheet.lines.clone() /> })}
        <ScalePanel source />
        <Advice editor />
        <PolicyFold editor />
        {dynamic(refusal)}
        <div class="actions">
            {primary(lang.pick("Keep this model", "Garder ce modèle"), keep)}
            {button(lang.pick("Discard", "Abandonner"), discard)}
        </div>
    }
}

/// Which inputs a refused applicant may be advised to change.
#[component]
fn Advice(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let inputs = Memo::new(move |_| editor.sheet.read().as_ref().map(ModelSheet::changeable).unwrap_or_default());
    let guards = Memo::new(move |_| editor.sheet.read().as_ref().map(|sheet| sheet.guards(lang)).unwrap_or_default());
    let one = move |(name, changeable): (String, bool)| {
        let guard = guards.with(|guards| guards.iter().find(|guard| guard.name == name).cloned());
        let shown = guard.map(|guard| guard.label).filter(|label| !label.is_empty()).unwrap_or_else(|| name.clone());
        let label = tr!(lang, "May change: {shown}", "Modifiable : {shown}");
        checkbox(&label, changeable, move |ticked| editor.set(|sheet| sheet.set_changeable(&name, ticked)))
    };
    let guidance = lang.pick(
        "A refused applicant is told what one change would improve the decision. Tick only what a client can fairly \
         be asked to change, such as the amount or the term: never sex, age, marital status or nationality. With \
         nothing ticked, no advice is given.",
        "Un demandeur refusé apprend quel changement améliorerait la décision. Ne cochez que ce qu’on peut \
         légitimement lui demander de changer, comme le montant ou la durée : jamais le sexe, l’âge, la situation \
         familiale ou la nationalité. Si rien n’est coché, aucun conseil n’est donné.",
    );
    let content = view! {
        {note(guidance)}
        <div class="actions">{dynamic(move || inputs.get().into_iter().map(one).collect_view())}</div>
    };
    panel(lang.pick("Advice to applicants", "Conseils aux demandeurs"), &[], content)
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
    let field = |what: &str, value: &str, write: fn(&mut Line, String)| {
        sheet_entry(editor, Label::Spoken(&format!("{what}, {variable}")), value, move |sheet, text| {
            write(&mut sheet.lines[place], text)
        })
    };
    let detail = match line.kind {
        LineKind::Number => {
            field(lang.pick("Unit", "Unité"), line.unit.get(lang), |line, text| line.unit = Text::same(&text))
        }
        LineKind::Formula => {
            let formula = field(lang.pick("Formula", "Formule"), &line.formula, |line, text| line.formula = text);
            view! { <div class="prefixed">"="{formula}</div> }.into_any()
        }
        LineKind::Category => tool(lang.pick("Add an answer", "Ajouter une réponse"), &variable, move || {
            editor.reshape(|sheet| sheet.lines[place].answers.push(Default::default()));
        }),
    };
    let variable_row = vec![
        field(lang.pick("Name", "Nom"), &line.name, |line, text| line.name = text),
        field(lang.pick("Label", "Libellé"), line.label.get(lang), |line, text| line.label = Text::same(&text)),
        detail,
        (line.kind != LineKind::Category)
            .then(|| field("Coefficient", &line.coefficient, |line, text| line.coefficient = text))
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
