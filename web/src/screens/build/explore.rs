//! A look at the data before any model: each column, each against the outcome, and columns against each other.

use std::sync::Arc;

use ardoise_chart::Plot;
use ardoise_engine::explore::{Describe, Distribution, Explore, MOST_COLUMNS, Overview};
use ardoise_engine::inspect::Inspect;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::parts::show;
use super::plots;
use crate::platform::engine;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::fit::SUMMARY;
use crate::ui::help::method::CORRELATION;
use crate::ui::{self, dynamic, fold, lang, note, select, table};

/// How closely two columns go together.
#[derive(Clone, Copy, PartialEq)]
enum Association {
    Pearson,
    Spearman,
    Cramer,
}

impl Association {
    const ALL: [Self; 3] = [Self::Pearson, Self::Spearman, Self::Cramer];

    fn title(self, lang: Lang) -> &'static str {
        match self {
            Self::Pearson => lang.pick("Pearson correlations", "Corrélations de Pearson"),
            Self::Spearman => lang.pick("Spearman correlations", "Corrélations de Spearman"),
            Self::Cramer => lang.pick("Cramér’s V of categories", "V de Cramér des catégories"),
        }
    }
}

/// Describes the portfolio's columns.
#[component]
pub fn ExploreScreen() -> impl IntoView {
    let chosen = RwSignal::new(String::new());
    let measure = RwSignal::new(Association::Pearson);
    view! { <WithOutcome let:loaded><Exploration loaded chosen measure /></WithOutcome> }
}

/// All columns, then the chosen one, then their associations.
#[component]
fn Exploration(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The column set against the outcome.
    chosen: RwSignal<String>,
    /// The measure of association that is shown.
    measure: RwSignal<Association>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let profile = &loaded.profile;
    let data = StoredValue::new(loaded.source.data.clone());
    let outcome = build.recipe.get_untracked().outcome;
    let names: Vec<String> =
        profile.columns.iter().map(|column| column.name.clone()).filter(|name| *name != outcome.column).collect();
    if !names.contains(&chosen.read_untracked()) {
        chosen.set(
            Build::predictors(&build.recipe.read_untracked(), profile)
                .first()
                .or(names.first())
                .cloned()
                .unwrap_or_default(),
        );
    }
    let one = engine::follow(move || {
        Some(Describe { data: data.get_value(), outcome: outcome.clone(), column: chosen.get() })
    });
    let all = engine::follow(move || {
        build.recipe.with(|recipe| {
            Some(Explore {
                data: data.get_value(),
                outcome: recipe.outcome.clone(),
                columns: recipe.predictors.clone(),
            })
        })
    });
    let doubts = build.doubts(&loaded);
    let warnings = move || {
        let mut found = all.get().and_then(Result::ok).map(|all| all.warnings).unwrap_or_default();
        found.retain(|warning| !doubts.read().contains(warning));
        ui::warnings(&[found, doubts.get()].concat(), move |fix| build.apply(fix))
    };
    let columns = engine::follow(move || build.loaded.get().map(|loaded| Inspect { data: loaded.source.data.clone() }));
    let label = lang.pick("Column against the outcome", "Colonne face à l’issue");
    view! {
        <h1>{lang.pick("Explore the data", "Explorer les données")}</h1>
        {dynamic(warnings)}
        {show(columns, move |profile| table(profile.columns_grid(lang), &[&SUMMARY]))}
        <div class="picker">
            {select(label, loaded.titled(names), &chosen.get_untracked(), move |name| chosen.set(name))}
        </div>
        {show(one, move |distribution| view! { <ColumnDetail name=chosen.get_untracked() distribution /> })}
        {show(all, move |overview| view! { <Associations overview measure /> })}
    }
}

/// One column against the outcome.
#[component]
fn ColumnDetail(
    /// The column's name.
    name: String,
    /// Its values, by outcome.
    distribution: Distribution,
) -> impl IntoView {
    let lang = lang();
    let grid = distribution.grid(lang);
    let draw = |plot: fn(&str, &Distribution, Lang) -> Plot| {
        let plot = plot(&name, &distribution, lang);
        chart(&[], move || plot.clone())
    };
    if distribution.bars.is_empty() {
        return view! { <div class="pair">{draw(plots::rates)}{table(grid, &[])}</div> }.into_any();
    }
    let title = lang.pick("Defaults in each range", "Défauts par intervalle");
    view! {
        <div class="pair">{draw(plots::histogram)}{draw(plots::boxes)}</div>
        {fold("by value", title, move || table(grid.clone(), &[]))}
    }
    .into_any()
}

/// The columns against each other.
#[component]
fn Associations(
    /// The matrix of each measure.
    overview: Overview,
    /// The measure that is shown.
    measure: RwSignal<Association>,
) -> impl IntoView {
    let lang = lang();
    let shown = move || {
        let measure = measure.get();
        let title = measure.title(lang);
        let matrix = match measure {
            Association::Pearson => &overview.pearson,
            Association::Spearman => &overview.spearman,
            Association::Cramer => &overview.cramer,
        };
        if matrix.names.len() < 2 {
            return note(lang.pick("This needs two columns of that kind.", "Il y faut deux colonnes de ce type."));
        }
        let plot = plots::heat_map(title, matrix, lang);
        let grid = matrix.grid(title);
        let figures =
            fold("matrix", lang.pick("The same as a table", "Les mêmes en tableau"), move || table(grid.clone(), &[]));
        (chart(&[&CORRELATION], move || plot.clone()), figures).into_any()
    };
    let cut = overview.cut_short.then(|| {
        note(&tr!(
            lang,
            "Only the first {MOST_COLUMNS} are shown. Choose others under Variables.",
            "Seules les {MOST_COLUMNS} premières figurent. Choisissez-en d’autres dans Variables."
        ))
    });
    let measures = Association::ALL.map(|measure| (measure, measure.title(lang)));
    let label = lang.pick("Columns against each other", "Colonnes entre elles");
    view! {
        <div class="picker">
            {select(label, measures, &measure.get_untracked(), move |chosen| measure.set(chosen))}
            {cut}
        </div>
        {dynamic(shown)}
    }
    .into_any()
}
