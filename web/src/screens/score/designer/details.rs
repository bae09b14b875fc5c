//! All that can be said of one field: its wording, its answers, its limits and its marks.

use ardoise_credit::sheet::{FieldSheet, ModelSheet, Role};
use ardoise_text::{Lang, Text, tr};
use leptos::prelude::*;

use crate::state::editor::Design;
use crate::ui::{Label, button, checkbox, dynamic, entry, lang, note, select, tool};

/// Writes to one field of the sheet.
#[derive(Clone, Copy)]
struct Writer {
    design: Design,
    name: StoredValue<String>,
}

impl Writer {
    fn set(self, change: impl FnOnce(&mut FieldSheet)) {
        self.design.editor.set(|sheet| sheet.change_field(&self.name.read_value(), change));
    }

    /// For a change that other controls must show.
    fn rearrange(self, change: impl FnOnce(&mut FieldSheet)) {
        self.set(change);
        self.design.arrangement.notify();
    }

    /// Something of the field, as it changes.
    fn follow<T: PartialEq + Default + Send + Sync + 'static>(self, read: fn(&FieldSheet) -> T) -> Memo<T> {
        Memo::new(move |_| {
            let field = self.design.editor.sheet.read().as_ref().and_then(|sheet| sheet.field(&self.name.read_value()));
            field.as_ref().map(read).unwrap_or_default()
        })
    }

    /// A caption, then its text in each language.
    fn wording(
        self,
        caption: &str,
        spoken: &str,
        text: &Text,
        write: impl Fn(&mut FieldSheet, Text) + Copy + 'static,
    ) -> AnyView {
        let fields = both_languages(spoken, text, move |text| self.set(|field| write(field, text)));
        (view! { <span class="caption muted">{caption.to_string()}</span> }, fields).into_any()
    }
}

/// A text's English and French, side by side. Each is named after `spoken`, with its language.
pub fn both_languages(spoken: &str, text: &Text, write: impl Fn(Text) + Copy + 'static) -> AnyView {
    let lang = lang();
    let typed = StoredValue::new(text.clone());
    let side = |side: Lang| {
        let language = side.pick(lang.pick("English", "anglais"), lang.pick("French", "français"));
        entry(Label::Spoken(&format!("{spoken}, {language}")), text.get(side), move |wording| {
            typed.update_value(|text| *side.pick(&mut text.en, &mut text.fr) = wording);
            write(typed.get_value());
        })
    };
    (side(Lang::En), side(Lang::Fr)).into_any()
}

/// The controls of the field that is open.
#[component]
pub fn Details(
    /// Takes the changes.
    design: Design,
    /// As it stood when it was opened.
    field: FieldSheet,
    /// The place of its section.
    section: usize,
) -> impl IntoView {
    let lang = lang();
    let input = &field.input;
    let writer = Writer { design, name: StoredValue::new(input.name.clone()) };
    let label = lang.pick("Label", "Libellé");
    let help = lang.pick("Help", "Aide");
    let unit = lang.pick("Unit", "Unité");
    let has_unit = field.is_number() && input.choices.is_empty();
    let answer = |code: &str| tr!(lang, "Answer {code}", "Réponse {code}");
    let levels = input.levels.iter().enumerate().map(|(place, level)| {
        let write = move |field: &mut FieldSheet, text| field.input.levels[place].label = text;
        writer.wording(&level.name, &answer(&level.name), &level.label, write)
    });
    let choices = input.choices.iter().enumerate().map(|(place, choice)| {
        let code = choice.value.to_string();
        let write = move |field: &mut FieldSheet, text| field.input.choices[place].label = text;
        let remove = move || writer.rearrange(|field| _ = field.input.choices.remove(place));
        let fields = writer.wording(&code, &answer(&code), &choice.label, write);
        (fields, view! { <span class="removal">{tool(lang.pick("Remove", "Retirer"), &answer(&code), remove)}</span> })
            .into_any()
    });
    let answers: Vec<AnyView> = levels.chain(choices).collect();
    let answers_title =
        (!answers.is_empty()).then(|| view! { <strong class="across">{lang.pick("Answers", "Réponses")}</strong> });
    let either = lang.pick(
        "A text given in one language serves for both.",
        "Un texte saisi dans une seule langue sert pour les deux.",
    );
    view! {
        <div class="panel field-details" role="group" aria-label=input.name.clone()>
            <div class="wording">
                <span></span>
                <span class="muted">{lang.pick("English", "Anglais")}</span>
                <span class="muted">{lang.pick("French", "Français")}</span>
                {writer.wording(label, label, &input.label, |field, text| field.input.label = text)}
                {writer.wording(help, help, &input.help, |field, text| field.input.help = text)}
                {has_unit.then(|| writer.wording(unit, unit, &input.unit, |field, text| field.input.unit = text))}
                {answers_title}
                {answers}
            </div>
            {note(either)}
            {(field.is_number() && field.role != Role::Typed).then(|| percent_reading(writer))}
            {field.is_number().then(|| (codes(writer, &field), limits(writer, &field)))}
            {marks(writer, &field)}
            {placing(writer, &field, section)}
        </div>
    }
}

