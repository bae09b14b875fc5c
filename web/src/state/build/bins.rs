//! The bins of the variable on screen.

use ardoise_engine::recipe::{BinRule, Recipe};
use ardoise_engine::scorecard::{Bin, Binned};
use leptos::prelude::*;

use super::Build;

/// One variable's bins, and the means to change its rule.
#[derive(Clone, Copy)]
pub struct Workbench {
    pub build: Build,
    pub variable: RwSignal<String>,
    /// The last bins to come back. They stay while the next are computed, so that nothing flickers.
    pub binned: RwSignal<Option<Binned>>,
}

impl Workbench {
    /// Asks for the bins of this variable alone.
    pub fn request(self) -> Option<Bin> {
        let fit = self.build.request()?;
        let name = self.variable.get();
        let predictors = Some([name].into_iter().filter(|name| !name.is_empty()).collect());
        let mut recipe = Recipe { predictors, forced: Vec::new(), ..fit.recipe };
        recipe.use_scorecard();
        Some(Bin { data: fit.data, recipe })
    }

    pub fn change(self, change: impl FnOnce(&mut BinRule)) {
        change(self.build.recipe.write().bin_rule(&self.variable.read_untracked()));
    }
}
