//! The table of results: it sorts, copies, downloads, and shows only the rows in view when it is long.

use std::cmp::Ordering;
use std::sync::Arc;
use std::time::Duration;

use ardoise_engine::download::{FileFormat, WriteGrid};
use ardoise_table::{Decimal, write};
use ardoise_text::{Cell, Grid, Lang};
use leptos::prelude::*;

use super::base::{dynamic, lang};
use super::fields::tool;
use super::help::Topic;
use super::layout::{bar, verdict};
use super::notice::outcome_of;
use crate::platform::background::attempt;
use crate::platform::{browser, engine};

/// Above this many cells, rows are made as they scroll into view.
const MOST_CELLS: usize = 5000;
/// Up to this many rows, a table has no scroll bar of its own.
const SHORT: usize = 60;
/// As in `results.css`.
const ROW_HEIGHT: usize = 32;
const WINDOW: usize = 26;

/// The column that orders the rows, and which way.
#[derive(Clone, Copy)]
pub struct Sort {
    pub column: usize,
    descending: bool,
}

impl Sort {
    /// Empty cells stay last in both directions.
    pub fn order(self, a: &Cell, b: &Cell) -> Ordering {
        if self.descending && *a != Cell::Empty && *b != Cell::Empty { b.order(a) } else { a.order(b) }
    }
}

pub fn table(grid: Grid, topics: &[Topic]) -> AnyView {
    frame(grid, topics, MOST_CELLS)
}

/// A file's rows, which nobody prints, so they may be made as they scroll into view even when few.
pub fn preview(grid: Grid) -> AnyView {
    let most_cells = if grid.rows.len() > SHORT { 600 } else { MOST_CELLS };
    frame(grid, &[], most_cells)
}

fn frame(grid: Grid, topics: &[Topic], most_cells: usize) -> AnyView {
    let lang = lang();
    let title = grid.title.clone();
    let rows = grid.rows.len();
    let numeric: Arc<[bool]> = (0..grid.head.len()).map(|column| grid.is_numeric(column)).collect();
    let sort = RwSignal::new(None);
    let head = grid
        .head
        .iter()
        .enumerate()
        .map(|(column, name)| sorting_heading(name, column, numeric[column], sort))
        .collect_view();
    let windowed = rows * grid.head.len() > most_cells;
    let sorted = Memo::new(move |_| Arc::new(sorted(&grid, sort.get())));
    let scrolled = RwSignal::new(0);
    let first = Memo::new(
        move |_| if windowed { (scrolled.get() / ROW_HEIGHT / 4 * 4).saturating_sub(4).min(rows) } else { 0 },
    );
    let body = dynamic(move || {
        let grid = sorted.get();
        let first = first.get();
        let end = if windowed { (first + WINDOW).min(rows) } else { rows };
        let gap = |rows: usize| {
            (rows > 0).then(|| view! { <tr aria-hidden="true" style:height=format!("{}px", rows * ROW_HEIGHT) /> })
        };
        (
            gap(first),
            (first..end).map(|place| row(&grid.rows[place], place, &numeric, lang)).collect_view(),
            gap(rows - end),
        )
    });
    view! {
        <div class="panel">
            {title_bar(&title, sorted.into(), topics)}
            <div
                class="scroll"
                class:whole={!windowed && rows <= SHORT}
                on:scroll=move |event| {
                    scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().max(0) as usize)
                }
            >
                <table aria-label=title.clone() aria-rowcount=rows + 1>
                    <thead>
                        <tr aria-rowindex="1">{head}</tr>
                    </thead>
                    <tbody>{body}</tbody>
                </table>
            </div>
        </div>
    }
    .into_any()
}

/// A table that its screen lays out itself. `grid` is what is copied or downloaded.
pub fn laid_out(grid: Grid, topics: &[Topic], table: impl IntoAny) -> AnyView {
    let bar = title_bar(&grid.title.clone(), Signal::stored(Arc::new(grid)), topics);
    view! { <div class="panel">{bar}{table.into_any()}</div> }.into_any()
}

