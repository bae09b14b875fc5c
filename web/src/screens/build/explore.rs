//! A look at the data before any model: each column, each against the outcome, and columns against each other.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_engine::explore::{Describe, Distribution, Explore, MOST_COLUMNS, Matrix, Overview};
use ardoise_engine::inspect::Inspect;
use ardoise_text::{Lang, tr};
use leptos::prelude::*;

use super::Build;
use crate::platform::engine;
use crate::ui::chart::chart;
use crate::ui::help::fit::SUMMARY;
use crate::ui::help::method::CORRELATION;
use crate::ui::{self, dynamic, fold, lang, note, select, table};

const INKS: [Ink; 2] = [Ink::Accent, Ink::Second];

fn sides(lang: Lang) -> [&'static str; 2] {
    lang.pick(["Sound", "Default"], ["Sain", "Défaut"])
}

pub fn screen() -> AnyView {
    let (build, chosen, measure) = (Build::get(), RwSignal::new(String::new()), RwSignal::new(0));
    build.with_outcome(move |loaded| {
        let (lang, profile, data) = (lang(), &loaded.profile, StoredValue::new(loaded.source.data.clone()));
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
            let found = all.get().and_then(Result::ok).map(|all| all.warnings).unwrap_or_default();
            ui::warnings(&[found, doubts.get()].concat(), move |fix| build.apply(fix))
        };
        let columns =
            engine::follow(move || build.loaded.get().map(|loaded| Inspect { data: loaded.source.data.clone() }));
        view! {
            <h1>{lang.pick("Explore the data", "Explorer les données")}</h1>
            {dynamic(warnings)}
            {build.show(columns, move |profile| table(profile.columns_grid(lang), &[&SUMMARY]))}
            <div class="picker">
                {select(
                    lang.pick("Column against the outcome", "Colonne face à l’issue"),
                    loaded.titled(names),
                    &chosen.get_untracked(),
                    move |name| chosen.set(name),
                )}
            </div>
            {build.show(one, move |distribution| column(chosen.get_untracked(), distribution))}
            {build.show(all, move |overview| associations(overview, measure))}
        }
        .into_any()
    })
}

fn column(name: String, distribution: Distribution) -> AnyView {
    let (lang, grid) = (lang(), distribution.grid(lang()));
    let show = |plot: Plot| chart(&[], move || plot.clone());
    if distribution.bars.is_empty() {
        return view! { <div class="pair">{show(rates(&name, &distribution, lang))}{table(grid, &[])}</div> }
            .into_any();
    }
    view! {
        <div class="pair">{show(histogram(&name, &distribution, lang))}{show(boxes(&name, &distribution, lang))}</div>
        {fold(
            "by value",
            lang.pick("Defaults in each range", "Défauts par intervalle"),
            move || table(grid.clone(), &[]),
        )}
    }
    .into_any()
}

fn rates(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
    let groups: Vec<_> = distribution.groups(lang).into_iter().take(MOST_COLUMNS).collect();
    let (title, levels) =
        (lang.pick("Default rate", "Taux de défaut"), groups.iter().map(|(level, _)| level.clone()).collect());
    let mut plot = Plot::new(
        &tr!(lang, "Default rate by {name}", "Taux de défaut selon {name}"),
        Axis::share(title),
        Axis::of_bands("", levels),
        lang,
    );
    for (band, (level, [sound, defaults])) in groups.into_iter().enumerate() {
        let (rate, loans) = (defaults / (sound + defaults), lang.brief(sound + defaults));
        let text = format!("{level} — {} (n = {loans}). ", lang.percent(rate, 1));
        plot.description += &text;
        plot.bar(band, rate, Ink::Second, text);
    }
    plot
}

fn histogram(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
    let y = Axis::share(lang.pick("Share of its own outcome", "Part au sein de son issue"));
    let mut plot = Plot::new(&tr!(lang, "Histogram of {name}", "Histogramme de {name}"), Axis::linear(name), y, lang);
    plot.description = tr!(
        lang,
        "The table of defaults in each range has its figures.",
        "Le tableau des défauts par intervalle en donne les chiffres."
    );
    for (side, label) in sides(lang).into_iter().enumerate() {
        let total: f64 = distribution.bars.iter().map(|(_, counts)| counts[side]).sum();
        plot.legend.push((INKS[side], label.into()));
        for &([low, high], counts) in &distribution.bars {
            let (share, at) =
                (counts[side] / total, |part: f64| low + (high - low) * (0.08 + 0.42 * (side as f64 + part)));
            plot.marks.push(Mark::Rect([at(0.0), 0.0], [at(1.0), share], INKS[side], 1.0));
            plot.hints.push((
                [at(0.5), share],
                format!("{label}, {} … {} — {}", lang.brief(low), lang.brief(high), lang.percent(share, 1)),
            ));
        }
    }
    plot
}

