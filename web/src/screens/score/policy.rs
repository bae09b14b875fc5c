//! The lending policy in the editor: limits, protected inputs and rules.

use ardoise_credit::policy::Rule;
use ardoise_credit::scale::Decision;
use ardoise_credit::sheet::{Guard, ModelSheet};
use ardoise_text::tr;
use leptos::prelude::*;

use super::questionnaire::{Notches, Questions};
use crate::state::editor::{Editor, reword};
use crate::ui::{Label, button, dynamic, editable, entry, fold, lang, note, panel, select, tool};

/// Every part of the policy, folded.
#[component]
pub fn PolicyFold(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let title = lang().pick(
        "Lending policy: limits, rules and questionnaire",
        "Politique de crédit : limites, règles et questionnaire",
    );
    let parts = move || {
        view! {
            <Limits editor />
            <Rules editor />
            <Questions editor />
            <Notches editor />
        }
    };
    fold("policy", title, parts)
}

/// Each input's limits, and whether it is protected.
#[component]
fn Limits(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let guards = move |sheet: &Option<ModelSheet>| sheet.as_ref().map(|sheet| sheet.guards(lang)).unwrap_or_default();
    // The table follows the names typed elsewhere, but must stand still while a limit is typed.
    let names = Memo::new(move |_| editor.sheet.with(guards).iter().map(title).collect::<Vec<_>>());
    let has_ranges = editor.sheet.with_untracked(guards).iter().any(|guard| guard.range.is_some());
    let table = move || {
        names.track();
        let mut head = Vec::from(
            lang.pick(["Input", "Minimum", "Maximum", "Protected"], ["Donnée", "Minimum", "Maximum", "Protégée"]),
        );
        head.extend(has_ranges.then(|| lang.pick("Range in training", "Plage d’apprentissage")));
        let row = |(place, guard): (usize, &Guard)| {
            let mut cells = guard_cells(editor, place, guard);
            let range = guard.range.map(|range| {
                let [low, high] = range.map(|end| lang.brief(end));
                tr!(lang, "{low} to {high}", "de {low} à {high}")
            });
            cells.extend(has_ranges.then(|| range.into_any()));
            cells
        };
        let guards = editor.sheet.with_untracked(guards);
        let named = guards.iter().enumerate().filter(|(_, guard)| !guard.name.trim().is_empty());
        editable(lang.pick("Limits", "Limites"), head, named.map(row).collect())
    };
    let guidance = lang.pick(
        "An applicant outside the limits gets no score. Give both, or neither. Protect what says who the applicant \
         is, such as sex, age or nationality: advice will never name it.",
        "Un demandeur hors limites n’est pas noté. Donnez les deux limites, ou aucune. Protégez ce qui dit qui est le \
         demandeur, comme le sexe, l’âge ou la nationalité : aucun conseil n’y touchera.",
    );
    let propose = has_ranges.then(|| {
        let label = lang.pick("Propose limits from training", "Proposer des limites d’après l’apprentissage");
        view! { <div class="actions">{button(label, move || editor.reshape(|sheet| sheet.propose_limits(lang)))}</div> }
    });
    panel(
        lang.pick("Limits and protected inputs", "Limites et données protégées"),
        &[],
        (note(guidance), dynamic(table), propose),
    )
}

/// The label, with the name that a rule must write.
fn title(guard: &Guard) -> String {
    let Guard { name, label, .. } = guard;
    if label.is_empty() || label == name { name.clone() } else { format!("{label} ({name})") }
}

fn guard_cells(editor: Editor, place: usize, guard: &Guard) -> Vec<AnyView> {
    let lang = lang();
    let name = &guard.name;
    let limit = |end: usize, what: &str| {
        let field = guard.limits.as_ref().map(|limits| {
            entry(Label::Spoken(&format!("{what}, {name}")), &limits[end], move |text| {
                editor.set(|sheet| sheet.set_limit(place, end, &text, lang));
            })
        });
        field.into_any()
    };
    let protect =
        move |event: web_sys::Event| editor.set(|sheet| sheet.set_protected(place, event_target_checked(&event)));
    let spoken = tr!(lang, "Protected, {name}", "Protégée, {name}");
    let protected = view! { <input type="checkbox" aria-label=spoken checked=guard.protected on:change=protect /> };
    vec![title(guard).into_any(), limit(0, "Minimum"), limit(1, "Maximum"), protected.into_any()]
}

/// The rules, in the order in which they are tried.
#[component]
fn Rules(
    /// Takes the changes.
    editor: Editor,
) -> impl IntoView {
    let lang = lang();
    let title = lang.pick("Rules", "Règles");
    let head = lang.pick(["Name", "Condition", "Decision", "Actions"], ["Nom", "Condition", "Décision", "Actions"]);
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
    let content = view! {
        {note(guidance)}
        {(!rows.is_empty()).then(|| editable(title, head, rows))}
        <div class="actions">{button(lang.pick("Add a rule", "Ajouter une règle"), add)}</div>
    };
    panel(title, &[], content)
}

fn rule_cells(editor: Editor, place: usize, rule: &Rule) -> Vec<AnyView> {
    let lang = lang();
    let rank = place + 1;
    let which = tr!(lang, "rule {rank}", "règle {rank}");
    let spoken = |what: &str| format!("{what}, {which}");
    let name = entry(Label::Spoken(&spoken(lang.pick("Name", "Nom"))), rule.name.get(lang), move |text| {
        editor.set(|sheet| reword(&mut sheet.policy.rules[place].name, text, lang));
    });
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
    vec![name, view! { <div class="condition">{condition}</div> }.into_any(), decision, tools.into_any()]
}
