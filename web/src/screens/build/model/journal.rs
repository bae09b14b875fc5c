//! Models in columns, as a journal prints them.

use ardoise_engine::lineup::{Entry, Line, Member, Rank, SideBySide};
use ardoise_text::Cell;
use leptos::prelude::*;

use crate::ui::help::fit::{CRITERIA, ESTIMATE};
use crate::ui::{self, lang};

/// Estimates over their errors, then the measures of fit, then the notes.
#[component]
pub fn Journal(
    /// The engine's comparison.
    lineup: SideBySide,
) -> impl IntoView {
    let lang = lang();
    let heading = |model: &Member| {
        let mark = (model.is_current && model.name.is_some()).then(|| lang.pick(" (current)", " (actuel)"));
        view! { <th scope="col" class="number" class:current=model.is_current>{model.title(lang)}{mark}</th> }
    };
    let notes = lineup.notes(lang).into_iter().map(|text| view! { <p class="note small">{text}</p> });
    let table = view! {
        <div class="scroll whole" tabindex="0">
            <table class="journal" aria-label=SideBySide::title(lang)>
                <thead>
                    <tr>
                        <th scope="col">{lang.pick("Term", "Terme")}</th>
                        {lineup.models.iter().map(heading).collect_view()}
                    </tr>
                </thead>
                <tbody>{lineup.lines(lang).into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
        {notes.collect_view()}
    };
    ui::laid_out(lineup.grid(lang), &[&ESTIMATE, &CRITERIA], table)
}

fn row(Line { name, rank, entries }: Line) -> AnyView {
    let class = match rank {
        Rank::Heading => {
            return view! { <tr class="whole"><th scope="row" colspan=entries.len() + 1>{name}</th></tr> }.into_any();
        }
        Rank::Part => "part",
        Rank::Term => "",
        Rank::Measure => "measure",
    };
    view! {
        <tr class=class>
            <th scope="row">{name}</th>
            {entries.into_iter().map(|entry| view! { <td class="number">{content(entry)}</td> }).collect_view()}
        </tr>
    }
    .into_any()
}

fn content(entry: Entry) -> AnyView {
    match entry {
        Entry::Estimate { value, stars, error } => view! {
            {value}
            <span class="stars">{stars}</span>
            " "
            <span class="error">{error}</span>
        }
        .into_any(),
        Entry::Plain(Cell::Verdict(tone, word)) => ui::verdict(tone, &word),
        Entry::Plain(Cell::Number(value, format)) => lang().number(value, format).replace('-', "−").into_any(),
        Entry::Plain(cell) => cell.show(lang()).into_any(),
    }
}
