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
                let Judging { validated, segment, groups, cost_ratio, share_accepted, .. } = &*self.judging.read();
                let has_cut_off_terms = cost_ratio.is_some() || share_accepted.is_some();
                let has_breakdown = segment.is_some() || groups.is_some();
                self.second.read().is_some() || validated.is_some() || has_breakdown || has_cut_off_terms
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
