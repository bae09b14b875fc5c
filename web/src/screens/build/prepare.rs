//! The list of steps that change the data before a model sees it. Each can be undone.

use std::rc::Rc;

use ardoise_engine::Data;
use ardoise_text::tr;
use leptos::prelude::*;

use super::{Build, Loaded, step_form};
use crate::ui::{self, lang, note, tool};

/// A line of the list: what it does, what came of it, and how to undo it.
type Entry = (String, String, Rc<dyn Fn(&mut Data)>);

pub fn screen() -> AnyView {
    let build = Build::get();
    // Outside the view below, so that a refused step keeps what was typed.
    let form = RwSignal::default();
    build.with_portfolio(move |loaded| {
        let lang = lang();
        view! {
            <h1>{lang.pick("Prepare the data", "Préparer les données")}</h1>
            {note(
                lang
                    .pick(
                        "Optional. Steps run in order, are saved in the model, and are replayed on each \
                         applicant. Your file is never changed.",
                        "Facultatif. Les étapes s’appliquent dans l’ordre, sont enregistrées dans le modèle et \
                         rejouées sur chaque demandeur. Votre fichier n’est jamais modifié.",
                    ),
            )}
            {list(build, &loaded)}
            <div class="card">{step_form::panel(build, loaded.clone(), form)}</div>
            {build.file_warnings(&loaded)}
            {ui::preview(loaded.profile.preview_grid(lang))}
        }
        .into_any()
    })
}

/// The choices about how columns are read, which come before any step.
fn reading_entries(data: &Data) -> Vec<Entry> {
    let (lang, mut entries) = (lang(), Vec::<Entry>::new());
    if !data.options.missing.is_empty() {
        let codes = lang.quote_all(&data.options.missing);
        entries.push((
            tr!(lang, "Treat {codes} as missing", "Traiter {codes} comme manquant"),
            String::new(),
            Rc::new(|data| data.options.missing.clear()),
        ));
    }
    for (place, column) in data.options.columns.iter().enumerate() {
        let name = lang.quote(&column.name);
        let read_as = |how: &str| tr!(lang, "Read {name} as: {how}", "Lire {name} comme : {how}");
        if let Some(kind) = column.kind {
            entries.push((
                read_as(kind.name(lang)),
                String::new(),
                Rc::new(move |data| data.options.columns[place].kind = None),
            ));
        }
        if let Some(decimal) = column.decimal {
            entries.push((
                read_as(decimal.name(lang)),
                String::new(),
                Rc::new(move |data| data.options.columns[place].decimal = None),
            ));
        }
        if !column.missing.is_empty() {
            let codes = lang.quote_all(&column.missing);
            let text = tr!(lang, "In {name}, treat {codes} as missing", "Dans {name}, traiter {codes} comme manquant");
            entries.push((text, String::new(), Rc::new(move |data| data.options.columns[place].missing.clear())));
        }
    }
    entries
}

fn list(build: Build, loaded: &Loaded) -> Option<AnyView> {
    let (lang, data) = (lang(), &loaded.source.data);
    let mut entries = reading_entries(data);
    for (number, (step, effect)) in (1..).zip(data.steps.iter().zip(&loaded.profile.step_effects)) {
        let own = step.clone();
        let undo = move |data: &mut Data| {
            _ = data.steps.iter().rposition(|step| *step == own).map(|place| data.steps.remove(place))
        };
        entries.push((format!("{number}. {}", step.describe(lang)), effect.get(lang).into(), Rc::new(undo)));
    }
    let row = |(text, effect, undo): Entry| {
        let undo = tool(lang.pick("Undo", "Annuler"), &text, move || build.change_data(|data| undo(data)));
        vec![text.into_any(), effect.into_any(), undo]
    };
    let head = lang.pick(["Step", "Effect", "Actions"], ["Étape", "Effet", "Actions"]);
    (!entries.is_empty())
        .then(|| ui::editable(lang.pick("Steps", "Étapes"), head, entries.into_iter().map(row).collect()))
}
