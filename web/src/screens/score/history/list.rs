//! The list of decisions, a page at a time, with its search.

use std::sync::Arc;

use ardoise_engine::field::{History, Record};
use ardoise_table::cell::fold;
use ardoise_text::{Cell, Lang, tr};
use leptos::prelude::*;

use super::columns::{self, Column};
use crate::state::desk::Desk;
use crate::state::store::Decisions;
use crate::ui::{Sort, button, dynamic, entry, lang, note, sorting_heading, title_bar, verdict};

const PAGE: usize = 25;

/// What the user has asked of the list. It outlasts the opening of a decision.
#[derive(Clone, Copy)]
pub struct Listing {
    search: RwSignal<String>,
    /// By the place of a column in [`Column::ON_SCREEN`].
    sort: RwSignal<Option<Sort>>,
    page: RwSignal<usize>,
    /// What a search looks through, one text a record. It is made when first needed, and not at each keystroke.
    index: Memo<Vec<String>>,
    found: Memo<Decisions>,
}

impl Listing {
    pub fn new(desk: Desk, lang: Lang) -> Self {
        let search = RwSignal::new(String::new());
        let sort = RwSignal::new(None);
        let index: Memo<Vec<String>> = Memo::new(move |_| {
            let history = desk.history.get();
            history.records().iter().map(|record| searchable(record, &history, lang)).collect()
        });
        let find = move |_: Option<&Decisions>| {
            let history = desk.history.get();
            let found = match search.read().trim() {
                "" => history.records().to_vec(),
                search => matching(history.records(), &index.read(), search),
            };
            Arc::new(match sort.get() {
                Some(sort) => sorted(found, sort, &history, lang),
                None => found,
            })
        };
        let page = RwSignal::new(0);
        Effect::watch(move || (search.track(), sort.track()), move |_, _, _| page.set(0), false);
        Self { search, sort, page, index, found: Memo::new_with_compare(find, |_, _| true) }
    }
}

/// Without case or accents, which a phone's keyboard makes slow to type.
fn plain(text: &str) -> String {
    let mut folded = fold(text);
    folded.retain(|letter| !('\u{300}'..='\u{36f}').contains(&letter));
    folded
}

fn searchable(record: &Record, history: &History, lang: Lang) -> String {
    use Column::*;
    let columns = [Time, Reference, Final, Rule, Reason, Grade, Status, Answers, Agent, Branch, Model, Fingerprint, Id];
    let mut words: Vec<String> = columns.iter().map(|column| column.cell(record, history, lang).show(lang)).collect();
    words.extend(record.overridden.as_ref().map(|_| tr!(lang, "override", "dérogation")));
    words.extend(record.inputs.iter().filter_map(|(_, value)| match value.as_f64() {
        Some(number) => Some(lang.plain(number)),
        None => value.as_str().map(String::from),
    }));
    words.iter().map(|word| plain(word)).collect::<Vec<_>>().join(" ")
}

/// The records that hold every word. Those of that very reference come first, since a number matches many dates.
fn matching(records: &[Arc<Record>], index: &[String], search: &str) -> Vec<Arc<Record>> {
    let words = plain(search);
    let holds_all = |text: &str| words.split_whitespace().all(|word| text.contains(word));
    let found = records.iter().zip(index).filter(|(_, text)| holds_all(text)).map(|(record, _)| record.clone());
    let (mut first, rest): (Vec<_>, Vec<_>) = found.partition(|record| record.reference.eq_ignore_ascii_case(search));
    first.extend(rest);
    first
}

fn sorted(records: Vec<Arc<Record>>, sort: Sort, history: &History, lang: Lang) -> Vec<Arc<Record>> {
    let column = Column::ON_SCREEN[sort.column];
    let mut keyed: Vec<_> = records.into_iter().map(|record| (column.cell(&record, history, lang), record)).collect();
    keyed.sort_by(|(a, _), (b, _)| sort.order(a, b));
    keyed.into_iter().map(|(_, record)| record).collect()
}

/// The search, and one page of what it finds. A download holds every page.
#[component]
pub fn DecisionList(
    /// What the user has asked of it.
    listing: Listing,
) -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    let Listing { search, index, found, .. } = listing;
    let is_empty = Memo::new(move |_| desk.history.read().records().is_empty());
    let grid = Signal::derive(move || Arc::new(columns::grid(&found.read(), &desk.history.read(), lang)));
    let ask = move |text| search.set(text);
    let rows = move || match found.read().is_empty() {
        true => note(lang.pick("No decision matches.", "Aucune décision ne correspond.")),
        false => page_of(listing, desk, lang),
    };
    dynamic(move || {
        if is_empty.get() {
            return note(lang.pick(
                "No decision has been recorded on this device yet.",
                "Aucune décision n’est encore inscrite sur cet appareil.",
            ));
        }
        view! {
            <div class="picker" on:focusin=move |_| index.with_untracked(|_| ())>
                {entry(lang.pick("Search", "Rechercher"), &search.read_untracked(), ask)}
            </div>
            <div class="panel">{title_bar(columns::title(lang), grid, &[])}{dynamic(rows)}</div>
        }
        .into_any()
    })
}

