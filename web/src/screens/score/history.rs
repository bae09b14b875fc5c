//! The decisions kept on this device.

use std::sync::Arc;

use ardoise_credit::reasons::pd_format;
use ardoise_engine::field::Record;
use ardoise_table::cell::fold;
use ardoise_text::{Cell, Format, Grid, Lang};
use leptos::prelude::*;
use serde_json::Value;

use super::device::DevicePanel;
use super::send::SendPanel;
use crate::platform::browser;
use crate::state::store::Store;
use crate::ui::{dynamic, entry, lang, note, table};

/// The recorded decisions, with a search.
#[component]
pub fn HistoryScreen() -> impl IntoView {
    let lang = lang();
    let store = Store::get();
    let search = RwSignal::new(String::new());
    let all = Memo::new(move |_| grid(&store.decisions(), lang));
    let found = move || {
        let words = fold(&search.get());
        let mut grid = all.get();
        if grid.rows.is_empty() {
            return note(lang.pick(
                "No decision has been recorded on this device yet.",
                "Aucune décision n’est encore inscrite sur cet appareil.",
            ));
        }
        grid.rows.retain(|row| {
            words.split_whitespace().all(|word| row.iter().any(|cell| fold(&cell.show(lang)).contains(word)))
        });
        if grid.rows.is_empty() {
            note(lang.pick("No decision matches.", "Aucune décision ne correspond."))
        } else {
            table(grid.without_empty_columns(), &[])
        }
    };
    view! {
        <h1>{lang.pick("History", "Historique")}</h1>
        <SendPanel />
        <div class="picker">{entry(lang.pick("Search", "Rechercher"), "", move |text| search.set(text))}</div>
        {dynamic(found)}
        <div class="card"><DevicePanel /></div>
    }
    .into_any()
}

fn grid(records: &[Arc<Record>], lang: Lang) -> Grid {
    let mut inputs: Vec<&str> = Vec::new();
    for (name, _) in records.iter().flat_map(|record| &record.inputs) {
        if !inputs.contains(&name.as_str()) {
            inputs.push(name);
        }
    }
    let row = |record: &Record| {
        let result = &record.result;
        let overridden = record.overridden.as_ref();
        let text = |text: Option<&String>| text.map_or(Cell::Empty, Cell::text);
        let decision = [
            Cell::Text(browser::local_time(&record.time)),
            Cell::text(&record.reference),
            result.decision.map_or(Cell::Empty, |decision| decision.cell(lang)),
            text(result.rule.as_ref()),
            overridden.map_or(Cell::Empty, |overridden| overridden.decision.cell(lang)),
            text(overridden.map(|overridden| &overridden.reason)),
            text(result.grade.as_ref()),
            text(result.model_grade.as_ref()),
            result.pd.map_or(Cell::Empty, |pd| Cell::Number(pd, pd_format(pd))),
            Cell::number(result.rate, Format::Percent(2)),
            Cell::number(result.score, Format::Fixed(3)),
            Cell::text(record.model.get(lang)),
            Cell::text(&record.fingerprint),
            text(result.warning.as_ref()),
        ];
        let input = |name: &&str| match record.inputs.iter().find(|(input, _)| input == name) {
            Some((_, Value::String(level))) => Cell::text(level),
            other => Cell::number(other.and_then(|(_, value)| value.as_f64()), Format::Exact),
        };
        decision.into_iter().chain(inputs.iter().map(input)).collect()
    };
    let head = lang.pick(
        [
            "Time",
            "Reference",
            "Decision",
            "Rule",
            "Override",
            "Reason",
            "Grade",
            "Model’s grade",
            "PD",
            "Rate",
            "Score",
            "Model",
            "Fingerprint",
            "Warning",
        ],
        [
            "Date",
            "Référence",
            "Décision",
            "Règle",
            "Dérogation",
            "Motif",
            "Note",
            "Note du modèle",
            "PD",
            "Taux",
            "Score",
            "Modèle",
            "Empreinte",
            "Avertissement",
        ],
    );
    Grid::new(
        lang.pick("Decisions", "Décisions"),
        &[&head[..], &inputs].concat(),
        records.iter().map(|record| row(record)),
    )
}