/// Once the unit is `%`, asks how the model reads a percentage. It is never guessed, since the two differ a hundredfold.
fn percent_reading(writer: Writer) -> AnyView {
    let lang = lang();
    let is_asked = writer.follow(|field| {
        field.input.percent || [&field.input.unit.en, &field.input.unit.fr].iter().any(|unit| unit.trim() == "%")
    });
    let is_percent = writer.follow(|field| field.input.percent);
    let label = lang.pick(
        "The past loans write fifteen percent as 15, not as 0.15",
        "Les prêts passés écrivent quinze pour cent 15, et non 0,15",
    );
    let set = move |ticked| writer.set(|field| field.input.percent = ticked);
    let reading = move || match is_percent.get() {
        true => lang.pick("Both 15 and 15% will be read as 15.", "15 et 15 % seront tous deux lus comme 15."),
        false => lang.pick("15 will be read as 15, but 15% as 0.15.", "15 sera lu comme 15, mais 15 % comme 0,15."),
    };
    dynamic(move || {
        is_asked
            .get()
            .then(|| (checkbox(label, is_percent.get_untracked(), set), view! { <p class="note">{reading}</p> }))
    })
}

/// Offers to name the values of a number that looks like a code.
fn codes(writer: Writer, field: &FieldSheet) -> AnyView {
    let lang = lang();
    if !field.input.choices.is_empty() {
        let quantity = lang.pick(
            "The score still treats these values as a quantity, each one step from the last. If they have no such \
             order, make the variable a category and build the model again.",
            "Le score traite toujours ces valeurs comme une quantité, à intervalles égaux. Si elles n’ont pas cet \
             ordre, faites-en une variable qualitative et refaites le modèle.",
        );
        let unlist = move || writer.rearrange(|field| field.input.choices.clear());
        let unlist = button(lang.pick("Ask for a figure instead", "Demander plutôt un nombre"), unlist);
        return view! { {note(quantity)}<div class="actions">{unlist}</div> }.into_any();
    }
    let is_code = writer.follow(|field| !field.possible_choices().is_empty());
    let text = lang.pick(
        "It has few values, all whole. If they are codes, name them, and agents will pick from a list.",
        "Ses valeurs sont entières et peu nombreuses. Si ce sont des codes, nommez-les : l’agent choisira dans une liste.",
    );
    let list = move || writer.rearrange(|field| field.input.choices = field.possible_choices());
    dynamic(move || {
        is_code.get().then(|| view! { <div class="notice"><p>{text}</p>{button(lang.pick("Name its values", "Nommer ses valeurs"), list)}</div> })
    })
}

fn limits(writer: Writer, field: &FieldSheet) -> AnyView {
    let lang = lang();
    let limit = |end: usize, label: &str| {
        entry(label, &field.limits[end], move |text| writer.set(|field| field.set_limit(end, &text, lang)))
    };
    let range = field.input.range.map(|range| {
        let [low, high] = range.map(|end| lang.brief(end));
        note(&tr!(lang, "In training: {low} to {high}.", "À l’apprentissage : de {low} à {high}."))
    });
    view! { <div class="limits">{limit(0, "Minimum")}{limit(1, "Maximum")}{range}</div> }.into_any()
}

fn marks(writer: Writer, field: &FieldSheet) -> AnyView {
    let lang = lang();
    if field.role == Role::Open {
        let require = move |ticked| writer.set(|field| field.required = ticked);
        let print = move |ticked| writer.set(|field| field.for_client = ticked);
        let printed = lang.pick("Printed on the client’s sheet", "Imprimée sur la fiche du client");
        let required = checkbox(lang.pick("Required", "Obligatoire"), field.required, require);
        return (required, checkbox(printed, field.for_client, print)).into_any();
    }
    let is_protected = writer.follow(|field| field.input.protected);
    let is_changeable = writer.follow(|field| field.input.changeable);
    let protect = move |ticked| writer.set(|field| field.set_protected(ticked));
    let protected = lang.pick(
        "Protected: it says who the applicant is, as sex or age do",
        "Protégée : elle dit qui est le demandeur, comme le sexe ou l’âge",
    );
    let changeable = lang.pick(
        "May change: a refused applicant can be advised to change it",
        "Modifiable : on peut conseiller à un demandeur refusé de la changer",
    );
    let allow = move |ticked| writer.set(|field| field.input.changeable = ticked);
    let advice = move || (!is_protected.get()).then(|| checkbox(changeable, is_changeable.get_untracked(), allow));
    view! { <div class="marks">{checkbox(protected, field.input.protected, protect)}{dynamic(advice)}</div> }.into_any()
}

/// The field's section, and the removal of an open question.
fn placing(writer: Writer, field: &FieldSheet, section: usize) -> AnyView {
    let lang = lang();
    let Writer { design, name } = writer;
    let titles = Memo::new(move |_| {
        let mut sections = design.editor.sheet.read().as_ref().map(ModelSheet::sections).unwrap_or_default();
        sections.pop();
        let title = |(title, rank): (Text, usize)| {
            let given = [title.get(lang), &title.en, &title.fr].into_iter().find(|title| !title.is_empty());
            given.map_or(format!("Section {rank}"), String::from)
        };
        sections.into_iter().map(|section| section.title).zip(1..).map(title).collect::<Vec<String>>()
    });
    let list = move || {
        let titles = Some(titles.get()).filter(|titles| !titles.is_empty())?;
        let options = titles.into_iter().chain([lang.pick("In no section", "Hors section").into()]).enumerate();
        let choose = move |place| design.rearrange(|sheet| sheet.place_field(&name.get_value(), place));
        Some(select("Section", options, &section, choose))
    };
    let remove = move || design.rearrange(|sheet| sheet.remove_question(&name.get_value()));
    let removal =
        (field.role == Role::Open).then(|| button(lang.pick("Remove the question", "Retirer la question"), remove));
    view! { <div class="picker">{dynamic(list)}{removal}</div> }.into_any()
}
