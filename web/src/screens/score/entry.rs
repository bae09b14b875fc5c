//! The parts of a recorded decision, as the history and the printed sheets both show them.

use ardoise_credit::layout::Field;
use ardoise_credit::model::Input;
use ardoise_credit::reasons::show;
use ardoise_credit::{Model, Value};
use ardoise_engine::field::Record;
use ardoise_text::{Cell, Format, Lang, tr};
use leptos::prelude::*;

use super::{agent, edition};
use crate::platform::browser;
use crate::ui::lang;

/// Names a decision within a sentence.
pub fn mention(record: &Record, lang: Lang) -> String {
    let time = browser::local_time(&record.time);
    let decision = record.final_decision().map_or("", |decision| decision.name(lang)).to_lowercase();
    let names = [&record.reference].into_iter().chain(record.answers.values().take(2)).filter(|name| !name.is_empty());
    let what = names.map(|name| lang.quote(name)).chain([decision]).collect::<Vec<_>>().join(", ");
    tr!(lang, "the decision of {time} ({what})", "la décision du {time} ({what})")
}

/// Names, each with its text. Those with no text are left out.
pub fn particulars(lines: Vec<(String, String)>) -> AnyView {
    let line = |(name, text): (String, String)| view! { <div><dt>{name}</dt><dd>{text}</dd></div> };
    view! { <dl class="particulars">{lines.into_iter().filter(|(_, text)| !text.is_empty()).map(line).collect_view()}</dl> }
        .into_any()
}

/// Which application it was, when, and who decided.
pub fn identity(record: &Record, lang: Lang) -> Vec<(String, String)> {
    vec![
        (tr!(lang, "Reference", "Référence"), record.reference.clone()),
        ("Date".into(), browser::local_time(&record.time)),
        ("Agent".into(), record.agent.as_ref().map(agent::name).unwrap_or_default()),
    ]
}

/// What made it, for whoever checks it later.
pub fn provenance(record: &Record, lang: Lang) -> Vec<(String, String)> {
    vec![
        ("Kit".into(), record.kit.as_ref().map(edition::name).unwrap_or_default()),
        (tr!(lang, "Model", "Modèle"), record.model.get(lang).into()),
        (tr!(lang, "Fingerprint", "Empreinte"), record.fingerprint.clone()),
        (tr!(lang, "Identifier", "Identifiant"), record.id.clone()),
    ]
}

/// The reason of its override, if it has one.
pub fn override_reason(record: &Record) -> Option<AnyView> {
    let reason = &record.overridden.as_ref()?.reason;
    let name = lang().pick("Reason for the override: ", "Motif de la dérogation : ");
    Some(view! { <p><strong>{name}</strong>{reason.clone()}</p> }.into_any())
}

/// An input's value with every digit, or its label. Any unit is in the caption.
pub fn answer(model: &Model, input: &Input, value: Value, lang: Lang) -> String {
    match value {
        Value::Number(number) if input.choice(number).is_none() => lang.number(number, Format::Exact),
        _ => show(model, &input.name, value, lang),
    }
}

/// An input as a file would hold it.
pub fn stored_cell(value: &serde_json::Value) -> Cell {
    value.as_str().map_or_else(|| Cell::number(value.as_f64(), Format::Exact), Cell::text)
}

/// Every answer, in the order and the words of its model's form, or else as stored.
pub fn answers(record: &Record, model: Option<&Model>) -> AnyView {
    let lang = lang();
    let Some(model) = model else {
        let inputs = record.inputs.iter().map(|(name, value)| (name.clone(), stored_cell(value).show(lang)));
        return particulars(record.answers.clone().into_iter().chain(inputs).collect());
    };
    let values = record.values(model);
    let line = |&field: &Field| {
        let mut text = match field {
            Field::Input(slot, input) => answer(model, input, values[slot], lang),
            Field::Question(..) => record.answers.get(field.name()).map_or("—", String::as_str).into(),
        };
        if record.confirmed.iter().any(|name| name == field.name()) {
            text += lang.pick(" (confirmed)", " (confirmé)");
        }
        (field.caption(lang), text)
    };
    let groups = model.layout(lang).into_iter().map(|group| {
        let title = (!group.title.is_empty()).then(|| view! { <h3>{group.title.to_string()}</h3> });
        (title, particulars(group.fields.iter().map(line).collect()))
    });
    groups.collect_view().into_any()
}
