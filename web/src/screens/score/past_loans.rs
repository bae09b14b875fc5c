//! In the editor, what the rules or the limits would have done to past loans.

use std::sync::Arc;
use std::time::Duration;

use ardoise_credit::Model;
use ardoise_engine::inspect::Profile;
use ardoise_engine::outcome::Outcome;
use ardoise_engine::trial::{Trial, TryPolicy};
use ardoise_text::tr;
use leptos::prelude::*;

use crate::platform::engine;
use crate::state::editor::Editor;
use crate::state::past_loans::PastFile;
use crate::ui::{self, caution, dynamic, lang, note, select_text, table};

/// A large file is not gone through again at each keystroke.
const PAUSE: Duration = Duration::from_millis(300);

/// Which part of a policy is tried.
#[derive(Clone, Copy, PartialEq)]
pub enum Tried {
    Limits,
    RulesAndLimits,
}

/// The file of past loans, and the effect on them of the policy as it is typed.
#[component]
pub fn PastLoans(
    /// Holds the model and the file.
    editor: Editor,
    /// What to show the effect of.
    tried: Tried,
) -> impl IntoView {
    let lang = lang();
    let past = editor.past;
    let wanted = Memo::new(move |_| {
        let mut model = Model::clone(&*editor.checked.get()?.ok()?);
        if tried == Tried::Limits {
            model.rules.clear();
        }
        let is_tried = !model.rules.is_empty() || model.inputs.iter().any(|input| input.limits.is_some());
        let outcome = past.outcome().filter(|outcome| is_tried && !outcome.bad.is_empty())?;
        Some(Arc::new(TryPolicy { model, data: past.file()?.1, outcome, weight: past.weight() }))
    });
    let asked = RwSignal::new(None::<Arc<TryPolicy>>);
    Effect::new(move || {
        let wanted = wanted.get();
        // Figures for the policy as it was a keystroke ago must not stay on screen.
        asked.set(None);
        let timer = set_timeout_with_handle(move || _ = asked.try_set(wanted), PAUSE).ok();
        on_cleanup(move || _ = timer.map(|timer| timer.clear()));
    });
    let trial = engine::follow(move || asked.get().map(|request| TryPolicy::clone(&request)));
    let effects = ui::report(trial, ui::plain_refusal, move |trial: Trial| {
        asked.get().map(|request| view! { <Effects model=request.model.clone() trial /> })
    });
    let name = Memo::new(move |_| past.file().map(|(name, _)| lang.quote(&name)));
    let source = move || match name.get() {
        Some(name) => tr!(lang, "Tried on the loans of {name}.", "Test sur les prêts de {name}."),
        None => tr!(
            lang,
            "Choose a file of past loans, with their outcome, to see whom this policy would have stopped.",
            "Choisissez un fichier de prêts passés, avec leur issue, pour voir qui cette politique aurait arrêté."
        ),
    };
    let chooser =
        ui::file_input(lang.pick("Choose a file of past loans", "Choisir un fichier de prêts passés"), move |file| {
            past.choose(file)
        });
    view! {
        <div class="actions"><p>{source}</p>{chooser}</div>
        {dynamic(move || past.refusal().map(|refusal| ui::plain_refusal(&refusal)))}
        {dynamic(move || past.with_profile(|profile| outcome_choice(past, profile)).flatten())}
        {effects}
    }
}

/// Which loans defaulted, unless the study says so.
fn outcome_choice(past: PastFile, profile: &Profile) -> Option<AnyView> {
    let lang = lang();
    if past.follows_study() {
        return None;
    }
    let outcome = past.outcome().unwrap_or_default();
    let columns: Vec<_> = profile.columns.iter().filter(|column| column.levels.len() >= 2).cloned().collect();
    let names: Vec<String> = columns.iter().map(|column| column.name.clone()).collect();
    let levels = profile.column(&outcome.column).map(|column| column.levels.clone()).unwrap_or_default();
    let choose_column = move |name: String| {
        past.chosen_outcome.set(columns.iter().find(|column| column.name == name).map(Outcome::in_column));
    };
    let column = outcome.column.clone();
    let choose_value = move |value| {
        past.chosen_outcome.set(Some(Outcome { column: column.clone(), bad: vec![value], good: Vec::new() }))
    };
    let values = levels.into_iter().map(|level| level.name);
    let lists = view! {
        <div class="picker">
            {select_text(lang.pick("Outcome column", "Colonne à expliquer"), names, &outcome.column, choose_column)}
            {select_text(lang.pick("Default value", "Valeur du défaut"), values, &outcome.bad.concat(), choose_value)}
        </div>
    };
    Some(lists.into_any())
}

/// The tables of a trial, and what to know of them.
#[component]
fn Effects(
    /// The model that was tried.
    model: Model,
    /// What its policy would have done.
    trial: Trial,
) -> impl IntoView {
    let lang = lang();
    let first = lang.pick(
        "A loan counts for the first rule that catches it. Past loans were all granted, so they say nothing of the \
         applicants who were turned away.",
        "Un prêt compte pour la première règle qui le vise. Les prêts passés ont tous été accordés : ils ne disent rien \
         des demandeurs écartés.",
    );
    view! {
        {trial.rules_grid(&model, lang).map(|grid| (table(grid, &[]), note(first)))}
        {trial.cautions(&model, lang).into_iter().map(caution).collect_view()}
        {trial.limits_in_words(lang).map(|text| view! { <p>{text}</p> })}
        {trial.limits_grid(&model, lang).map(|grid| table(grid, &[]))}
    }
}
