//! Which choices survive when a file is read or prepared anew.

use ardoise_engine::prepare::Step;
use ardoise_engine::recipe::{Addition, Knots, Recipe, Split};
use ardoise_table::Kind;

use super::source::Loaded;

/// Keeps the choices that still make sense. `before` is the same file as it was, if it was loaded.
pub fn over(recipe: &mut Recipe, before: Option<&Loaded>, now: &Loaded) {
    let profile = &now.profile;
    let exists = |name: &String| profile.column(name).is_some();
    let has_level = |name: &str, value: &str| {
        profile.column(name).is_some_and(|column| column.levels.iter().any(|level| level.name == value))
    };
    let is_new = |name: &str| before.is_some_and(|before| before.profile.column(name).is_none());

    if let Some(before) = before {
        follow_steps(recipe, &before.source.data.steps, &now.source.data.steps);
    }
    let outcome = &mut recipe.outcome;
    outcome.bad.retain(|value| has_level(&outcome.column, value));
    outcome.good.retain(|value| has_level(&outcome.column, value));
    let just_defined = matches!(now.source.data.steps.last(), Some(Step::Default { name, .. }) if is_new(name.trim()));
    if outcome.bad.is_empty() || just_defined {
        *outcome = profile.likely_outcome.clone().unwrap_or_default();
    }
    if let Some(names) = &mut recipe.predictors {
        let was_usable = |name: &str| {
            before.and_then(|before| before.profile.column(name)).is_some_and(|column| column.unusable.is_none())
        };
        names.retain(|name| profile.column(name).is_some_and(|column| column.unusable.is_none() || !was_usable(name)));
        let followed = names.clone();
        names.extend(
            profile
                .columns
                .iter()
                .filter(|column| is_new(&column.name) && column.unusable.is_none() && !followed.contains(&column.name))
                .map(|column| column.name.clone()),
        );
        names.retain(|name| *name != recipe.outcome.column);
    }
    let is_category = |name: &str| profile.column(name).is_some_and(|column| column.kind == Kind::Category);
    recipe.references.retain(|(name, level)| is_category(name) && has_level(name, level));
    recipe.expected.retain(|(name, _)| exists(name) && !is_category(name));
    recipe.excluded.retain(exists);
    recipe.forced.retain(exists);
    recipe.bins.retain(|rule| exists(&rule.variable));
    let stays = |name: &String| recipe.predictors.as_ref().map_or(exists(name), |names| names.contains(name));
    recipe.terms.retain(|term| match term {
        Addition::Interaction(first, second) => stays(first) && stays(second),
        Addition::Square(name) | Addition::Spline(name, _) => stays(name) && !is_category(name),
    });
    recipe.units.retain(|(name, _)| exists(name) && !is_category(name));
    recipe.cluster.take_if(|name| !exists(name));
    recipe.weight.take_if(|name| !exists(name));
    recipe.group.take_if(|name| !exists(name));
    if recipe.split.column().is_some_and(|name| !exists(name)) {
        recipe.split = Split::None;
    }
}

/// A logarithm takes its number's place in every choice, and gives it back. Merged levels stand for a reference among them.
fn follow_steps(recipe: &mut Recipe, before: &[Step], now: &[Step]) {
    for step in before.iter().rev().filter(|step| !now.contains(step)) {
        if let Step::Log { column } = step {
            rename(recipe, &Step::logarithm(column).0, column);
        }
    }
    for step in now.iter().filter(|step| !before.contains(step)) {
        match step {
            Step::Log { column } => rename(recipe, column, &Step::logarithm(column).0),
            Step::Merge { column, levels, into } => {
                let merged =
                    recipe.references.iter_mut().filter(|(name, level)| name == column && levels.contains(level));
                merged.for_each(|(_, level)| level.clone_from(into));
            }
            _ => {}
        }
    }
}

/// Hands a variable's choices to another, unless that one is in the model too.
fn rename(recipe: &mut Recipe, from: &str, to: &str) {
    if recipe.predictors.iter().flatten().any(|name| name == to) {
        return;
    }
    let in_terms = recipe.terms.iter_mut().flat_map(|term| match term {
        Addition::Interaction(first, second) => vec![first, second],
        Addition::Square(name) | Addition::Spline(name, _) => vec![name],
    });
    let expected = recipe.expected.iter_mut().map(|(name, _)| name);
    let names = recipe.predictors.iter_mut().flatten().chain(&mut recipe.forced).chain(expected).chain(in_terms);
    names.filter(|name| *name == from).for_each(|name| *name = to.into());
    for term in &mut recipe.terms {
        // Knots at chosen values mean nothing on the other scale.
        if let Addition::Spline(name, knots) = term
            && name == to
            && let Knots::At(values) = knots
        {
            *knots = Knots::Count(values.len());
        }
    }
}

/// The columns that some choice of a recipe is about, and that [`over`] would drop it for.
pub fn dropped(recipe: &Recipe, now: &Loaded) -> Vec<String> {
    let mut carried = recipe.clone();
    over(&mut carried, None, now);
    let kept = subjects(&carried);
    let mut names: Vec<String> =
        subjects(recipe).into_iter().filter(|choice| !kept.contains(choice)).map(|(_, name)| name.clone()).collect();
    if !recipe.outcome.bad.is_empty() && carried.outcome != recipe.outcome {
        names.push(recipe.outcome.column.clone());
    }
    names.sort();
    names.dedup();
    names
}

/// Each column that a recipe names, with the kind of choice that names it.
fn subjects(recipe: &Recipe) -> Vec<(usize, &String)> {
    let kinds: [Vec<&String>; 7] = [
        recipe.predictors.iter().flatten().collect(),
        recipe.forced.iter().collect(),
        recipe.references.iter().map(|(name, _)| name).collect(),
        recipe.expected.iter().map(|(name, _)| name).collect(),
        recipe.bins.iter().map(|rule| &rule.variable).collect(),
        recipe.terms.iter().flat_map(Addition::variables).collect(),
        recipe.weight.iter().chain(&recipe.group).chain(&recipe.cluster).chain(recipe.split.column()).collect(),
    ];
    kinds.into_iter().enumerate().flat_map(|(kind, names)| names.into_iter().map(move |name| (kind, name))).collect()
}
