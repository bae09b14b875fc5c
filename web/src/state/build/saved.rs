//! Build's share of a study.

use ardoise_engine::study::{Attached, Role, Study};
use leptos::prelude::*;

use super::source::Source;
use super::{Build, SecondFile, UserScale};

impl Build {
    pub fn add_to(self, study: &mut Study) {
        let Some(loaded) = self.loaded.get() else { return };
        let UserScale { scale, made_for, .. } = self.scale.get();
        study.files.push(Attached::new(Role::Portfolio, &loaded.source.name, loaded.source.simulated));
        study.files.extend(self.second.get().map(|second| Attached::new(Role::Second, &second.name, false)));
        study.fit = self.request();
        study.second = self.second_data();
        study.judging = self.judging.get();
        study.scale = scale;
        study.scale_made_for = made_for;
    }

    /// Takes up a study whose files the engine knows.
    pub fn resume(self, study: &Study) {
        self.loaded.set(None);
        let second = study.file(Role::Second).zip(study.second.as_ref());
        self.second.set(second.map(|(file, data)| SecondFile { name: file.name.clone(), number: data.file }));
        let Some((file, fit)) = study.file(Role::Portfolio).zip(study.fit.clone()) else { return };
        let source = Source { name: file.name.clone(), simulated: file.simulated, data: fit.data };
        self.scale.set(UserScale {
            scale: study.scale.clone(),
            unfinished: None,
            made_for: study.scale_made_for.clone(),
        });
        self.recipe.set(fit.recipe);
        self.judging.set(study.judging.clone());
        self.last.set(source.clone());
        self.read(source);
    }

    /// The name of the file that the choices were made for before the page was last closed.
    pub fn awaited(self) -> String {
        self.last.with_untracked(|last| if last.simulated { String::new() } else { last.name.clone() })
    }
}
