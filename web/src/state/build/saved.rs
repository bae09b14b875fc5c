//! Build's share of a study.

use ardoise_engine::work::{Attached, Role, Work};
use leptos::prelude::*;

use super::source::Source;
use super::{Build, SecondFile, UserScale};

impl Build {
    pub fn add_to(self, work: &mut Work) {
        let Some(loaded) = self.loaded.get() else { return };
        let UserScale { scale, made_for, .. } = self.scale.get();
        work.files.push(Attached::new(Role::Portfolio, &loaded.source.name, loaded.source.simulated));
        work.files.extend(self.second.get().map(|second| Attached::new(Role::Second, &second.name, false)));
        work.fit = self.request();
        work.second = self.second_data();
        work.scale = scale;
        work.scale_made_for = made_for;
    }

    /// Takes up a study whose files the engine knows.
    pub fn resume(self, work: &Work) {
        self.loaded.set(None);
        let second = work.file(Role::Second).zip(work.second.as_ref());
        self.second.set(second.map(|(file, data)| SecondFile { name: file.name.clone(), number: data.file }));
        let Some((file, fit)) = work.file(Role::Portfolio).zip(work.fit.clone()) else { return };
        let source = Source { name: file.name.clone(), simulated: file.simulated, data: fit.data };
        self.scale.set(UserScale {
            scale: work.scale.clone(),
            unfinished: None,
            made_for: work.scale_made_for.clone(),
        });
        self.recipe.set(fit.recipe);
        self.last.set(source.clone());
        self.read(source);
    }

    /// The name of the file that the choices were made for before the page was last closed.
    pub fn awaited(self) -> String {
        self.last.with_untracked(|last| if last.simulated { String::new() } else { last.name.clone() })
    }
}
