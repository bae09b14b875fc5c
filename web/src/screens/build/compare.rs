//! Challengers against the study's model, on the same new loans.

use std::sync::Arc;

use ardoise_credit::Model;
use ardoise_engine::challenge::{Branch, Contest, Examine, Examined, ModelKind, Standings};
use ardoise_report::plots::challengers;
use ardoise_text::{Text, tr};
use leptos::prelude::*;

use super::gates::WithOutcome;
use super::method::MethodPanel;
use super::parts::{FitRefusal, show};
use super::plots;
use super::verdict::VerdictText;
use crate::platform::engine;
use crate::screens::score::model::ModelActions;
use crate::state::build::Build;
use crate::state::build::source::Loaded;
use crate::ui::chart::chart;
use crate::ui::help::validation::{DELONG, DISCRIMINANT, FOREST, NETWORK, NEW_LOANS, TREE};
use crate::ui::{self, lang, note, select, table};

/// Deeper branches of the tree start folded.
const OPEN_DEPTH: usize = 4;

/// Sets other kinds of model against the study's.
#[component]
pub fn CompareScreen() -> impl IntoView {
    Build::get().keep_fitted();
    view! { <WithOutcome let:loaded><Workspace loaded /></WithOutcome> }
}

/// The forest's size, the method, and the comparison.
#[component]
fn Workspace(
    /// The portfolio, as it was read.
    loaded: Arc<Loaded>,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let size = build.recipe.read_untracked().forest;
    let judged = build.judged();
    // The verdict comes first, since the contest may take long. A user who stops the one does not want the other.
    let is_due = Memo::new(move |_| judged.read().as_ref().is_some_and(|judged| !judged.was_stopped()));
    let request = Memo::new(move |_| build.request().filter(|_| is_due.get()).map(Contest));
    let standings = engine::follow(move || request.get());
    Effect::new(move || _ = matches!(*standings.read(), Some(Ok(_))).then(|| build.note_compared()));
    let usual = (None, tr!(lang, "Square root of all", "Racine du total"));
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
        <h1>{lang.pick("Challenger models", "Autres modèles")}</h1>
        <FitRefusal />
        <VerdictText judged with_figures=true />
        <div class="fields">{trees}{tried}</div>
        <MethodPanel loaded=loaded.clone() />
        {show(standings, move |standings| view! { <Ranking standings /> })}
    }
}

/// The models side by side, then the chosen challenger.
#[component]
fn Ranking(
    /// Every model, with its figures.
    standings: Standings,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let plot = challengers::curves(&standings, lang);
    let kinds: Vec<ModelKind> = standings.models.iter().skip(1).map(|standing| standing.kind).collect();
    let usual = kinds.iter().copied().find(|&kind| kind == ModelKind::Tree).or(kinds.first().copied());
    let opening = view! {
        <p class="lead">{standings.summary(lang)}</p>
        <div class="panel">
            {table(standings.grid(lang), &[&NEW_LOANS, &DELONG])}
            {note(&standings.basis.explain(lang))}
        </div>
        {ui::warnings(&standings.warnings, move |fix| build.apply(fix))}
        {chart(&[], move || plot.clone())}
    };
    let chosen = Memo::new(move |_| build.judging.read().challenger_in(&standings).or(usual));
    let picker = chosen.get_untracked().map(|kind| {
        let names = kinds.iter().map(|&kind| (kind, kind.label(lang)));
        let choose = move |kind| build.judging.write().looked_at = Some(kind);
        view! { <div class="picker">{select(lang.pick("Look at", "Examiner"), names, &kind, choose)}</div> }
    });
    let request = Memo::new(move |_| Some(Examine { fit: untrack(|| build.request())?, kind: chosen.get()? }));
    let details = show(engine::follow(move || request.get()), move |examined| {
        chosen.get().map(|kind| view! { <Details kind examined /> })
    });
    (opening, picker, details)
}

/// What one model has learnt, and what can be done with it.
#[component]
fn Details(
    /// The kind looked at.
    kind: ModelKind,
    /// Its model, trained on all the training rows.
    examined: Examined,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let details = &examined.details;
    let file = build.model_name().unwrap_or_default();
    let name = Text::both(|lang| format!("{}, {}", file.get(lang), kind.label(lang).to_lowercase()));
    let topic = if details.discriminant.is_some() { &DISCRIMINANT } else { &FOREST };
    let errors =
        Some(plots::forest_errors(&details.out_of_bag_errors, lang)).filter(|_| !details.out_of_bag_errors.is_empty());
    let losses = Some(plots::losses(&details.losses, lang)).filter(|_| !details.losses.is_empty());
    let tree = (!details.tree.is_empty()).then(|| {
        let nodes = view! { <ul class="tree" tabindex="0">{branch(&details.tree)}</ul> };
        ui::panel(kind.label(lang), &[&TREE], nodes)
    });
    let model = Model { name, ..examined.model };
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
