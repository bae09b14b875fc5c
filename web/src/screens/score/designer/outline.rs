//! The fields of a form in their sections, with the buttons that move and add them.

use ardoise_credit::Invalid;
use ardoise_credit::form::Section;
use ardoise_credit::sheet::{FieldSheet, ModelSheet, Move, Role};
use ardoise_text::{Explain, Format, Lang, Text, tr};
use leptos::prelude::*;

use super::details::{Details, both_languages};
use crate::state::editor::Design;
use crate::ui::{dynamic, entry, field_error, flag, lang, note, tool};

/// Every section and field, then the ways to add one.
#[component]
pub fn Outline(
    /// Takes the changes.
    design: Design,
) -> impl IntoView {
    let lang = lang();
    let sections = move || {
        design.arrangement.track();
        let sections = design.editor.read(ModelSheet::sections);
        let last = sections.len().saturating_sub(1);
        let one =
            |(place, section): (usize, &Section)| view! { <SectionRows design section=section.clone() place last /> };
        untrack(|| sections.iter().enumerate().map(one).collect_view())
    };
    let add_question = move |sheet: &mut ModelSheet, name: &str| {
        sheet.add_question(name).map(|()| design.open.set(Some(name.trim().into())))
    };
    let add_section = |sheet: &mut ModelSheet, title: &str| {
        sheet.add_section(Text::same(title.trim()));
        Ok(())
    };
    let question = lang.pick(
        ["New open question, such as a name or a village", "Add the question"],
        ["Nouvelle question libre, comme le nom ou le village", "Ajouter la question"],
    );
    let section = lang.pick(["New section", "Add the section"], ["Nouvelle section", "Ajouter la section"]);
    view! {
        <div class="outline">{dynamic(sections)}</div>
        {adder(design, question, add_question)}
        {adder(design, section, add_section)}
    }
}

/// A line in which to name something new, with its button. It is emptied once that is added.
fn adder(
    design: Design,
    [label, action]: [&'static str; 2],
    add: impl Fn(&mut ModelSheet, &str) -> Result<(), Invalid> + 'static,
) -> AnyView {
    let lang = lang();
    let typed = RwSignal::new(String::new());
    let refusal = RwSignal::new(None);
    let added = Trigger::new();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let name = typed.get_untracked();
        if name.trim().is_empty() {
            return refusal.set(Some(tr!(lang, "Type its name first.", "Saisissez d’abord son nom.")));
        }
        design.rearrange(|sheet| refusal.set(add(sheet, &name).err().map(|invalid| invalid.explain(lang))));
        if refusal.read_untracked().is_none() {
            typed.set(String::new());
            added.notify();
        }
    };
    let field = move || {
        added.track();
        entry(label, "", move |text| typed.set(text))
    };
    view! {
        <form class="adder" on:submit=submit>
            {dynamic(field)}
            <button class="button">{action}</button>
            {dynamic(move || refusal.get().map(field_error))}
        </form>
    }
    .into_any()
}

/// Two buttons that move something. They stay at the ends of the list too, so that the keyboard keeps its place.
fn movers(object: &str, act: impl Fn(Move) + Clone + 'static) -> AnyView {
    let lang = lang();
    let mover = |step, sign: &'static str, verb: &str| {
        let act = act.clone();
        let name = format!("{verb}, {object}");
        view! { <button type="button" class="tool" name=name.clone() aria-label=name on:click=move |_| act(step)>{sign}</button> }
    };
    (mover(Move::Up, "↑", lang.pick("Move up", "Monter")), mover(Move::Down, "↓", lang.pick("Move down", "Descendre")))
        .into_any()
}