fn page_of(listing: Listing, desk: Desk, lang: Lang) -> AnyView {
    let history = desk.history.get();
    let found = listing.found.get();
    let last = (found.len() - 1) / PAGE;
    let page = listing.page.get().min(last);
    let start = page * PAGE;
    let records = &found[start..found.len().min(start + PAGE)];
    let is_linked = |record: &Arc<Record>| record.supersedes.is_some() || history.correction(record).is_some();
    let is_sorted_by = |place| listing.sort.read_untracked().is_some_and(|sort| sort.column == place);
    let is_worth_room = |&(place, column): &(usize, Column)| match column {
        _ if is_sorted_by(place) => true,
        Column::Model => records.iter().any(|record| record.model != records[0].model),
        Column::Status => records.iter().any(is_linked),
        _ => records.iter().any(|record| column.cell(record, &history, lang) != Cell::Empty),
    };
    let shown: Vec<(usize, Column)> = Column::ON_SCREEN.into_iter().enumerate().filter(is_worth_room).collect();
    let heading = |&(place, column): &(usize, Column)| {
        sorting_heading(column.name(lang), place, matches!(column, Column::Rate | Column::Pd), listing.sort)
    };
    let row = |record: &Arc<Record>| {
        let cells = shown.iter().map(|&(_, column)| cell(column, record, &history, desk, lang)).collect_view();
        view! { <tr class:superseded=history.correction(record).is_some()>{cells}</tr> }
    };
    let pager = (last > 0).then(|| {
        let [from, to, all] = [start + 1, start + records.len(), found.len()].map(|count| lang.count(count));
        let turn = |label, to: usize| button(label, move || listing.page.set(to));
        view! {
            <div class="actions">
                {note(&tr!(lang, "{from} to {to} of {all}", "{from} à {to} sur {all}"))}
                {(page > 0).then(|| turn(lang.pick("Previous page", "Page précédente"), page - 1))}
                {(page < last).then(|| turn(lang.pick("Next page", "Page suivante"), page + 1))}
            </div>
        }
    });
    view! {
        {pager}
        <div class="scroll whole">
            <table class="decisions" aria-label=columns::title(lang)>
                <thead>
                    <tr>{shown.iter().map(heading).collect_view()}</tr>
                </thead>
                <tbody>{records.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// On a phone a row is a card with no headings, so a cell that needs its name carries it.
fn cell(column: Column, record: &Record, history: &History, desk: Desk, lang: Lang) -> AnyView {
    let content = match column.cell(record, history, lang) {
        _ if column == Column::Reference => Some(opener(record, history, desk, lang)),
        Cell::Verdict(tone, word) => Some(verdict(tone, &word)),
        Cell::Empty => None,
        other => Some(other.show(lang).into_any()),
    };
    let (class, name) = match column {
        Column::Reference => ("reference", None),
        Column::Final => ("final", None),
        Column::Rate => ("number final", None),
        Column::Pd => ("number minor", None),
        Column::ByModel if record.overridden.is_some() => ("", Some(lang.pick("Model: ", "Modèle : "))),
        Column::Grade | Column::ByModel => ("minor", None),
        Column::Status if record.supersedes.is_none() && history.correction(record).is_none() => ("minor", None),
        Column::Model | Column::Answers | Column::Reason => ("prose", None),
        _ => ("", None),
    };
    view! { <td class=class data-name=name>{content}</td> }.into_any()
}

fn opener(record: &Record, history: &History, desk: Desk, lang: Lang) -> AnyView {
    let id = record.id.clone();
    let label = match record.reference.as_str() {
        "" => lang.pick("No reference", "Sans référence"),
        reference => reference,
    };
    let mut spoken = tr!(lang, "Open, {label}", "Ouvrir, {label}");
    if history.correction(record).is_some() {
        spoken += lang.pick(", superseded", ", remplacée");
    }
    let open = move |_| desk.opened.set(Some(id.clone()));
    view! {
        <button type="button" class="link" name=record.id.clone() aria-label=spoken on:click=open>
            {label.to_string()}
        </button>
    }
    .into_any()
}
