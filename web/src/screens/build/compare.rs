//! Challengers against the logistic model, on the same unseen rows.

use ardoise_chart::{Axis, Ink, Mark, Plot};
use ardoise_credit::Model;
use ardoise_engine::challenge::{Branch, Compare, Comparison, Contender};
use ardoise_report::plots::fit as plots;
use ardoise_text::{Lang, Text, tr};
use leptos::prelude::*;

use super::{Build, method};
use crate::platform::engine;
use crate::screens::score;
use crate::ui::chart::chart;
use crate::ui::help::validation::{DELONG, DISCRIMINANT, FOREST, NETWORK, TREE};
use crate::ui::{self, dynamic, lang, select, table};

/// Deeper branches of the tree start folded.
const OPEN_DEPTH: usize = 4;
const INKS: [Ink; 6] = [Ink::Accent, Ink::Second, Ink::Muted, Ink::Fourth, Ink::Third, Ink::Text];

pub fn screen() -> AnyView {
    let (build, chosen) = (Build::get(), RwSignal::new(String::from("tree")));
    build.with_outcome(move |loaded| {
        let (lang, size) = (lang(), build.recipe.read_untracked().forest);
        let comparison = engine::follow(move || build.request().map(Compare));
        let usual = (None, tr!(lang, "Square root of their number", "Racine de leur nombre"));
        let tried = [usual]
            .into_iter()
            .chain((1..=loaded.profile.columns.len().min(50) as u16).map(|count| (Some(count), count.to_string())));
        view! {
            <h1>{lang.pick("Challenger models", "Modèles concurrents")}</h1>
            <div class="fields">
                {select(
                    lang.pick("Trees in the forest", "Arbres de la forêt"),
                    [50, 100, 200, 500, 1000].map(|count| (count, count.to_string())),
                    &size.trees,
                    move |count| { build.recipe.write().forest.trees = count },
                )}
                {select(
                    lang.pick("Variables tried at a split", "Variables essayées par nœud"),
                    tried,
                    &size.variables,
                    move |count| { build.recipe.write().forest.variables = count },
                )}
            </div>
            {method::panel(build, loaded.clone())}
            {build.show(comparison, move |comparison| results(build, comparison, chosen))}
        }
        .into_any()
    })
}

fn results(build: Build, comparison: Comparison, chosen: RwSignal<String>) -> AnyView {
    let lang = lang();
    let mut plot = plots::roc_frame(lang.pick("Curves of all the models", "Courbes de tous les modèles"), lang);
    (plot.height, plot.description) = (460.0, comparison.summary(lang));
    for (own, ink) in comparison.models.iter().zip(INKS) {
        plot.legend.push((ink, own.label(lang).into()));
        plot.hints.extend(
            own.roc.iter().map(|&point| (point, format!("{}, AUC {}", own.label(lang), lang.fixed(own.auc, 3)))),
        );
        plot.marks.push(Mark::Line(own.roc.clone(), ink));
    }
    let names: Vec<_> = comparison.models.iter().map(|own| (own.name.clone(), own.label(lang))).collect();
    let opening = view! {
        <p class="lead">{comparison.summary(lang)}</p>
        {table(comparison.grid(lang), &[&DELONG])}
        {ui::warnings(&comparison.warnings, move |fix| build.apply(fix))}
        {chart(&[], move || plot.clone())}
        <div class="picker">
            {select(lang.pick("Look at", "Examiner"), names, &chosen.get_untracked(), move |name| chosen.set(name))}
        </div>
    };
    (
        opening,
        dynamic(move || comparison.models.iter().find(|own| own.name == chosen.get()).map(|own| details(build, own))),
    )
        .into_any()
}

