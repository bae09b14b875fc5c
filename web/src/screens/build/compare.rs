//! Challengers against the logistic model, on the same unseen rows.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::challenge::{Branch, Compare, Comparison, Contender};
use ardoise_text::{Text, tr};
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::method::MethodPanel;
use super::parts::show;
use super::plots;
use crate::platform::engine;
use crate::screens::score::model::ModelActions;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::validation::{DELONG, DISCRIMINANT, FOREST, NETWORK, TREE};
use crate::ui::{self, dynamic, lang, select, table};

/// Deeper branches of the tree start folded.
const OPEN_DEPTH: usize = 4;

/// Sets other kinds of model against the logistic one.
#[component]
pub fn CompareScreen() -> impl IntoView {
    let chosen = RwSignal::new(String::from("tree"));
    view! { <WithOutcome let:loaded><Workspace loaded chosen /></WithOutcome> }
}

/// The forest's size, the method, and the comparison.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
    /// The name of the model whose details are shown.
    chosen: RwSignal<String>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let size = build.recipe.read_untracked().forest;
    let comparison = engine::follow(move || build.request().map(Compare));
    let usual = (None, tr!(lang, "Square root of their number", "Racine de leur nombre"));
    let tried = [usual]
        .into_iter()
        .chain((1..=loaded.profile.columns.len().min(50) as u16).map(|count| (Some(count), count.to_string())));
    let trees = [50, 100, 200, 500, 1000].map(|count| (count, count.to_string()));
    let trees = select(lang.pick("Trees in the forest", "Arbres de la forêt"), trees, &size.trees, move |count| {
        build.recipe.write().forest.trees = count
    });
    let tried = select(
        lang.pick("Variables tried at a split", "Variables essayées par nœud"),
        tried,
        &size.variables,
        move |count| build.recipe.write().forest.variables = count,
    );
    view! {
        <h1>{lang.pick("Challenger models", "Modèles concurrents")}</h1>
        <div class="fields">{trees}{tried}</div>
        <MethodPanel loaded=loaded.clone() />
        {show(comparison, move |comparison| view! { <Ranking comparison chosen /> })}
    }
}

/// The models side by side, then the chosen one.
#[component]
fn Ranking(
    /// Every model, with its figures.
    comparison: Comparison,
    /// The name of the model whose details are shown.
    chosen: RwSignal<String>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let plot = plots::contenders(&comparison, lang);
    let names: Vec<_> =
        comparison.models.iter().map(|contender| (contender.name.clone(), contender.label(lang))).collect();
    let opening = view! {
        <p class="lead">{comparison.summary(lang)}</p>
        {table(comparison.grid(lang), &[&DELONG])}
        {ui::warnings(&comparison.warnings, move |fix| build.apply(fix))}
        {chart(&[], move || plot.clone())}
        <div class="picker">
            {select(lang.pick("Look at", "Examiner"), names, &chosen.get_untracked(), move |name| chosen.set(name))}
        </div>
    };
    let details = move || {
        let contender = comparison.models.iter().find(|contender| contender.name == chosen.get())?;
        Some(view! { <Details contender=contender.clone() /> })
    };
    (opening, dynamic(details))
}

/// What one model has learnt, and what can be done with it.
#[component]
fn Details(
    /// The model looked at.
    contender: Contender,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let details = &contender.details;
    let file = build.model_name().unwrap_or_default();
    let name = Text::both(|lang| format!("{}, {}", file.get(lang), contender.label(lang).to_lowercase()));
    let topic = if details.discriminant.is_some() { &DISCRIMINANT } else { &FOREST };
    let errors =
        Some(plots::forest_errors(&details.out_of_bag_errors, lang)).filter(|_| !details.out_of_bag_errors.is_empty());
    let losses = Some(plots::losses(&details.losses, lang)).filter(|_| !details.losses.is_empty());
    let tree = (!details.tree.is_empty()).then(|| {
        let nodes = view! { <ul class="tree" tabindex="0">{branch(&details.tree)}</ul> };
        ui::panel(contender.label(lang), &[&TREE], nodes)
    });
    let model = Model { name, ..contender.model };
    view! {
        <ModelActions model />
        {tree}
        <div class="pair">
            {errors.map(|plot| chart(&[&FOREST], move || plot.clone()))}
            {losses.map(|plot| chart(&[&NETWORK], move || plot.clone()))}
            {details.grids(lang).into_iter().map(|grid| table(grid, &[topic])).collect_view()}
        </div>
    }
}

/// The first of these nodes, with all that lies under it.
fn branch(nodes: &[Branch]) -> AnyView {
    let lang = lang();
    let root = &nodes[0];
    let under = nodes[1..].iter().take_while(|node| node.depth > root.depth).enumerate();
    let children: Vec<AnyView> =
        under.filter(|(_, node)| node.depth == root.depth + 1).map(|(place, _)| branch(&nodes[place + 1..])).collect();
    let rate = lang.percent(root.default_rate, 1);
    let loans = lang.brief(root.loans);
    let line = view! {
        <div class:leaf=root.leaf>
            <span>{root.condition(lang)}</span>
            <span class="rate" aria-hidden="true">
                <span style:width=format!("{}%", 100.0 * root.default_rate) />
            </span>
            <span class="muted">{tr!(lang, "{rate} of {loans} default", "{rate} de défauts sur {loans}")}</span>
        </div>
    };
    if root.leaf {
        return view! { <li>{line}</li> }.into_any();
    }
    let open = root.depth < OPEN_DEPTH;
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
