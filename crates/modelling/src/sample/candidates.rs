//! Which columns may enter a model.

use ardoise_dataset::Notice;
use ardoise_dataset::inspect::Unusable;
use ardoise_dataset::view::View;
use ardoise_table::Kind;

use crate::recipe::Recipe;
use crate::terms::{Addition, Fault};
use crate::{Error, Warning};

/// The columns that a recipe asks for, or else every usable one.
pub fn find(view: &View, recipe: &Recipe, warnings: &mut Vec<Notice>) -> Result<Vec<usize>, Error> {
    let reserved = recipe.reserved().map(|name| view.place(name)).collect::<Result<Vec<_>, _>>()?;
    let excluded = recipe.excluded.iter().map(|name| view.place(name)).collect::<Result<Vec<_>, _>>()?;
    // The column of clusters is a predictor only if it is asked for by name.
    let cluster = recipe.cluster.as_ref().map(|name| view.place(name)).transpose()?;
    let is_free = |place: usize| !reserved.contains(&place) && !excluded.contains(&place) && cluster != Some(place);
    let mut places = Vec::new();
    let mut left_out = Vec::new();
    if recipe.predictors.is_none() {
        for (place, column) in view.columns.iter().enumerate().filter(|(place, _)| is_free(*place)) {
            // To a scorecard, one value and some blanks are two bins.
            let two_bins = recipe.scorecard.is_some() && (1..view.lines.len()).contains(&column.missing());
            match view.unusable(column).filter(|why| !(two_bins && *why == Unusable::Constant)) {
                Some(why) => left_out.push((column.name.clone(), why)),
                None => places.push(column.check().map(|()| place)?),
            }
        }
    }
    let parts = recipe.terms.iter().flat_map(Addition::variables);
    for name in recipe.predictors.iter().flatten().chain(&recipe.forced).chain(parts) {
        let place = view.place(name)?;
        if excluded.contains(&place) && recipe.terms.iter().any(|term| term.uses(name)) {
            return Err(Error::Term(Fault::Excluded(name.clone())));
        } else if excluded.contains(&place) && recipe.forced.contains(name) {
            return Err(Error::ForcedAndExcluded { column: name.clone() });
        } else if excluded.contains(&place) {
            continue;
        }
        let column = view.column(name)?;
        if reserved.contains(&place) || view.unusable(column) == Some(Unusable::DefinesOutcome) {
            return Err(ardoise_dataset::Error::OutcomeAsPredictor { column: column.name.clone() }.into());
        } else if column.kind == Kind::Date {
            return Err(ardoise_dataset::Error::DateAsPredictor { column: column.name.clone() }.into());
        } else if !places.contains(&place) {
            left_out.retain(|(name, _)| *name != column.name);
            places.push(place);
        }
    }
    if let Some(place) = cluster.filter(|place| places.contains(place)) {
        warnings.push(Warning::ClusterAsPredictor { column: view.columns[place].name.clone() }.into());
    }
    let is_number = |name: &str| view.place(name).is_ok_and(|place| view.columns[place].numbers().is_some());
    let aimless = recipe.expected.iter().filter(|(name, _)| !is_number(name));
    warnings.extend(aimless.map(|(name, _)| Warning::NoSign { column: name.clone() }.into()));
    let unitless = recipe.units.iter().filter(|(name, _)| !is_number(name));
    warnings.extend(unitless.map(|(name, _)| Warning::NoUnit { column: name.clone() }.into()));
    if !left_out.is_empty() {
        warnings.push(Warning::ColumnsLeftOut(left_out).into());
    }
    if places.is_empty() { Err(Error::NoPredictors) } else { Ok(places) }
}
