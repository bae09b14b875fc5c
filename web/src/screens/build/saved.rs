//! Build's share of a study.

use ardoise_engine::work::{Attached, Role, Work};
use leptos::prelude::*;

use super::{Build, OwnScale, Source};

impl Build {
    pub fn add_to(self, work: &mut Work) {
        let Some(loaded) = self.loaded.get() else { return };
        let OwnScale { scale, made_for, .. } = self.scale.get();
        work.files.push(Attached::new(Role::Portfolio, &loaded.source.name, loaded.source.simulated));
        work.files.extend(self.second.get().map(|(name, _)| Attached::new(Role::Second, &name, false)));
        (work.fit, work.second) = (self.request(), self.second_data());
        (work.scale, work.scale_made_for) = (scale, made_for);
    }

    /// Takes up a study whose files the engine knows.
    pub fn resume(self, work: &Work) {
        self.loaded.set(None);
        self.second
            .set(work.file(Role::Second).zip(work.second.as_ref()).map(|(own, data)| (own.name.clone(), data.file)));
        let Some((own, fit)) = work.file(Role::Portfolio).zip(work.fit.clone()) else { return };
        let source = Source { name: own.name.clone(), simulated: own.simulated, data: fit.data };
        self.scale.set(OwnScale { scale: work.scale.clone(), unfinished: None, made_for: work.scale_made_for.clone() });
        self.recipe.set(fit.recipe);
        self.last.set(source.clone());
        self.read(source);
    }

    /// The name of the file that the choices were made for before the page was last closed.
    pub fn awaited(self) -> String {
        self.last.with_untracked(|last| if last.simulated { String::new() } else { last.name.clone() })
    }
}
