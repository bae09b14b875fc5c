//! Which column of a file of loans holds what, and how the file is read.

use ardoise_engine::portfolio::{Field, Outline, Topic, Unit};
use ardoise_table::Reading;
use ardoise_text::tr;
use leptos::prelude::*;

use super::form::fields;
use super::models::{pd_source, pd_taken};
use crate::state::portfolio::Portfolio;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, lang, select};

/// A list of the file's columns for one field. `then` follows each choice.
pub fn column(topic: Topic, field: Field, outline: &Outline, then: impl Fn() + 'static) -> AnyView {
    let portfolio = Portfolio::get();
    let names = &outline.names;
    let place = portfolio.plan.read_untracked().column(topic, field, outline);
    let current = place.map(|place| names[place].clone()).unwrap_or_default();
    let options =
        [(String::new(), "—".into())].into_iter().chain(names.iter().map(|name| (name.clone(), name.clone())));
    select(field.label(lang()), options, &current, move |name| {
        portfolio.plan.update(|plan| {
            plan.loans.mapping.retain(|(other, _)| *other != field);
            plan.loans.units.retain(|(other, _)| *other != field);
            plan.loans.mapping.push((field, name));
        });
        then();
    })
}

/// The source of the PDs, and the column of every field.
#[component]
pub fn Columns(
    /// What the screen computes.
    topic: Topic,
    /// What it reads of each loan.
    read: &'static [Field],
    /// The file's columns.
    outline: Outline,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let lang = lang();
    let plan = portfolio.plan.get_untracked();
    let redraw = move || portfolio.replaced.notify();
    let mapped = read.iter().filter(|field| !plan.is_scored() || !matches!(field, Field::Pd | Field::Grade));
    let mut lists = vec![pd_source(redraw)];
    lists.extend(pd_taken(&outline.names));
    lists.extend(mapped.map(|&field| column(topic, field, &outline, redraw)));
    let forget = |&(field, unit): &(Field, Unit)| {
        let name = field.label(lang);
        let unit = unit.name(lang);
        ui::checkbox(&tr!(lang, "{name} is read {unit}", "{name} se lit {unit}"), true, move |_| {
            portfolio.replace(|plan| plan.loans.units.retain(|(other, _)| *other != field));
        })
    };
    let reading = plan.tie.loans.is_none().then(|| {
        view! {
            <h3>{lang.pick("How the file is read", "Lecture du fichier")}</h3>
            <LoansReading reading=Some(outline.reading.clone()) />
        }
    });
    view! {
        {fields(lists)}
        <div class="actions">{plan.loans.units.iter().map(forget).collect_view()}</div>
        {reading}
    }
}

/// How the plan's own file of loans is read.
#[component]
pub fn LoansReading(
    /// What the reader found. It is absent for a file that was refused.
    reading: Option<Reading>,
) -> impl IntoView {
    let portfolio = Portfolio::get();
    let options = portfolio.plan.read_untracked().loans.data.options.clone();
    let set = move |options| portfolio.replace(|plan| plan.loans.data.options = options);
    view! { <ReadingControls options reading set /> }
}