/// A table's title, its help, and the tools that take it elsewhere. Only they read `grid`.
pub fn title_bar(title: &str, grid: Signal<Arc<Grid>>, topics: &[Topic]) -> AnyView {
    let lang = lang();
    let copied = RwSignal::new(None);
    let refused = RwSignal::new(None);
    let copy = move || {
        copied.set(Some(browser::copy(clipboard_forms(&grid.get(), lang))));
        set_timeout(move || _ = copied.try_set(None), Duration::from_secs(2));
    };
    let said = move || {
        copied
            .get()
            .map(|done| if done { lang.pick("Copied", "Copié") } else { lang.pick("Copy refused", "Copie refusée") })
    };
    let save = |label, format| {
        tool(label, title, move || attempt(refused, download_grid(Grid::clone(&grid.get()), format, lang)))
    };
    let tools = view! {
        <span role="status">{said}</span>
        {tool(lang.pick("Copy", "Copier"), title, copy)}
        {save("CSV", FileFormat::Csv)}
        {save("Excel", FileFormat::Xlsx)}
    };
    (bar(title, topics, Some(tools.into_any())), outcome_of(refused)).into_any()
}

async fn download_grid(grid: Grid, format: FileFormat, lang: Lang) -> Result<(), ardoise_engine::Notice> {
    let task = WriteGrid { grid, format, lang };
    browser::download(&task.grid.title, format.extension(), &engine::run(&task).await?.0);
    Ok(())
}

fn sorted(grid: &Grid, sort: Option<Sort>) -> Grid {
    let mut grid = grid.clone();
    if let Some(sort) = sort {
        grid.rows.sort_by(|a, b| sort.order(&a[sort.column], &b[sort.column]));
    }
    grid
}

/// A column's heading, which sorts by it.
pub fn sorting_heading(name: &str, column: usize, numeric: bool, sort: RwSignal<Option<Sort>>) -> AnyView {
    let descending = move || sort.get().filter(|sort| sort.column == column).map(|sort| sort.descending);
    let cycle = move |_| {
        sort.set(match descending() {
            None => Some(Sort { column, descending: false }),
            Some(false) => Some(Sort { column, descending: true }),
            Some(true) => None,
        })
    };
    let order = move || descending().map(|descending| if descending { "descending" } else { "ascending" });
    view! {
        <th scope="col" class:number=numeric aria-sort=order>
            <button type="button" name=format!("column {column}") on:click=cycle>
                {name.to_string()}
            </button>
        </th>
    }
    .into_any()
}

fn row(cells: &[Cell], place: usize, numeric: &[bool], lang: Lang) -> AnyView {
    let cell = |(cell, &numeric): (&Cell, &bool)| match cell {
        Cell::Verdict(tone, word) => view! { <td>{verdict(*tone, word)}</td> }.into_any(),
        _ => view! { <td class:number=numeric>{cell.show(lang)}</td> }.into_any(),
    };
    view! { <tr aria-rowindex=place + 2>{cells.iter().zip(numeric).map(cell).collect_view()}</tr> }.into_any()
}

/// Tabbed text with every digit, and HTML as shown, which Word and Excel paste as a table.
fn clipboard_forms(grid: &Grid, lang: Lang) -> Vec<(&'static str, String)> {
    let head: Vec<Cell> = grid.head.iter().map(Cell::text).collect();
    let mut text = String::new();
    let mut html = String::from("<meta charset=\"utf-8\"><table>");
    for (tag, row) in [("th", &head)].into_iter().chain(grid.rows.iter().map(|row| ("td", row))) {
        let fields: Vec<String> =
            row.iter().map(|cell| write::field(cell, Decimal::of(lang)).replace(char::is_control, " ")).collect();
        let quoted = |field: &String| {
            if field.contains('"') { format!("\"{}\"", field.replace('"', "\"\"")) } else { field.clone() }
        };
        text += &(fields.iter().map(quoted).collect::<Vec<_>>().join("\t") + "\n");
        html += "<tr>";
        for (cell, field) in row.iter().zip(fields) {
            let (style, shown) = match cell {
                // Excel does not read a narrow space as a thousands mark.
                Cell::Number(..) => ("text-align:right", cell.show(lang).replace('\u{202f}', "")),
                _ => ("mso-number-format:'\\@'", field),
            };
            html += &format!("<{tag} style=\"{style}\">{}</{tag}>", ardoise_report::escape(&shown));
        }
        html += "</tr>";
    }
    vec![("text/plain", text), ("text/html", html + "</table>")]
}
