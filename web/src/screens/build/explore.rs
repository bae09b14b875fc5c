//! A look at the data before any model: each column, each against the outcome, and columns against each other.

use std::sync::Arc;

use ardoise_chart::Plot;
use ardoise_engine::explore::{Contrasts, Describe, Distribution, Explore, MOST_COLUMNS, Overview, Weighted};
use ardoise_engine::inspect::Inspect;
use ardoise_engine::recipe::Recipe;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::data_plots as plots;
use super::gates::WithOutcome;
use super::imputation::BeforeAndAfter;
use super::parts::show;
use crate::platform::engine;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::Topic;
use crate::ui::help::describing::{BOX_PLOT, INDEPENDENCE, PAIR_TEST, WELCH};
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

    fn symbol(self) -> &'static str {
        match self {
            Self::Pearson => "r",
            Self::Spearman => "ρ",
            Self::Cramer => "V",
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

/// Each variable by outcome, then the chosen one, their associations, and all the columns.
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
    let Recipe { outcome, weight, .. } = build.recipe.get_untracked();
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
    let contrasts = engine::follow(move || Some(build.recipe.read().contrast(data.get_value())));
    let one = engine::follow(move || {
        let request = Describe { data: data.get_value(), outcome: outcome.clone(), column: chosen.get() };
        Some(Weighted { request, weight: weight.clone() })
    });
    let all = engine::follow(move || {
        let recipe = build.recipe.read();
        let columns = Some(Build::predictors(&recipe, &build.loaded.get_untracked()?.profile));
        let request = Explore { data: data.get_value(), outcome: recipe.outcome.clone(), columns };
        Some(Weighted { request, weight: recipe.weight.clone() })
    });
    let doubts = build.doubts(&loaded);
    let warnings = move || {
        let mut found = all.get().and_then(Result::ok).map(|all| all.warnings).unwrap_or_default();
        found.retain(|warning| !doubts.read().contains(warning));
        ui::warnings(&[found, doubts.get()].concat(), move |fix| build.apply(fix))
    };
    let columns = engine::follow(move || build.loaded.get().map(|loaded| Inspect { data: loaded.source.data.clone() }));
    let label = lang.pick("Column against the outcome", "Croiser avec le défaut");
    view! {
        <h1>{lang.pick("Explore the data", "Explorer les données")}</h1>
        {dynamic(warnings)}
        {show(contrasts, move |contrasts| view! { <ByOutcome contrasts /> })}
        <div class="picker">
            {select(label, loaded.titled(names), &chosen.get_untracked(), move |name| chosen.set(name))}
        </div>
        {show(one, move |distribution| view! { <ColumnDetail distribution /> })}
        {dynamic(move || filling(&loaded, chosen.get()))}
        {show(all, move |overview| view! { <Associations overview measure /> })}
        {show(columns, move |profile| table(profile.columns_grid(lang), &[&SUMMARY]))}
    }
}

/// Each variable among sound loans and among defaults.
#[component]
fn ByOutcome(
    /// Their figures and tests.
    contrasts: Contrasts,
) -> impl IntoView {
    let lang = lang();
    let title = lang.pick("Medians, skewness and kurtosis", "Médianes, asymétrie et aplatissement");
    let moments =
        contrasts.moments_grid(lang).map(|grid| fold("moments", title, move || table(grid.clone(), &[&SUMMARY])));
    (!contrasts.variables.is_empty()).then(|| {
        view! {
            <div class="panel wrapped">
                <div class="by-outcome">{table(contrasts.grid(lang), &[&WELCH, &INDEPENDENCE])}</div>
                {note(&contrasts.footnote(lang))}
                {moments}
            </div>
        }
    })
}

/// What imputation does or would do to a column, if it has blanks or had some.
fn filling(loaded: &Loaded, column: String) -> Option<AnyView> {
    let data = loaded.source.data.clone();
    let profile = loaded.profile.column(&column)?;
    let can_be_filled = profile.unusable.is_none() && profile.missing > 0;
    let is_filled = data.imputed().any(|name| *name == column);
    let title = lang().pick("Before and after imputation", "Avant et après imputation");
    (can_be_filled || is_filled).then(|| {
        fold("imputation", title, move || view! { <BeforeAndAfter data=data.clone() column=column.clone() /> })
    })
}

/// One column against the outcome.
#[component]
fn ColumnDetail(
    /// Its values, by outcome.
    distribution: Distribution,
) -> impl IntoView {
    let lang = lang();
    let grid = distribution.grid(lang);
    let draw = |plot: fn(&Distribution, Lang) -> Plot, topics: &[Topic]| {
        let plot = plot(&distribution, lang);
        chart(topics, move || plot.clone())
    };
    if distribution.bars.is_empty() {
        return view! { <div class="pair wrapped">{draw(plots::rates, &[])}{table(grid, &[])}</div> }.into_any();
    }
    let title = lang.pick("Defaults in each range", "Défauts par intervalle");
    view! {
        <div class="pair">{draw(plots::histogram, &[])}{draw(plots::boxes, &[&BOX_PLOT])}</div>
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
        let tests = matrix.tests_grid(measure.symbol(), lang);
        let tests =
            fold("pairs", lang.pick("Each pair with its p-value", "Chaque paire avec sa p-valeur"), move || {
                table(tests.clone(), &[&PAIR_TEST])
            });
        (chart(&[&CORRELATION, &PAIR_TEST], move || plot.clone()), figures, tests).into_any()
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
