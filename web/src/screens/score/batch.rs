//! A file of applicants: match its columns, see the grades, take it away scored.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::batch::{Batch, Headings, Page, Summary, Write};
use ardoise_engine::download::FileFormat;
use ardoise_table::Reading;
use ardoise_text::tr;
use leptos::prelude::*;

use super::model::{Heading, WithModel};
use super::plots;
use crate::platform::background::attempt;
use crate::platform::{browser, engine};
use crate::state::desk::Desk;
use crate::state::portfolio::Portfolio;
use crate::ui::chart::chart;
use crate::ui::reading::ReadingControls;
use crate::ui::{self, button, checkbox, dynamic, fold, lang, note, primary, select, table};

/// Scores a file of applicants with the chosen model.
#[component]
pub fn BatchScreen() -> impl IntoView {
    view! { <WithModel let:model><Workspace model /></WithModel> }
}

/// The file, how it is read, and its results.
#[component]
fn Workspace(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let lang = lang();
    let desk = Desk::get();
    let model = StoredValue::new(model);
    let data = Memo::new(move |_| desk.applicants.get().map(|applicants| applicants.data));
    let batch = Memo::new(move |_| desk.applicants.get().map(|applicants| applicants.batch(&model.read_value())));
    let headings = engine::follow(move || data.get().map(Headings));
    let summary = engine::follow(move || batch.get());
    let options = move || {
        let reading = headings.get().and_then(Result::ok).map(|(_, reading): (_, Reading)| reading);
        let set = move |options| desk.change_applicants(|applicants| applicants.data.options = options);
        data.get().map(|data| view! { <ReadingControls options=data.options reading set /> })
    };
    let matching = move || {
        let batch = batch.get()?;
        let (names, _) = headings.get()?.ok()?;
        Some(view! { <Columns batch names /> })
    };
    let results = ui::report(summary, ui::plain_refusal, move |summary| {
        batch.get().map(|batch| view! { <BatchResults batch summary /> })
    });
    let reading_title = lang.pick("Change how the file is read", "Modifier la lecture du fichier");
    view! {
        <Heading model=model.get_value() />
        {dynamic(move || data.with(|_| view! { <Chooser model=model.get_value() /> }))}
        {dynamic(matching)}
        {results}
        {dynamic(move || data.get().map(|_| fold("applicants", reading_title, options)))}
    }
}

/// Takes the file of applicants.
#[component]
fn Chooser(
    /// The model in use.
    model: Arc<Model>,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let name = desk.applicants.get_untracked().map(|applicants| applicants.name);
    let names = lang.list(&model.inputs.iter().map(|input| input.name.clone()).collect::<Vec<_>>());
    let explanation = tr!(
        lang,
        "CSV or Excel, one row an applicant, with columns for {names}.",
        "CSV ou Excel, une ligne par demandeur, avec des colonnes pour {names}."
    );
    let text = match &name {
        Some(name) => view! { <h2>{name.clone()}</h2> }.into_any(),
        None => view! {
            <p class="lead">{lang.pick("Drop a file of applicants here", "Déposez ici un fichier de demandeurs")}</p>
            {note(&explanation)}
        }
        .into_any(),
    };
    ui::drop_zone(
        lang.pick("Applicants file", "Fichier de demandeurs"),
        name.is_none(),
        text,
        ().into_any(),
        move |file| desk.open_applicants(file),
    )
}

/// The column of each input. It is folded away when all were found.
#[component]
fn Columns(
    /// The file with its model.
    batch: Batch,
    /// The file's headings.
    names: Vec<String>,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let found = batch.columns(&names);
    let neutral = batch.neutral;
    let all_found = found.iter().all(Option::is_some);
    let inputs = batch.model.inputs;
    let content = move || {
        let lists = inputs.iter().zip(&found).map(|(input, found)| {
            let input_name = input.name.clone();
            let current = found.map_or("", |place| &names[place]);
            ui::select_text(input.label(lang), names.clone(), current, move |column| {
                desk.change_applicants(|applicants| applicants.mapping.push((input_name.clone(), column)));
            })
        });
        let fallback = lang.pick(
            "Count a blank or an unknown answer as average",
            "Compter une case vide ou une réponse inconnue comme moyenne",
        );
        view! {
            <div class="fields">{lists.collect_view()}</div>
            {checkbox(fallback, neutral, move |on| desk.change_applicants(|applicants| applicants.neutral = on))}
        }
        .into_any()
    };
    let title = lang.pick("Columns and blanks", "Colonnes et cases vides");
    if all_found { fold("mapping", title, content) } else { ui::panel(title, &[], content()) }
}