fn details(build: Build, own: &Contender) -> AnyView {
    let (lang, details, file) = (lang(), &own.details, build.model_name().unwrap_or_default());
    let name = Text::both(|lang| format!("{}, {}", file.get(lang), own.label(lang).to_lowercase()));
    let topic = if details.discriminant.is_some() { &DISCRIMINANT } else { &FOREST };
    let errors =
        Some(forest_errors(&details.out_of_bag_errors, lang)).filter(|_| !details.out_of_bag_errors.is_empty());
    let losses = Some(losses(&details.losses, lang)).filter(|_| !details.losses.is_empty());
    let tree = (!details.tree.is_empty()).then(|| {
        ui::panel(
            own.label(lang),
            &[&TREE],
            view! {
                <ul class="tree" tabindex="0">
                    {branch(&details.tree)}
                </ul>
            },
        )
    });
    view! {
        {score::actions(Model { name, ..own.model.clone() })}
        {tree}
        <div class="pair">
            {errors.map(|plot| chart(&[&FOREST], move || plot.clone()))}
            {losses.map(|plot| chart(&[&NETWORK], move || plot.clone()))}
            {details.grids(lang).into_iter().map(|grid| table(grid, &[topic])).collect_view()}
        </div>
    }
    .into_any()
}

/// The first of these nodes, with all that lies under it.
fn branch(nodes: &[Branch]) -> AnyView {
    let (lang, own) = (lang(), &nodes[0]);
    let under = nodes[1..].iter().take_while(|node| node.depth > own.depth).enumerate();
    let children: Vec<AnyView> =
        under.filter(|(_, node)| node.depth == own.depth + 1).map(|(place, _)| branch(&nodes[place + 1..])).collect();
    let (rate, loans) = (lang.percent(own.default_rate, 1), lang.brief(own.loans));
    let line = view! {
        <div class:leaf=own.leaf>
            <span>{own.condition(lang)}</span>
            <span class="rate" aria-hidden="true">
                <span style:width=format!("{}%", 100.0 * own.default_rate) />
            </span>
            <span class="muted">{tr!(lang, "{rate} of {loans} default", "{rate} de défauts sur {loans}")}</span>
        </div>
    };
    if own.leaf {
        return view! { <li>{line}</li> }.into_any();
    }
    let open = own.depth < OPEN_DEPTH;
    view! {
        <li>
            <details open=open>
                <summary>{line}</summary>
                <ul>{children}</ul>
            </details>
        </li>
    }
    .into_any()
}

/// Draws values against their rank, from 1.
fn series(plot: &mut Plot, values: impl Iterator<Item = f64>, ink: Ink) {
    let points: Vec<[f64; 2]> = (1..).map(f64::from).zip(values).map(Into::into).collect();
    let read = |&[x, y]: &[f64; 2]| format!("{x} → {}. ", plot.lang.fixed(y, 4));
    let (hints, last): (Vec<_>, _) =
        (points.iter().map(|point| (*point, read(point))).collect(), points.last().map(read));
    plot.description += &last.unwrap_or_default();
    plot.hints.extend(hints);
    plot.marks.push(Mark::Line(points, ink));
}

fn forest_errors(errors: &[f64], lang: Lang) -> Plot {
    let (x, y) = (
        Axis::linear(lang.pick("Trees", "Arbres")),
        Axis::share(lang.pick("Loans misclassified", "Prêts mal classés")),
    );
    let mut plot = Plot::new(lang.pick("Out-of-bag error", "Erreur hors sac"), x, y, lang);
    series(&mut plot, errors.iter().copied(), Ink::Accent);
    plot
}

fn losses(losses: &[[f64; 2]], lang: Lang) -> Plot {
    let (x, y) = (
        Axis::linear(lang.pick("Passes over the data", "Passages sur les données")),
        Axis::linear(lang.pick("Log-loss", "Perte logarithmique")),
    );
    let mut plot = Plot::new(lang.pick("Training of the network", "Apprentissage du réseau"), x, y, lang);
    plot.legend = vec![
        (Ink::Accent, tr!(lang, "Training rows", "Lignes d’apprentissage")),
        (Ink::Second, tr!(lang, "Rows kept aside", "Lignes réservées")),
    ];
    [Ink::Accent, Ink::Second]
        .into_iter()
        .enumerate()
        .for_each(|(side, ink)| series(&mut plot, losses.iter().map(|pair| pair[side]), ink));
    plot
}
