//! The open study, as the screens read and change it.

use ardoise_engine::lineup::Kept;
use ardoise_engine::portfolio::Plan;
use ardoise_engine::recipe::Recipe;
use ardoise_engine::study::{Judging, WriteUp};
use leptos::prelude::*;

use super::snapshot::{SecondFile, Snapshot, Source, UserScale};

/// A signal for each field of a [`Snapshot`], so that a screen follows only those that it reads.
#[derive(Clone, Copy, Default)]
pub struct Choices {
    pub name: RwSignal<Option<String>>,
    pub source: RwSignal<Option<Source>>,
    pub recipe: RwSignal<Recipe>,
    pub has_model: RwSignal<bool>,
    pub kept: RwSignal<Vec<Kept>>,
    pub scale: RwSignal<UserScale>,
    pub second: RwSignal<Option<SecondFile>>,
    pub judging: RwSignal<Judging>,
    pub plan: RwSignal<Plan>,
    pub write_up: RwSignal<WriteUp>,
}

impl Choices {
    pub fn get(self) -> Snapshot {
        Snapshot {
            name: self.name.get(),
            source: self.source.get(),
            recipe: self.recipe.get(),
            has_model: self.has_model.get(),
            kept: self.kept.get(),
            scale: self.scale.get(),
            second: self.second.get(),
            judging: self.judging.get(),
            plan: self.plan.get(),
            write_up: self.write_up.get(),
        }
    }

    pub fn get_untracked(self) -> Snapshot {
        untrack(|| self.get())
    }

    pub fn set(self, snapshot: Snapshot) {
        let Snapshot { name, source, recipe, has_model, kept, scale, second, judging, plan, write_up } = snapshot;
        change(self.name, name);
        change(self.source, source);
        change(self.recipe, recipe);
        change(self.has_model, has_model);
        change(self.kept, kept);
        change(self.scale, scale);
        change(self.second, second);
        change(self.judging, judging);
        change(self.plan, plan);
        change(self.write_up, write_up);
    }
}

/// Leaves a signal alone if it has the value already, so that nothing is computed again for it.
fn change<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if *signal.read_untracked() != value {
        signal.set(value);
    }
}