/// A section's title and tools, then its fields.
#[component]
fn SectionRows(
    /// Takes the changes.
    design: Design,
    /// As it stood when the form was last rearranged.
    section: Section,
    /// Its place among the sections.
    place: usize,
    /// The place of the last, which holds the fields that are in no section.
    last: usize,
) -> impl IntoView {
    let lang = lang();
    let heading = if place < last {
        let rank = place + 1;
        let title = Some(section.title.get(lang)).filter(|title| !title.is_empty());
        let object = title.map_or(format!("section {rank}"), |title| format!("section {title}"));
        let retitle = move |title| design.editor.set(|sheet| sheet.set_title(place, title));
        let spoken = tr!(lang, "Title of section {rank}", "Titre de la section {rank}");
        let remove = move || design.rearrange(|sheet| sheet.remove_section(place));
        view! {
            <div class="section-title">
                {both_languages(&spoken, &section.title, retitle)}
                {tool(lang.pick("Remove", "Retirer"), &object, remove)}
                {movers(&object, move |step| design.rearrange(|sheet| sheet.move_section(place, step)))}
            </div>
        }
        .into_any()
    } else {
        let is_shown = last > 0 && !section.fields.is_empty();
        is_shown
            .then(|| view! { <p class="section-title muted">{lang.pick("In no section", "Hors section")}</p> })
            .into_any()
    };
    let empty = lang.pick(
        "Empty so far. Open a field and choose this section, or move it here with its arrows.",
        "Vide pour l’instant. Ouvrez un champ et choisissez cette section, ou amenez-le ici avec ses flèches.",
    );
    let guidance = (place < last && section.fields.is_empty()).then(|| note(empty));
    let rows = section.fields.into_iter().map(|name| view! { <FieldRow design name section=place /> });
    (heading, guidance, rows.collect_view())
}

/// One line for a field, which opens on all that can be said of it.
#[component]
fn FieldRow(
    /// Takes the changes.
    design: Design,
    /// The field's name.
    name: String,
    /// The place of its section.
    section: usize,
) -> impl IntoView {
    let lang = lang();
    let key = StoredValue::new(name.clone());
    let field = Memo::new(move |_| design.editor.sheet.read().as_ref()?.field(&key.read_value()));
    let is_open = Memo::new(move |_| design.open.read().as_ref() == Some(&*key.read_value()));
    let toggle = move |_| design.open.set((!is_open.get_untracked()).then(|| key.get_value()));
    let label = move || field.get().map(|field| field.input.label(lang).to_string());
    let code = move || label().filter(|label| *label != *key.read_value()).map(|_| key.get_value());
    let details = move || {
        let field = is_open.get().then(|| field.get_untracked())??;
        Some(view! { <Details design field section /> })
    };
    let shift = move |step| design.rearrange(|sheet| sheet.move_field(&key.get_value(), step));
    view! {
        <div class="field-row" class:open=is_open>
            <button type="button" class="opener" name=format!("field {name}") aria-expanded=move || flag(is_open.get()) on:click=toggle>
                <strong>{label}</strong>
                " "
                <span class="muted">{code}</span>
            </button>
            <span class="summary muted">{move || field.get().map(|field| summary(&field, lang))}</span>
            {movers(&name, shift)}
        </div>
        {dynamic(details)}
    }
}

/// What is set for a field, in a few words.
fn summary(field: &FieldSheet, lang: Lang) -> String {
    let input = &field.input;
    let answers = input.levels.len() + input.choices.len();
    let is_code = answers == 0 && input.whole && !field.possible_choices().is_empty();
    let limits = field.typed_limits().filter(|_| answers == 0).map(|limits| {
        let [low, high] = limits.map(|limit| lang.number(limit, Format::Exact));
        tr!(lang, "{low} to {high}", "de {low} à {high}")
    });
    let marks = [
        (is_code, lang.pick("a code?", "un code ?")),
        (field.role == Role::Open, lang.pick("open question", "question libre")),
        (field.role == Role::Policy, lang.pick("outside the score", "hors score")),
        (field.required, lang.pick("required", "obligatoire")),
        (input.protected, lang.pick("protected", "protégée")),
        (input.changeable, lang.pick("may change", "modifiable")),
    ];
    let answers = (answers > 0).then(|| lang.counted(answers, ["answer", "answers"], ["réponse", "réponses"]));
    let marks = marks.into_iter().filter(|(is_set, _)| *is_set).map(|(_, mark)| mark.to_string());
    answers.into_iter().chain(limits).chain(marks).collect::<Vec<_>>().join(" · ")
}
