//! The editor's Rules tab: conditions that set the decision, and their effect on past loans.

use ardoise_credit::Invalid;
use ardoise_credit::policy::Rule;
use ardoise_credit::scale::Decision;
use ardoise_credit::sheet::{FieldSheet, Role};
use ardoise_engine::inspect::Profile;
use ardoise_table::{Decimal, Kind, cell};
use ardoise_text::{Explain, Lang, tr};
use leptos::prelude::*;

use super::past_loans::{PastLoans, Tried};
use crate::state::editor::Editor;
use crate::ui::{Label, button, caution, dynamic, editable, entry, lang, note, panel, select, tool};

/// The rules, in the order in which they are tried.
#[component]
pub fn Rules(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let title = lang.pick("Rules", "Règles");
    let head = lang.pick(
        ["Name", "Name in French", "Condition", "Decision", "Actions"],
        ["Nom", "Nom en anglais", "Condition", "Décision", "Actions"],
    );
    let rows: Vec<_> =
        editor.policy().rules.iter().enumerate().map(|(place, rule)| rule_cells(editor, place, rule)).collect();
    let guidance = lang.pick(
        "The first rule that holds sets the decision, even where the grade would refuse. Write a condition with the \
         inputs’ names and no thousands mark: arrears > 30, or (home = \"rent\") * (amount > 5000) for both at once. \
         An applicant who leaves blank what a rule needs gets no score.",
        "La première règle vérifiée fixe la décision, même si la note conduisait à un refus. Écrivez la condition avec \
         le nom des données, sans séparateur de milliers : retard > 30, ou (logement = \"locataire\") * (montant > \
         5000) pour les deux à la fois. S’il manque une réponse dont une règle a besoin, le demandeur n’est pas noté.",
    );
    let add =
        move || editor.reshape(|sheet| sheet.policy.rules.push(Rule { decision: Decision::Refuse, ..Rule::default() }));
    let inputs = editor.fields().into_iter().filter(|field| field.role != Role::Open);
    let inputs = inputs.map(|field| field.input.name).collect::<Vec<_>>().join(", ");
    let has_rules = !rows.is_empty();
    let content = view! {
        {note(guidance)}
        {note(&tr!(lang, "Inputs: {inputs}.", "Données : {inputs}."))}
        {has_rules.then(|| view! { {editable(title, head, rows)}<Obstacle editor /> })}
        <div class="actions">{button(lang.pick("Add a rule", "Ajouter une règle"), add)}</div>
    };
    let effect = has_rules.then(|| {
        let past = view! { <PastLoans editor tried=Tried::RulesAndLimits /> };
        panel(lang.pick("On past loans", "Sur les prêts passés"), &[], past)
    });
    (panel(title, &[], content), effect)
}

/// What keeps the rules from being tried. If one needs something that the form does not ask, a button adds it.
#[component]
fn Obstacle(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let fault = Memo::new(move |_| editor.checked.get()?.err());
    dynamic(move || {
        let fault = fault.get()?;
        let Some(name) = unasked(&fault) else { return Some(note(&fault.explain(lang))) };
        let quoted = lang.quote(&name);
        let is_its_label = |field: &FieldSheet| {
            [Lang::En, Lang::Fr].into_iter().any(|side| cell::fold(field.input.label.get(side)) == cell::fold(&name))
        };
        if let Some(field) = untrack(|| editor.fields()).into_iter().find(is_its_label) {
            let own = lang.quote(&field.input.name);
            return Some(caution(tr!(
                lang,
                "{quoted} is a label. In a condition, write the input’s name: {own}.",
                "{quoted} est un libellé. Dans une condition, écrivez le nom de la donnée : {own}."
            )));
        }
        let text = tr!(
            lang,
            "The form does not ask for {quoted}. It can, without that entering the score.",
            "Le formulaire ne demande pas {quoted}. Il peut le faire, sans que cela entre dans le score."
        );
        let ask = move || {
            let levels = untrack(|| editor.past.with_profile(|profile| levels_in(profile, &name))).flatten();
            editor.reshape(|sheet| sheet.policy.ask_for(&name, &levels.unwrap_or_default()));
        };
        let ask = button(lang.pick("Add it to the form", "L’ajouter au formulaire"), ask);
        Some(view! { <div class="notice caution"><p>{text}</p>{ask}</div> }.into_any())
    })
}

/// The variable that a rule uses and the model lacks, if that is the fault.
fn unasked(fault: &Invalid) -> Option<String> {
    let Invalid::Rule(_, cause) = fault else { return None };
    if let Invalid::UnknownVariable(name) = &**cause { Some(name.clone()) } else { None }
}

/// The levels of a file's column, if it is a category.
fn levels_in(profile: &Profile, name: &str) -> Option<Vec<String>> {
    let names: Vec<&str> = profile.columns.iter().map(|column| column.name.as_str()).collect();
    let column = &profile.columns[cell::find(&names, name, Decimal::Point)?];
    (column.kind == Kind::Category).then(|| column.levels.iter().map(|level| level.name.clone()).collect())
}

fn rule_cells(editor: Editor, place: usize, rule: &Rule) -> Vec<AnyView> {
    let lang = lang();
    let rank = place + 1;
    let which = tr!(lang, "rule {rank}", "règle {rank}");
    let spoken = |what: &str| format!("{what}, {which}");
    let name = |side: Lang, what: &str| {
        entry(Label::Spoken(&spoken(what)), rule.name.get(side), move |text| {
            editor.set(|sheet| {
                let name = &mut sheet.policy.rules[place].name;
                *side.pick(&mut name.en, &mut name.fr) = text;
            });
        })
    };
    let translation = name(lang.pick(Lang::Fr, Lang::En), lang.pick("Name in French", "Nom en anglais"));
    let name = name(lang, lang.pick("Name", "Nom"));
    let condition = entry(Label::Spoken(&spoken("Condition")), &rule.condition, move |text| {
        editor.set(|sheet| sheet.policy.rules[place].condition = text);
    });
    // Only a file can hold a rule that grants a loan whatever its score.
    let offered =
        Decision::ALL.into_iter().filter(|&decision| decision != Decision::Accept || decision == rule.decision);
    let decision = select(
        Label::Spoken(&spoken(lang.pick("Decision", "Décision"))),
        offered.map(|decision| (decision, decision.name(lang))),
        &rule.decision,
        move |decision| editor.set(|sheet| sheet.policy.rules[place].decision = decision),
    );
    let raise = move || editor.reshape(|sheet| sheet.policy.rules.swap(place - 1, place));
    let remove = move || editor.reshape(|sheet| _ = sheet.policy.rules.remove(place));
    let tools = view! {
        {tool(lang.pick("Remove", "Retirer"), &which, remove)}
        {(place > 0).then(|| tool(lang.pick("Move up", "Monter"), &which, raise))}
    };
    vec![name, translation, view! { <div class="condition">{condition}</div> }.into_any(), decision, tools.into_any()]
}
