//! On which screens the user has made a choice.

use ardoise_engine::portfolio::Topic;
use ardoise_engine::recipe::{BinRule, Filters};
use ardoise_engine::study::{Judging, WriteUp};
use leptos::prelude::*;

use super::choices::Choices;
use crate::platform::route::Route;

impl Choices {
    pub fn is_touched(self, route: Route) -> bool {
        let recipe = self.recipe.read();
        let covers = |topic| self.plan.read().topics.contains(&topic);
        match route {
            Route::Data => self.source.read().is_some(),
            Route::Prepare => self.source.read().as_ref().is_some_and(|source| !source.data.steps.is_empty()),
            Route::Variables => {
                recipe.predictors.is_some()
                    || !(recipe.references.is_empty() && recipe.expected.is_empty() && recipe.forced.is_empty())
            }
            Route::Screening => recipe.filters != Filters::default(),
            Route::Bins => recipe
                .bins
                .iter()
                .any(|rule| *rule != BinRule { variable: rule.variable.clone(), ..BinRule::default() }),
            Route::Model => self.has_model.get(),
            Route::Validation => {
                self.second.read().is_some()
                    || Judging {
                        challengers: false,
                        looked_at: None,
                        threshold: None,
                        cut_off: None,
                        ..self.judging.get()
                    } != Judging::default()
            }
            Route::Compare => self.judging.read().challengers,
            Route::Grades => self.scale.read().scale.is_some(),
            Route::Report => *self.write_up.read() != WriteUp::default(),
            Route::Capital => covers(Topic::Capital),
            Route::Survival => covers(Topic::Survival),
            Route::Cox => covers(Topic::Cox),
            Route::Hazard => covers(Topic::Hazard),
            Route::Migration => covers(Topic::Migration),
            Route::Ecl => covers(Topic::Ecl),
            _ => false,
        }
    }
}
