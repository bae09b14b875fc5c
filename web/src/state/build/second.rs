//! A newer file of loans, to test a model on.

use ardoise_engine::Data;
use ardoise_engine::study::Role;
use leptos::prelude::*;
use web_sys::File;

use super::Build;
use crate::platform::engine;
use crate::state::study::snapshot::SecondFile;

impl Build {
    /// None while the page does not have the file.
    pub fn second_file(self) -> Option<SecondFile> {
        self.second.get().filter(|second| self.study.is_present(second.number))
    }

    pub fn second_data(self) -> Option<Data> {
        let file = self.second_file()?.number;
        Some(self.loaded.get()?.source.reading_of(Data::of(file)))
    }

    pub fn open_second(self, file: File) {
        let name = file.name();
        let number = self.study.receive(Role::Second, &name, engine::add_file(file.into()));
        self.second.set(Some(SecondFile { name, number }));
    }
}
