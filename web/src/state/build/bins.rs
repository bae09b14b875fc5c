//! The bins of the variable on screen.

use ardoise_engine::recipe::BinRule;
use ardoise_engine::scorecard::Binned;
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
    pub fn change(self, change: impl FnOnce(&mut BinRule)) {
        change(self.build.recipe.write().bin_rule(&self.variable.read_untracked()));
    }
}