fn boxes(name: &str, distribution: &Distribution, lang: Lang) -> Plot {
    let title = tr!(lang, "Box plot of {name}", "Boîte à moustaches de {name}");
    let mut plot =
        Plot::new(&title, Axis::of_bands("", sides(lang).map(String::from).into()), Axis::linear(name), lang);
    for (side, spread) in distribution.boxes.iter().enumerate() {
        let Some(spread) = spread else { continue };
        let (x, ink, [q1, median, q3], [low, high]) = (side as f64, INKS[side], spread.quartiles, spread.whiskers);
        let level = |y: f64, half: f64| Mark::Line(vec![[x - half, y], [x + half, y]], ink);
        let stem = |from: f64, to: f64| Mark::Line(vec![[x, from], [x, to]], ink);
        plot.marks.extend([
            Mark::Rect([x - 0.2, q1], [x + 0.2, q3], ink, 0.3),
            level(median, 0.2),
            level(low, 0.08),
            level(high, 0.08),
            stem(low, q1),
            stem(q3, high),
        ]);
        let (label, outliers, [a, b, c]) =
            (sides(lang)[side], lang.count(spread.outliers), spread.quartiles.map(|figure| lang.brief(figure)));
        let text = tr!(
            lang,
            "{label}: median {b}, quartiles {a} and {c}; outliers, not drawn: {outliers}. ",
            "{label} : médiane {b}, quartiles {a} et {c} ; valeurs atypiques, non tracées : {outliers}. "
        );
        plot.description += &text;
        plot.hints.push(([x, median], text));
    }
    plot
}

fn associations(overview: Overview, measure: RwSignal<usize>) -> AnyView {
    let lang = lang();
    let titles = lang.pick(
        ["Pearson correlations", "Spearman correlations", "Cramér’s V of categories"],
        ["Corrélations de Pearson", "Corrélations de Spearman", "V de Cramér des catégories"],
    );
    let matrices = [overview.pearson, overview.spearman, overview.cramer];
    let shown = move || {
        let (title, matrix) = (titles[measure.get()], &matrices[measure.get()]);
        if matrix.names.len() < 2 {
            return note(lang.pick("This needs two columns of that kind.", "Il y faut deux colonnes de ce type."));
        }
        let (plot, grid) = (heat_map(title, matrix, lang), matrix.grid(title));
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
    let label = lang.pick("Columns against each other", "Colonnes entre elles");
    view! {
        <div class="picker">
            {select(label, titles.into_iter().enumerate(), &measure.get_untracked(), move |place| measure.set(place))}
            {cut}
        </div>
        {dynamic(shown)}
    }
    .into_any()
}

fn heat_map(title: &str, matrix: &Matrix, lang: Lang) -> Plot {
    let axis = || Axis::of_bands("", matrix.names.clone());
    let mut plot = Plot::new(title, axis(), axis(), lang);
    plot.legend =
        vec![(Ink::Accent, tr!(lang, "Positive", "Positive")), (Ink::Second, tr!(lang, "Negative", "Négative"))];
    plot.description = tr!(lang, "The table below has its figures.", "Le tableau qui suit en donne les chiffres.");
    for (row, values) in matrix.values.iter().enumerate() {
        for (column, value) in values.iter().enumerate().filter_map(|(column, value)| Some((column, (*value)?))) {
            let (x, y, figure) = (column as f64, row as f64, lang.fixed(value, 2));
            // Never so dark that a figure on it could not be read.
            plot.marks.push(Mark::Rect(
                [x - 0.49, y - 0.47],
                [x + 0.49, y + 0.47],
                INKS[usize::from(value < 0.0)],
                0.03 + 0.6 * value.abs(),
            ));
            plot.hints.push(([x, y], format!("{} × {} = {figure}", matrix.names[row], matrix.names[column])));
            plot.marks.push(Mark::Label([x, y], figure));
        }
    }
    plot
}
