//! Which columns and values of a repayment file mean what.

use ardoise_engine::field::office::{Proposal, Repayments};
use ardoise_engine::outcome::Outcome;
use leptos::prelude::*;

use crate::state::office::Office;
use crate::ui::{self, Label, lang, select, select_text};

/// A control for each choice, set to the proposal's.
#[component]
pub fn Columns(
    /// The choices, and the others that could be made.
    proposal: Proposal,
) -> impl IntoView {
    let office = Office::get();
    let lang = lang();
    let Proposal { repayments: now, columns, outcomes, timings, values, .. } = proposal;
    let stored = StoredValue::new(now.clone());
    let change = move |change: &dyn Fn(&mut Repayments)| {
        stored.update_value(|repayments| change(repayments));
        office.set_repayments(stored.get_value(), false);
    };
    let reference =
        select_text(lang.pick("Reference column", "Colonne des références"), columns, &now.reference, move |name| {
            change(&|repayments| repayments.reference = name.clone())
        });
    let outcome =
        select_text(lang.pick("Outcome column", "Colonne de l’issue"), outcomes, &now.outcome.column, move |name| {
            change(&|repayments| repayments.outcome = Outcome { column: name.clone(), ..Outcome::default() })
        });
    let timing = now.timing.clone().unwrap_or_default();
    let none = (String::new(), lang.pick("None", "Aucune").to_string());
    let timings = [none].into_iter().chain(timings.into_iter().map(|name| (name.clone(), name)));
    let label = lang.pick("Date of default, or months to it", "Défaut : date ou mois écoulés");
    let dated =
        select(label, timings, &timing, move |name| change(&|repayments| repayments.timing = Some(name.clone())));
    let as_of = (!timing.is_empty()).then(|| {
        let label =
            Label::Hinted(lang.pick("Date of the file", "Date d’arrêté"), lang.pick("YYYY-MM-DD", "JJ/MM/AAAA"));
        ui::text_field(label, &now.as_of, move |text| change(&|repayments| repayments.as_of = text.clone()))
    });
    let meaning = |(value, rows): (String, usize)| {
        let Outcome { bad, good, .. } = &now.outcome;
        let defaulted = (bad.contains(&value) || good.contains(&value)).then(|| bad.contains(&value));
        let names = lang.pick(["Default", "Sound", "No outcome yet"], ["Défaut", "Sain", "Issue inconnue"]);
        let quoted = lang.quote(&value);
        let rows = lang.rows(rows);
        let label = format!("{quoted} ({rows})");
        select(label.as_str(), [Some(true), Some(false), None].into_iter().zip(names), &defaulted, move |defaulted| {
            change(&|repayments| give_meaning(&mut repayments.outcome, &value, defaulted))
        })
    };
    view! {
        <div class="fields">{reference}{outcome}{dated}{as_of}</div>
        <div class="fields">{values.into_iter().map(meaning).collect_view()}</div>
    }
}

fn give_meaning(outcome: &mut Outcome, value: &str, defaulted: Option<bool>) {
    for (values, meaning) in [(&mut outcome.bad, true), (&mut outcome.good, false)] {
        values.retain(|other| other != value);
        values.extend((defaulted == Some(meaning)).then(|| value.to_string()));
    }
}
