//! The list of steps that change the data before a model sees it. Each can be undone.

use std::rc::Rc;
use std::sync::Arc;

use ardoise_engine::Data;
use ardoise_text::tr;
use leptos::prelude::*;

use super::gates::WithPortfolio;
use super::imputation::BeforeAndAfter;
use super::parts::FileWarnings;
use super::step_form::StepForm;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::{self, dynamic, fold, lang, note, select, tool};

/// A line of the list.
struct Entry {
    /// What it does.
    text: String,
    /// What came of it.
    effect: String,
    undo: Rc<dyn Fn(&mut Data)>,
}

impl Entry {
    /// A choice about reading, which has no effect to show.
    fn reading(text: String, undo: impl Fn(&mut Data) + 'static) -> Self {
        Self { text, effect: String::new(), undo: Rc::new(undo) }
    }
}

/// The steps so far, the form for another, and the rows that they give.
#[component]
pub fn PrepareScreen() -> impl IntoView {
    let lang = lang();
    // Outside the view below, so that a refused step keeps what was typed.
    let form = RwSignal::default();
    let explanation = lang.pick(
        "Optional. Steps run in order, are saved in the model, and are replayed on each applicant. Your file is never \
         changed.",
        "Facultatif. Les étapes s’appliquent dans l’ordre, sont enregistrées dans le modèle et rejouées sur chaque \
         demandeur. Votre fichier n’est jamais modifié.",
    );
    view! {
        <WithPortfolio let:loaded>
            <h1>{lang.pick("Prepare the data", "Préparer les données")}</h1>
            {note(explanation)}
            <StepList loaded=loaded.clone() />
            <Imputations loaded=loaded.clone() />
            <div class="card"><StepForm loaded=loaded.clone() form /></div>
            <FileWarnings loaded=loaded.clone() />
            {ui::preview(loaded.profile.preview_grid(lang))}
        </WithPortfolio>
    }
}

/// Each filled column before and after, if a step fills any.
#[component]
fn Imputations(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let lang = lang();
    let names: Vec<String> = loaded.source.data.imputed().cloned().collect();
    let chosen = RwSignal::new(names.last()?.clone());
    Some(fold("imputation", lang.pick("Before and after imputation", "Avant et après imputation"), move || {
        let label = lang.pick("Filled column", "Colonne imputée");
        let list = (names.len() > 1).then(|| {
            select(label, loaded.titled(names.clone()), &chosen.get_untracked(), move |name| chosen.set(name))
        });
        let data = loaded.source.data.clone();
        view! {
            <div class="picker">{list}</div>
            {dynamic(move || view! { <BeforeAndAfter data=data.clone() column=chosen.get() /> })}
        }
    }))
}

/// The choices about how columns are read, which come before any step.
fn reading_entries(data: &Data) -> Vec<Entry> {
    let lang = lang();
    let mut entries = Vec::<Entry>::new();
    if !data.options.missing.is_empty() {
        let codes = lang.quote_all(&data.options.missing);
        entries.push(Entry::reading(tr!(lang, "Treat {codes} as missing", "Traiter {codes} comme manquant"), |data| {
            data.options.missing.clear()
        }));
    }
    for (place, column) in data.options.columns.iter().enumerate() {
        let name = lang.quote(&column.name);
        let read_as = |how: &str| tr!(lang, "Read {name} as: {how}", "Lire {name} comme : {how}");
        if let Some(kind) = column.kind {
            entries.push(Entry::reading(read_as(kind.name(lang)), move |data| data.options.columns[place].kind = None));
        }
        if let Some(decimal) = column.decimal {
            entries.push(Entry::reading(read_as(decimal.name(lang)), move |data| {
                data.options.columns[place].decimal = None
            }));
        }
        if !column.missing.is_empty() {
            let codes = lang.quote_all(&column.missing);
            let text = tr!(lang, "In {name}, treat {codes} as missing", "Dans {name}, traiter {codes} comme manquant");
            entries.push(Entry::reading(text, move |data| data.options.columns[place].missing.clear()));
        }
    }
    entries
}

/// Each step with its effect, if there is any step.
#[component]
fn StepList(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let data = &loaded.source.data;
    let mut entries = reading_entries(data);
    for (number, (step, effect)) in (1..).zip(data.steps.iter().zip(&loaded.profile.step_effects)) {
        let undone = step.clone();
        let undo = move |data: &mut Data| {
            _ = data.steps.iter().rposition(|step| *step == undone).map(|place| data.steps.remove(place))
        };
        let text = format!("{number}. {}", step.describe(lang));
        entries.push(Entry { text, effect: effect.get(lang).into(), undo: Rc::new(undo) });
    }
    let row = |Entry { text, effect, undo }| {
        let undo = tool(lang.pick("Undo", "Annuler"), &text, move || build.change_data(|data| undo(data)));
        vec![text.into_any(), effect.into_any(), undo]
    };
    let head = lang.pick(["Step", "Effect", "Actions"], ["Étape", "Effet", "Actions"]);
    (!entries.is_empty())
        .then(|| ui::editable(lang.pick("Steps", "Étapes"), head, entries.into_iter().map(row).collect()))
}
