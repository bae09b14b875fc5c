//! A file of applicants: match its columns, see the grades, take it away scored.

use std::sync::Arc;

use ardoise_chart::{Axis, Ink, Plot};
use ardoise_credit::Model;
use ardoise_engine::Data;
use ardoise_engine::batch::{Batch, Headings, Page, Summary, Write};
use ardoise_engine::download::FileFormat;
use ardoise_engine::portfolio::{PdFrom, Scoring};
use ardoise_table::Reading;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;
use web_sys::File;

use super::{Desk, heading};
use crate::platform::{browser, engine};
use crate::screens::build::reading;
use crate::screens::portfolio::Portfolio;
use crate::ui::chart::chart;
use crate::ui::{self, attempt, button, checkbox, dynamic, fold, lang, note, primary, select, table};

#[derive(Clone, Default, PartialEq)]
pub struct Applicants {
    name: String,
    data: Data,
    mapping: Vec<(String, String)>,
    neutral: bool,
}

impl Applicants {
    fn batch(&self, model: &Model) -> Batch {
        let mapping = self.mapping.iter().filter(|(input, _)| model.input(input).is_some()).cloned().collect();
        Batch { model: model.clone(), data: self.data.clone(), mapping, neutral: self.neutral }
    }
}

impl Desk {
    /// The file of applicants, if there is one, with its name and the model that scores it.
    pub fn scored(self) -> Option<(String, Data, Scoring)> {
        let applicants = self.applicants.get_untracked()?;
        let Batch { model, data, mapping, neutral } = applicants.batch(&self.model.get_untracked());
        Some((applicants.name, data, Scoring { model, mapping, neutral, pd: PdFrom::Loan }))
    }
}

fn change(desk: Desk, change: impl FnOnce(&mut Applicants)) {
    desk.applicants.update(|applicants| _ = applicants.as_mut().map(change));
}

pub fn screen() -> AnyView {
    let desk = Desk::get();
    desk.with_model(move |model| {
        let (lang, title, model) = (lang(), heading(&model), StoredValue::new(model));
        let data = Memo::new(move |_| desk.applicants.get().map(|applicants| applicants.data));
        let batch = Memo::new(move |_| desk.applicants.get().map(|applicants| applicants.batch(&model.read_value())));
        let (headings, summary) =
            (engine::follow(move || data.get().map(Headings)), engine::follow(move || batch.get()));
        let options = move || {
            let reading = headings.get().and_then(Result::ok).map(|(_, reading): (_, Reading)| reading);
            let set = move |options| change(desk, |applicants| applicants.data.options = options);
            data.get().map(|data| reading::controls(&data.options, reading.as_ref(), set))
        };
        let matching = move || Some(columns(desk, &batch.get()?, &headings.get()?.ok()?.0));
        let results = ui::report(summary, ui::plain_refusal, move |summary| {
            batch.get().map(|batch| results(desk, batch, summary)).into_any()
        });
        view! {
            {title}
            {dynamic(move || data.with(|_| chooser(desk, &model.read_value())))}
            {dynamic(matching)}
            {results}
            {dynamic(move || {
                data.get()
                    .map(|_| fold(
                        "applicants",
                        lang.pick("Change how the file is read", "Modifier la lecture du fichier"),
                        options,
                    ))
            })}
        }
        .into_any()
    })
}

fn chooser(desk: Desk, model: &Arc<Model>) -> AnyView {
    let (lang, name) = (lang(), desk.applicants.get_untracked().map(|applicants| applicants.name));
    let names = lang.list(&model.inputs.iter().map(|input| input.name.clone()).collect::<Vec<_>>());
    let text = match &name {
        Some(name) => view! { <h2>{name.clone()}</h2> }.into_any(),
        None => view! {
            <p class="lead">{lang.pick("Drop a file of applicants here", "Déposez ici un fichier de demandeurs")}</p>
            {note(
                &tr!(
                    lang,
                    "CSV or Excel, one row an applicant, with columns for {names}.",
                    "CSV ou Excel, une ligne par demandeur, avec des colonnes pour {names}."
                ),
            )}
        }
        .into_any(),
    };
    ui::drop_zone(
        lang.pick("Applicants file", "Fichier de demandeurs"),
        name.is_none(),
        text,
        ().into_any(),
        move |file: File| {
            desk.applicants.set(Some(Applicants {
                name: file.name(),
                data: Data::of(engine::add_file(file.into())),
                ..Applicants::default()
            }));
        },
    )
}

/// The column of each input. It is folded away when all were found.
fn columns(desk: Desk, batch: &Batch, names: &[String]) -> AnyView {
    let (lang, found, neutral) = (lang(), batch.columns(names), batch.neutral);
    let all_found = found.iter().all(Option::is_some);
    let (inputs, names) = (batch.model.inputs.clone(), names.to_vec());
    let content = move || {
        let lists = inputs.iter().zip(&found).map(|(input, found)| {
            let (input_name, current) = (input.name.clone(), found.map_or("", |place| &names[place]));
            ui::select_text(input.label(lang), names.clone(), current, move |column| {
                change(desk, |applicants| applicants.mapping.push((input_name.clone(), column)));
            })
        });
        let fallback = lang.pick(
            "Count a blank or an unknown answer as average",
            "Compter une case vide ou une réponse inconnue comme moyenne",
        );
        view! {
            <div class="fields">{lists.collect_view()}</div>
            {checkbox(fallback, neutral, move |on| change(desk, |applicants| applicants.neutral = on))}
        }
        .into_any()
    };
    let title = lang.pick("Columns and blanks", "Colonnes et cases vides");
    if all_found { fold("mapping", title, content) } else { ui::panel(title, &[], content()) }
}

fn results(desk: Desk, batch: Batch, summary: Summary) -> AnyView {
    let (lang, refused) = (lang(), RwSignal::new(None));
    let (plot, grades) = (distribution(&batch.model, &summary, lang), summary.grid(&batch.model, lang));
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
    let (scored, rows) = (lang.count(summary.rows - summary.unscored), lang.rows(summary.rows));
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
        {pages(batch, summary.rows, summary.unscored)}
    }
    .into_any()
}

fn pages(batch: StoredValue<Batch>, rows: usize, unscored: usize) -> AnyView {
    let (lang, only_unscored, number) = (lang(), RwSignal::new(false), RwSignal::new(0));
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
    .into_any()
}

fn distribution(model: &Model, summary: &Summary, lang: Lang) -> Plot {
    let bands = &model.scale.bands;
    let grades = Axis::of_bands(lang.pick("Grade", "Note"), bands.iter().map(|band| band.grade.clone()).collect());
    let count = Axis::linear(lang.pick("Applicants", "Demandeurs")).covering(5.0);
    let mut plot = Plot::new(lang.pick("Distribution of grades", "Répartition des notes"), grades, count, lang);
    let inks = [Ink::Good, Ink::Caution, Ink::Bad];
    plot.legend = ardoise_credit::scale::Decision::ALL
        .map(|decision| (inks[decision as usize], decision.name(lang).into()))
        .into();
    for (place, (band, &count)) in bands.iter().zip(&summary.grades).enumerate() {
        let text = format!("{} ({}) × {}. ", band.grade, band.decision.name(lang), lang.count(count));
        plot.description += &text;
        plot.bar(place, count as f64, inks[band.decision as usize], text);
    }
    plot
}
