//! The choices that only one kind of challenger has. They start folded.

use ardoise_engine::recipe::{Activation, NetworkShape, Priors, Recipe};
use ardoise_text::tr;
use leptos::prelude::*;

use crate::state::build::Build;
use crate::ui::help::challengers::{PRIORS, TUNING};
use crate::ui::help::{self, validation};
use crate::ui::{fold, lang, select};

/// The fold that holds them.
#[component]
pub fn Settings(
    /// How many the portfolio has.
    columns: usize,
) -> impl IntoView {
    let build = Build::get();
    fold("challengers", lang().pick("Settings of the other models", "Réglages des autres modèles"), move || {
        view! { <Fields columns recipe=build.recipe.get() /> }
    })
}

/// The usual counts, with one that a study or a tuning brought.
fn counts(usual: impl IntoIterator<Item = u16>, current: Option<u16>) -> impl Iterator<Item = (u16, String)> {
    let mut counts: Vec<u16> = usual.into_iter().chain(current).collect();
    counts.sort_unstable();
    counts.dedup();
    counts.into_iter().map(|count| (count, count.to_string()))
}

/// A control for each choice.
#[component]
fn Fields(
    /// How many the portfolio has.
    columns: usize,
    /// The choices as they stand.
    recipe: Recipe,
) -> impl IntoView {
    let build = Build::get();
    let lang = lang();
    let Recipe { priors, forest, network, .. } = recipe;
    let priors = select(
        lang.pick("Discriminant priors", "Probabilités a priori"),
        [
            (Priors::Sample, lang.pick("Those of the sample", "Celles de l’échantillon")),
            (Priors::Equal, lang.pick("Equal, as in SPSS", "Égales, comme SPSS")),
        ],
        &priors,
        move |priors| build.recipe.write().priors = priors,
    );
    let trees = select(
        lang.pick("Trees in the forest", "Arbres de la forêt"),
        counts([50, 100, 200, 500, 1000], Some(forest.trees)),
        &forest.trees,
        move |count| build.recipe.write().forest.trees = count,
    );
    let tried = counts(1..=columns.min(50) as u16, forest.variables).map(|(count, name)| (Some(count), name));
    let tried = select(
        lang.pick("Variables tried at a split", "Variables essayées par nœud"),
        [(None, tr!(lang, "Square root of all", "Racine du total"))].into_iter().chain(tried),
        &forest.variables,
        move |count| build.recipe.write().forest.variables = count,
    );
    let units = select(
        lang.pick("Hidden units of the network", "Neurones cachés du réseau"),
        counts((1..=10).chain([12, 16, 20, 32, 64, 128]), Some(network.units)),
        &network.units,
        move |count| build.recipe.write().network.units = count,
    );
    let activations = [Activation::Relu, Activation::Tanh, Activation::Sigmoid];
    let activation = select(
        lang.pick("Activation function", "Fonction d’activation"),
        activations.map(|activation| (activation, NetworkShape::activation_name(activation, lang))),
        &network.activation,
        move |activation| build.recipe.write().network.activation = activation,
    );
    let scope = lang.pick(
        "Priors are for discriminant analysis. None of these changes the study’s own model.",
        "Les probabilités a priori servent à l’analyse discriminante. Aucun de ces réglages ne change le modèle de l’étude.",
    );
    let help = help::button(lang.pick("Settings", "Réglages"), &[&PRIORS, &TUNING, &validation::NETWORK]);
    view! {
        <div class="fields">{priors}{trees}{tried}{units}{activation}</div>
        <div class="actions"><span class="muted">{scope}</span>{help}</div>
    }
}
