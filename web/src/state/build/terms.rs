//! How each variable enters the model: its curve, its interactions, its reference level and its unit.

use ardoise_engine::recipe::{Addition, Knots, Recipe};
use leptos::prelude::*;

use super::Build;

/// The shape of a number's effect on the log-odds.
#[derive(Clone, PartialEq)]
pub enum Curve {
    Line,
    Square,
    Spline(Knots),
}

impl Curve {
    pub fn of(recipe: &Recipe, variable: &str) -> Self {
        let curve = |term: &Addition| match term {
            Addition::Square(_) => Some(Self::Square),
            Addition::Spline(_, knots) => Some(Self::Spline(knots.clone())),
            Addition::Interaction(..) => None,
        };
        recipe.terms.iter().filter(|term| term.uses(variable)).find_map(curve).unwrap_or(Self::Line)
    }
}

impl Build {
    /// Follows the labels of the portfolio's columns.
    pub fn codebook(self) -> Memo<ardoise_table::Codebook> {
        Memo::new(move |_| self.loaded.read().as_ref().map(|loaded| loaded.profile.codebook()).unwrap_or_default())
    }

    pub fn use_variable(self, variable: &str, on: bool) {
        self.choose_predictors(|other, used| if other == variable { on } else { used });
    }

    pub fn set_curve(self, variable: &str, curve: Curve) {
        self.use_variable(variable, true);
        let terms = &mut self.recipe.write().terms;
        terms.retain(|term| matches!(term, Addition::Interaction(..)) || !term.uses(variable));
        terms.extend(match curve {
            Curve::Line => None,
            Curve::Square => Some(Addition::Square(variable.into())),
            Curve::Spline(knots) => Some(Addition::Spline(variable.into(), knots)),
        });
    }

    /// An interaction brings both its variables with it.
    pub fn add_interaction(self, first: &str, second: &str) {
        self.choose_predictors(|other, used| used || other == first || other == second);
        self.recipe.write().terms.push(Addition::Interaction(first.into(), second.into()));
    }

    pub fn remove_term(self, term: &Addition) {
        self.recipe.write().terms.retain(|other| other != term);
    }

    pub fn set_reference(self, variable: &str, level: String) {
        let references = &mut self.recipe.write().references;
        references.retain(|(other, _)| other != variable);
        references.push((variable.into(), level));
    }
}