/// The grades given, and the downloads.
#[component]
fn BatchResults(
    /// The file with its model.
    batch: Batch,
    /// How its rows were graded.
    summary: Summary,
) -> impl IntoView {
    let desk = Desk::get();
    let lang = lang();
    let refused = RwSignal::new(None);
    let plot = plots::distribution(&batch.model, &summary, lang);
    let grades = summary.grid(&batch.model, lang);
    let batch = StoredValue::new(batch);
    let save = move |format: FileFormat| {
        let name = desk.applicants.get_untracked().unwrap_or_default().name;
        let name = format!("{} {}", browser::stem(&name), lang.pick("scored", "noté"));
        let task = Write { batch: batch.get_value(), format, lang };
        attempt(refused, async move {
            engine::run(&task).await.map(|bytes| browser::download(&name, format.extension(), &bytes.0))
        });
    };
    // A field kit has no Portfolio section.
    let onward = use_context::<Portfolio>().map(|portfolio| {
        button(lang.pick("Expected loss and capital", "Perte attendue et fonds propres"), move || {
            _ = desk.scored().map(|scored| portfolio.open_scored(scored))
        })
    });
    let scored = lang.count(summary.rows - summary.unscored);
    let rows = lang.rows(summary.rows);
    view! {
        <div class="actions">
            <p class="lead">{tr!(lang, "Scored: {scored} of {rows}.", "Notées : {scored} sur {rows}.")}</p>
            {primary(lang.pick("Download as Excel", "Télécharger en Excel"), move || save(FileFormat::Xlsx))}
            {button(lang.pick("Download as CSV", "Télécharger en CSV"), move || save(FileFormat::Csv))}
            {onward}
        </div>
        {ui::outcome_of(refused)}
        {ui::warnings(&summary.warnings, drop)}
        <div class="pair">{chart(&[], move || plot.clone())}{table(grades, &[])}</div>
        <Pages batch rows=summary.rows unscored=summary.unscored />
    }
}

/// The scored rows, a page at a time.
#[component]
fn Pages(
    /// The file with its model.
    batch: StoredValue<Batch>,
    /// How many rows it has.
    rows: usize,
    /// How many of them have no score.
    unscored: usize,
) -> impl IntoView {
    let lang = lang();
    let only_unscored = RwSignal::new(false);
    let number = RwSignal::new(0);
    let page = engine::follow(move || {
        Some(Page { batch: batch.get_value(), number: number.get(), only_unscored: only_unscored.get(), lang })
    });
    let pager = move || {
        let rows = if only_unscored.get() { unscored } else { rows };
        let span = |page: usize| {
            (page, format!("{} – {}", lang.count(page * Page::ROWS + 1), lang.count(rows.min((page + 1) * Page::ROWS))))
        };
        let label = lang.pick("Rows shown", "Lignes affichées");
        (rows > Page::ROWS).then(|| {
            select(label, (0..rows.div_ceil(Page::ROWS)).map(span), &number.get_untracked(), move |page| {
                number.set(page)
            })
        })
    };
    let filter = (unscored > 0).then(|| {
        checkbox(lang.pick("Only rows without a score", "Seulement les lignes sans note"), false, move |on| {
            number.set(0);
            only_unscored.set(on);
        })
    });
    let shown = ui::report(page, ui::plain_refusal, |grid| table(grid, &[]));
    view! {
        <div class="panel">
            <div class="picker">{dynamic(pager)}{filter}</div>
            {shown}
        </div>
    }
}
