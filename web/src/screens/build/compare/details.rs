//! One challenger, looked at closely.

use ardoise_credit::Model;
use ardoise_engine::challenge::{Branch, Examined, ModelKind};
use ardoise_engine::recipe::Priors;
use ardoise_table::Codebook;
use ardoise_text::{Text, tr};
use leptos::prelude::*;

use super::tuning::TuningPanel;
use crate::screens::build::plots;
use crate::screens::score::model::ModelActions;
use crate::state::build::Build;
use crate::ui::chart::chart;
use crate::ui::help::Topic;
use crate::ui::help::challengers::{DISCRIMINANT_TERMS, PRIORS};
use crate::ui::help::validation::{DISCRIMINANT, FOREST, NETWORK, TREE};
use crate::ui::{self, lang, note, table};

/// Deeper branches of the tree start folded.
const OPEN_DEPTH: usize = 4;

/// What one model has learnt, and what can be done with it.
#[component]
pub fn Details(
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
    let topics: &[Topic] =
        if details.discriminant.is_some() { &[&DISCRIMINANT, &DISCRIMINANT_TERMS, &PRIORS] } else { &[&FOREST] };
    let errors =
        Some(plots::forest_errors(&details.out_of_bag_errors, lang)).filter(|_| !details.out_of_bag_errors.is_empty());
    let losses = Some(plots::losses(&details.losses, lang)).filter(|_| !details.losses.is_empty());
    let tree = (!details.tree.is_empty()).then(|| {
        let nodes = view! { <ul class="tree" tabindex="0">{branch(&details.tree, &details.codebook)}</ul> };
        ui::panel(kind.label(lang), &[&TREE], nodes)
    });
    let origin = ui::labelled(examined.model.origin.note.get(lang));
    // Its note then says that its PDs are not those of this portfolio.
    let is_uncalibrated =
        build.recipe.with_untracked(|recipe| recipe.priors == Priors::Equal && recipe.calibration.is_none());
    let origin = if kind == ModelKind::Discriminant && is_uncalibrated { ui::caution(origin) } else { note(&origin) };
    let model = Model { name, ..examined.model };
    view! {
        {origin}
        <ModelActions model />
        {tree}
        <div class="pair">
            {errors.map(|plot| chart(&[&FOREST], move || plot.clone()))}
            {losses.map(|plot| chart(&[&NETWORK], move || plot.clone()))}
            {details.grids(lang).into_iter().map(|grid| table(grid, topics)).collect_view()}
        </div>
        {(kind == ModelKind::Forest).then(|| view! { <TuningPanel /> })}
    }
}

/// The first of these nodes, with all that lies under it.
fn branch(nodes: &[Branch], codebook: &Codebook) -> AnyView {
    let lang = lang();
    let root = &nodes[0];
    let under = nodes[1..].iter().take_while(|node| node.depth > root.depth).enumerate();
    let children: Vec<AnyView> = under
        .filter(|(_, node)| node.depth == root.depth + 1)
        .map(|(place, _)| branch(&nodes[place + 1..], codebook))
        .collect();
    let rate = lang.percent(root.default_rate, 1);
    let loans = lang.brief(root.loans);
    let line = view! {
        <div class:leaf=root.leaf>
            <span>{root.labelled_condition(codebook, lang)}</span>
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
